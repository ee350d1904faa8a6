"""An open transaction. Whatever makes a change set, `Transaction.apply` verifies and stores it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from threading import get_ident

from termgraph.api.edit.warnings import warnings_of
from termgraph.api.history import new_transaction
from termgraph.api.session import Session
from termgraph.changes.excerpt import Excerpt
from termgraph.changes.verified import VerifiedEdit, verify
from termgraph.errors import EditError
from termgraph.formats.common.conventions import Conventions
from termgraph.formats.common.word_editor import WordEditor
from termgraph.formats.registry import format_of
from termgraph.identity.across_reloads import with_retired
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.notices import Notice, Notices
from termgraph.runtime.scratch import scratch_folder
from termgraph.storage import transaction as storage
from termgraph.storage.manifest import Revision, StoredLexicon
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import SERIAL, Graph
from termgraph.tables.row_source import RowSource
from termgraph.tables.working_copy import Edit

# The log names this many of a transaction's edits, and counts the others.
_MOST_LOGGED = 3


class Transaction:
    """Edits that become one revision. After the commit, `warnings` has what they brought about."""

    def __init__(self, session: Session, stored: storage.Transaction) -> None:
        self.warnings: tuple[Notice, ...] = ()
        self.session, self.stored = session, stored
        self.verb = "edit"
        """What the log calls it."""
        self.notices = Notices()
        self.queries: list[str] = []
        self.summaries: list[str] = []
        self.messages: list[str] = []
        # What commands have asked for. It is verified when anything else needs to see it.
        self._pending: dict[str, Edit] = {}
        self._conventions: dict[str, Conventions] = {}

    def pending(self, name: str) -> Edit:
        """A lexicon with the commands' changes so far, to which more may be added."""
        if name not in self._pending:
            self._pending[name] = Edit(self.session.rows.of(self.stored.lexicon(name)))
        return self._pending[name]

    def editor(self, name: str) -> WordEditor:
        """An editor for one command. `add` takes its changes into the transaction."""
        pending = self.pending(name)
        format_ = format_of(pending)
        if not format_.editor:
            advice = "convert the lexicon to another format first, or edit it with Cypher"
            raise EditError(f"the words of a lexicon in {format_.title} cannot be edited; {advice}")
        if name not in self._conventions:
            self._conventions[name] = Conventions(pending.base, partial(_header, pending.base))
        edit = Edit(pending, pending.positions)
        return format_.editor(edit, self._conventions[name], format_.title, self.stored.base_iri)

    def add(self, edit: Edit, summary: str, message: str | None) -> None:
        name = edit.lexicon["name"]
        if format_of(edit).records_are_independent:
            for change in edit.changes.rows():
                self.pending(name).record(*change)
        else:
            # Only its reader knows what words such a lexicon has after an edit.
            self.draft()
            self.apply({name: edit.changes})
        self.summaries.append(summary)
        self.messages += filter(None, [message])

    def draft(self) -> Revision:
        """The store with all the edits so far. Raises EditError if one cannot be kept."""
        if asked := {name: edit.changes for name, edit in self._pending.items() if edit.changes}:
            self.apply(asked)
        return self.stored.draft()

    def apply(self, asked: Mapping[str, ChangeSet], *, is_complete: bool = False) -> None:
        """Complete, verify and store a change set for each of some lexicons: for all, or none."""
        repo, before, notices = self.session.repo, self.stored.draft(), Notices()
        lexicons, edits = self.session.rows.of_all(before), dict[str, VerifiedEdit]()
        repo.indexes.mkdir(exist_ok=True)
        with gc_paused(), scratch_folder(repo.indexes) as scratch:
            for number, (name, changes) in enumerate(asked.items()):
                (folder := scratch / str(number)).mkdir()
                with repo.progress.step(f"Checking the edit of {name}"):
                    source = lexicons[name].open()
                    edits[name] = verify(source, changes, folder, notices, is_complete=is_complete)
            notices.extend(warnings_of(lexicons, asked, edits))
            try:
                for name, edit in edits.items():
                    self.store(before.lexicon(name), edit)
            except BaseException:
                self.stored.restore(before)
                raise
        self.notices.extend(notices)
        self._pending.clear()
        self._conventions.clear()

    def store(self, old: StoredLexicon, edit: VerifiedEdit) -> StoredLexicon:
        if not edit.excerpt:
            retired = with_retired(self.session.repo.retired(old), [edit.before], edit.after)
            return self.stored.put_edited(edit.after, retired, edit.changes)
        deletes = any("id" in row for _, row, new in edit.changes.rows() if row and not new)
        retired = with_retired(None, [edit.before], edit.after) if deletes else None
        return self.stored.put_changes(old.name, edit.changes, retired)

    @contextmanager
    def savepoint(self) -> Iterator[None]:
        """Take back what is done in the block if it fails, and keep what was done before."""
        before, notices = self.draft(), list(self.notices)
        logs = (self.queries, self.summaries, self.messages)
        lengths = list(map(len, logs))
        try:
            yield
        except BaseException:
            self._pending.clear()
            self._conventions.clear()
            self.stored.restore(before)
            self.notices = Notices()
            self.notices.extend(notices)
            for log, length in zip(logs, lengths, strict=True):
                del log[length:]
            raise

    def commit(self) -> None:
        parent = self.stored.parent
        if changed := [x.name for x in self.draft().lexicons if x != parent.find(x.name)]:
            made = [name for name in changed if not parent.find(name)]
            self.stored.commit(
                f"{'create' if made == changed else self.verb} {', '.join(changed)}",
                query=";\n".join(self.queries) or None,
                summary=_shortened(self.summaries),
                message="; ".join(dict.fromkeys(self.messages)) or None,
            )
            self.session.has_edited = True
        self.warnings = (*self.notices, *self.stored.warnings)


@contextmanager
def opened(session: Session) -> Iterator[Transaction]:
    """Yield this thread's open transaction; or else a new one, which commits after the block."""
    if transaction := session.transactions.get(get_ident()):
        yield transaction
        return
    with new_transaction(session.repo) as stored:
        transaction = session.transactions[get_ident()] = Transaction(session, stored)
        try:
            with session.repo.showing(transaction.draft):
                yield transaction
        finally:
            del session.transactions[get_ident()]
        transaction.commit()


def _header(source: RowSource) -> Graph:
    return Excerpt(source).graph().without([SERIAL])


def _shortened(summaries: list[str]) -> str | None:
    more = len(summaries) - _MOST_LOGGED
    return (
        " ".join([*summaries[:_MOST_LOGGED], *[f"There were {more:,} more edits."] * (more > 0)])
        or None
    )
