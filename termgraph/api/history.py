"""What needs only the manifests: listing, dropping, the log, and undoing."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from termgraph.api.unexported_edits import warn_of_discarding, warn_of_lost_source
from termgraph.errors import StoreError
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notice
from termgraph.storage.exports import Exports
from termgraph.storage.manifest import Revision, StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.storage.transaction import Transaction

_COUNTS = ("entries", "senses", "concepts", "relations", "transfers")


@contextmanager
def new_transaction(repo: Repository) -> Iterator[Transaction]:
    with repo.writing() as parent:
        yield Transaction(repo, parent)


def summary(lexicons: Iterable[StoredLexicon], warnings: Iterable[Notice] = ()) -> Rows:
    values = (
        (x.name, x.format, *(x.counts.get(count, 0) for count in _COUNTS), x.edited)
        for x in lexicons
    )
    return Rows(("name", "format", *_COUNTS, "edited"), values, warnings)


def drop(repo: Repository, name: str) -> Rows:
    repo.current().lexicon(name)
    with new_transaction(repo) as transaction:
        dropped = transaction.drop(name)
        lost = [*warn_of_discarding(repo, dropped), *warn_of_lost_source(repo, dropped)]
        transaction.commit(f"drop {name}")
    return summary([dropped], (*lost, *transaction.warnings))


def set_base(repo: Repository, iri: str) -> None:
    if iri != repo.current().base_iri:
        with new_transaction(repo) as transaction:
            transaction.base_iri = iri
            transaction.commit(f"base {iri}")


def describe_dataset(repo: Repository, **fields: str | None) -> Rows:
    """Set the fields that are given, and return a row of them all."""
    given = {name: text for name, text in fields.items() if text is not None}
    dataset, warnings = repo.current().dataset, []
    if dataset.changed(given) != dataset:
        with new_transaction(repo) as transaction:
            dataset = transaction.dataset = transaction.dataset.changed(given)
            transaction.commit(f"dataset {', '.join(given)}")
        warnings = transaction.warnings
    return Rows(tuple(vars(dataset)), [tuple(vars(dataset).values())], warnings)


def log(repo: Repository) -> Rows:
    return _described(reversed(repo.history().values()))


def undo(repo: Repository, to: int | None) -> Rows:
    _target(repo, to)
    with new_transaction(repo) as transaction:
        target, history = _target(repo, to), repo.history()
        for lexicon in target.lexicons:
            if transaction.parent.find(lexicon.name) != lexicon:
                repo.verify(lexicon)
        transaction.restore(target)
        Exports(repo).note_undo(target)
        undone = history.get(target.number + 1)
        action = f"undo {undone.action}" if undone else "undo"
        if to is None:
            done = undone.done if undone else None
            revision = transaction.commit(action, undoes_to=target.previous, summary=done)
        else:
            revision = transaction.commit(f"go back to revision {to}")
    return _described([revision], transaction.warnings)


def _target(repo: Repository, to: int | None) -> Revision:
    history, current = repo.history(), repo.current()
    number = current.previous if to is None else to
    if to is None and number < 0:
        raise StoreError("there is nothing to undo")
    if number == 0 and current.number:
        return Revision()
    if number not in history:
        kept = (
            "`log` lists the revisions that are kept" if history else "the store has no revisions"
        )
        raise StoreError(f"revision {number} is not kept; {kept}")
    return history[number]


def _described(revisions: Iterable[Revision], warnings: Iterable[Notice] = ()) -> Rows:
    values = (
        (
            x.number,
            x.time,
            x.action,
            [lexicon.name for lexicon in x.lexicons],
            x.query,
            x.summary,
            x.message,
        )
        for x in revisions
    )
    return Rows(
        ("revision", "time", "action", "lexicons", "query", "summary", "message"), values, warnings
    )
