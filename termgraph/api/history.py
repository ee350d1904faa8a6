"""What needs only the manifests: listing, dropping, the log, and undoing."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from termgraph.api.unexported_edits import warn_of_discarding, warn_of_lost_source
from termgraph.errors import StoreError
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notice
from termgraph.storage.exports import Exports
from termgraph.storage.manifest import Revision, StoredLexicon
from termgraph.storage.repository import Folder

if TYPE_CHECKING:
    from termgraph.storage.transaction import Draft

_COUNTS = ("entries", "senses", "concepts", "relations", "transfers")


@contextmanager
def drafting(folder: Folder) -> Iterator["Draft"]:
    from termgraph.storage.transaction import Draft

    with folder.writing() as base:
        yield Draft(folder, base)


def summary(lexicons: Iterable[StoredLexicon], warnings: Iterable[Notice] = ()) -> Rows:
    values = (
        (x.name, x.format, *(x.counts.get(count, 0) for count in _COUNTS), x.edited)
        for x in lexicons
    )
    return Rows(("name", "format", *_COUNTS, "edited"), values, warnings)


def drop(folder: Folder, name: str) -> Rows:
    folder.current().lexicon(name)
    with drafting(folder) as draft:
        dropped = draft.drop(name)
        lost = [*warn_of_discarding(folder, dropped), *warn_of_lost_source(folder, dropped)]
        draft.commit(f"drop {name}")
    return summary([dropped], (*lost, *draft.warnings))


def set_base(folder: Folder, iri: str) -> None:
    if iri != folder.current().base:
        with drafting(folder) as draft:
            draft.base_iri = iri
            draft.commit(f"base {iri}")


def log(folder: Folder) -> Rows:
    return _described(reversed(folder.history().values()))


def undo(folder: Folder, to: int | None) -> Rows:
    _target(folder, to)
    with drafting(folder) as draft:
        target, history = _target(folder, to), folder.history()
        for lexicon in target.lexicons:
            if draft.base.find(lexicon.name) != lexicon:
                folder.verify(lexicon)
        draft.restore(target)
        Exports(folder).note_undo(target)
        if to is not None:
            return _described([draft.commit(f"go back to revision {to}")], draft.warnings)
        undone = history.get(target.number + 1)
        action = f"undo {undone.action}" if undone else "undo"
        return _described([draft.commit(action, undoes_to=target.previous)], draft.warnings)


def _target(folder: Folder, to: int | None) -> Revision:
    history, current = folder.history(), folder.current()
    number = current.previous if to is None else to
    if to is None and number < 0:
        raise StoreError("there is nothing to undo")
    if number == 0 and current.number:
        return Revision()
    if number not in history:
        kept = "`log` lists those that are" if history else "the store has none"
        raise StoreError(f"revision {number} is not kept; {kept}")
    return history[number]


def _described(revisions: Iterable[Revision], warnings: Iterable[Notice] = ()) -> Rows:
    values = (
        (x.number, x.time, x.action, [lexicon.name for lexicon in x.lexicons], x.query)
        for x in revisions
    )
    return Rows(("revision", "time", "action", "lexicons", "query"), values, warnings)
