"""Merges another version into a lexicon of the store, as one revision."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from termgraph.api.compare.bases import base_of_sheet, base_of_source
from termgraph.api.compare.comparisons import compared, have_one_format
from termgraph.api.compare.outcome import (
    checked_side,
    refusal_for_conflicts,
    rows_of_merge,
    warn_of_settled,
)
from termgraph.api.compare.review_sheets import ReviewedLexicon, review_sheet_in
from termgraph.api.compare.sides import FileSide, StoredSide, find, is_same_file, read_side
from termgraph.api.edit.transaction import Transaction, opened
from termgraph.api.load.read_file import Options
from termgraph.api.session import Session
from termgraph.compare.across_formats import FIELDS
from termgraph.compare.parts import BASE, THEIRS
from termgraph.errors import EditError
from termgraph.formats.common.zips import shown
from termgraph.formats.sheets.cells import Worksheet
from termgraph.merge.plan import Plan
from termgraph.merge.records import merged_records
from termgraph.merge.words import merge_words
from termgraph.output.differences import counted
from termgraph.output.rows import Rows
from termgraph.runtime.file_names import PathLike
from termgraph.runtime.gc import gc_paused
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.locations import Location
from termgraph.storage.sheet_copies import SheetCopies
from termgraph.tables.graph import Graph


class Request(NamedTuple):
    name: str
    other: PathLike
    base: PathLike | None
    prefer: str | None
    is_dry_run: bool
    message: str | None
    options: Options


def merge(session: Session, request: Request) -> Rows:
    session.repo.refuse_in_transaction()
    session.repo.current().lexicon(request.name)
    request = request._replace(prefer=checked_side(request.prefer))
    try:
        with opened(session) as transaction, gc_paused():
            transaction.verb = "merge"
            rows = _merged(transaction, request)
    except EditError as error:
        raise EditError(
            f"{request.other} cannot be merged into {request.name!r}: {error}"
        ) from None
    rows.warnings = transaction.warnings
    return rows


def _merged(transaction: Transaction, request: Request) -> Rows:
    repo, lexicon = transaction.session.repo, transaction.stored.lexicon(request.name)
    other, ours = find(repo, request.other), StoredSide(lexicon, LexiconReader(repo).read(lexicon))
    is_source = isinstance(other, Path) and lexicon.location.is_at(other, repo.path)
    sheets = None if is_source else review_sheet_in(other, ours.graph, request.options.encoding)
    if sheets and isinstance(other, Path):
        return _merged_review(transaction, request, ours.graph, other, sheets)
    return _Merge(transaction, request, ours).run()


def _merged_review(
    transaction: Transaction, request: Request, ours: Graph, path: Path, sheets: list[Worksheet]
) -> Rows:
    repo, options = transaction.session.repo, request.options
    with repo.progress.step("Comparing"):
        reviewed = ReviewedLexicon(ours, sheets, transaction.notices)
        if request.base is None:
            base = reviewed.base_among(SheetCopies(repo, request.name), path)
        else:
            found = find(repo, request.base)
            version = review_sheet_in(found, ours, options.encoding)
            base = reviewed.base_from(version or read_side(repo, found, options, ours).graph)
    rows = reviewed.merge(transaction, base, request.prefer, is_dry_run=request.is_dry_run)
    if not rows.summary:
        _conclude(transaction, request, rows, path.name, has_base=base is not None)
    return rows


def _conclude(
    transaction: Transaction, request: Request, rows: Rows, other: str, *, has_base: bool
) -> None:
    """Give the rows their summary, and the log its entry."""
    if not rows:
        text = f"{other} has no change that {request.name} lacks."
    elif request.is_dry_run:
        text = f"This was a dry run. A merge would give {request.name}: {counted(rows)}."
    else:
        text = f"Merged {other} into {request.name}: {counted(rows)}."
    rows.summary = text + " With no base, a merge only adds what is missing." * (not has_base)
    if not request.is_dry_run:
        transaction.summaries[:] = [rows.summary]
        transaction.messages += filter(None, [request.message])


class _Merge:
    def __init__(self, transaction: Transaction, request: Request, ours: StoredSide) -> None:
        self._transaction, self._request, self._notices = transaction, request, transaction.notices
        self._repo = repo = transaction.session.repo
        found = [find(repo, x) for x in (request.other, request.base) if x is not None]
        self._ours = ours
        self._theirs, *given = (read_side(repo, x, request.options, ours.graph) for x in found)
        self._is_same_file = is_same_file(repo, ours, self._theirs)
        self._source = (
            self._theirs if self._is_same_file and isinstance(self._theirs, FileSide) else None
        )
        base = given[0].graph if given else self._base_of_source()
        self._graphs = [ours.graph, self._theirs.graph, *filter(None, [base])]

    def _base_of_source(self) -> Graph | None:
        if not self._source:
            return base_of_sheet(self._repo, self._ours.graph, self._theirs)
        if not (base := base_of_source(self._repo, self._ours.lexicon, self._source)):
            kind = "the store no longer has the file as it was loaded, so nothing is deleted"
            self._notices.add(kind, "if you have a copy of that version, give it with --base")
        return base

    def run(self) -> Rows:
        request = self._request
        with self._repo.progress.step("Comparing"):
            comparison = compared(self._graphs, is_merge=True, is_same_file=self._is_same_file)
            plan = Plan(comparison, self._notices, prefers_theirs=request.prefer == "theirs")
        comparison.warn_of_lone_files(self._notices)
        if plan.conflicts and not request.prefer:
            rows = rows_of_merge(plan, plan.taken * request.is_dry_run, with_conflicts=True)
            rows.summary = refusal_for_conflicts(len(plan.conflicts))
            return rows
        warn_of_settled(plan, request.prefer or "", self._notices)
        merger = self._merge_records if have_one_format(self._graphs) else self._merge_words
        rows = merger(plan)
        other = self._theirs.path.name if isinstance(self._theirs, FileSide) else str(request.other)
        _conclude(self._transaction, request, rows, other, has_base=len(self._graphs) > BASE)
        if not request.is_dry_run:
            self._move_base(plan)
        return rows

    def _merge_records(self, plan: Plan) -> Rows:
        rows, name = rows_of_merge(plan, plan.taken, with_conflicts=False), self._request.name
        changes = merged_records(plan, self._transaction.pending(name), self._notices)
        self._warn_of_attachments()
        if changes and not self._request.is_dry_run:
            self._transaction.apply({name: changes}, is_complete=True)
        return rows

    def _merge_words(self, plan: Plan) -> Rows:
        editor = self._transaction.editor(self._request.name)
        rows = rows_of_merge(plan, merge_words(plan, editor, self._notices), with_conflicts=False)
        self._notices.add("the formats differ, so only these fields are merged", ", ".join(FIELDS))
        if editor.edit.changes and not self._request.is_dry_run:
            self._transaction.add(editor.edit, "", None)
            self._transaction.draft()
        return rows

    def _warn_of_attachments(self) -> None:
        archive = self._ours.lexicon.archive
        known = {x.name for x in self._repo.attachments.members(archive)} if archive else set()
        for member in self._theirs.reading.members if isinstance(self._theirs, FileSide) else ():
            if member.is_attachment and member.name not in known:
                self._notices.add(
                    "a file that only the other side's archive has is not merged", shown(member)
                )

    def _move_base(self, plan: Plan) -> None:
        """Remember the source as it is now, so that its changes are not merged a second time."""
        stored, source = self._transaction.stored, self._source
        lexicon = stored.lexicon(self._request.name)
        if not source or not lexicon.edited:
            return
        if lexicon == self._ours.lexicon and not self._has_source_changed(plan):
            return
        # An export may replace the file without a backup only if the lexicon has all that it has.
        file = None
        if lexicon.file and not (any(self._notices) or source.reading.members):
            place = Location.of(source.path, self._repo.path)
            digest, companions = source.digest, source.reading.companions
            file = replace(lexicon.file, location=place, digest=digest, companions=companions)
        stored.put_merge_base(lexicon.name, source.graph, file)

    def _has_source_changed(self, plan: Plan) -> bool:
        if not plan.comparison.has_base:
            return True
        if not have_one_format(self._graphs):
            return bool(plan.conflicts)
        return bool(
            compared([self._graphs[BASE], self._graphs[THEIRS]], is_same_file=True).differences
        )
