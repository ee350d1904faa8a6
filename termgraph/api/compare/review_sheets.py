"""Compares a review sheet with its lexicon, and merges the reviewer's changes."""

from pathlib import Path

from termgraph.api.compare.outcome import refusal_for_conflicts, settled_for
from termgraph.api.edit.transaction import Transaction
from termgraph.convert.conversion import Conversion
from termgraph.errors import InputError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.decoding import saved_in
from termgraph.formats.common.zips import is_archive
from termgraph.formats.registry import detect, empty_lexicon, format_of
from termgraph.formats.sheets.cells import Worksheet
from termgraph.formats.sheets.layout import FAMILY
from termgraph.formats.sheets.reader import cells_of
from termgraph.formats.sheets.review import ReviewSheet
from termgraph.formats.sheets.workbook_writer import stamp_of
from termgraph.merge.review.changes import Change, Comparison
from termgraph.merge.review.edits import make_changes
from termgraph.merge.review.report import report
from termgraph.merge.review.returned import (
    ReturnedSheet,
    ids_in,
    key_of,
    read_rows,
    rows_of_lexicon,
)
from termgraph.output.differences import COLUMNS
from termgraph.output.rows import Rows
from termgraph.rdf.iris import DEFAULT_BASE
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import mapping_for
from termgraph.storage.sheet_copies import SheetCopies
from termgraph.tables.graph import Graph


def review_sheet_in(path: object, lexicon: Graph, encoding: str | None) -> list[Worksheet] | None:
    """The worksheets of a file, if it is a review sheet of a lexicon that is no sheet itself."""
    if not isinstance(path, Path) or format_of(lexicon).family == FAMILY or is_archive(path):
        return None
    with saved_in(path, encoding):
        try:
            format_ = detect(path)
        except InputError:
            # It may be a companion file. If not, the ordinary reading reports the fault.
            return None
        if format_.family != FAMILY:
            return None
        sheets, _ = cells_of(FormatContext(path, "", mapping_for(format_.name)))
    ids = ids_in(sheets)
    is_of_a_copy = {*map(key_of, ids)} & {*map(key_of, _ids_of(lexicon))}
    return sheets if is_of_a_copy or _has_ids_of(lexicon, ids) else None


def _ids_of(lexicon: Graph) -> set[str]:
    return set(lexicon.nodes(labels=("Concept", "Sense"))["id"].to_pylist())


def _has_ids_of(lexicon: Graph, ids: set[str]) -> bool:
    """Whether some ids are those of this very lexicon, even if their words have been removed."""
    prefix = f"{lexicon.lexicon['id'].partition('.')[0]}."
    return any(id_.startswith(prefix) and key_of(id_) != id_ for id_ in ids) or bool(
        ids & _ids_of(lexicon)
    )


class ReviewedLexicon:
    """A lexicon, with a review sheet that has come back."""

    def __init__(self, ours: Graph, sheets: list[Worksheet], notices: Notices) -> None:
        self._ours, self._notices, self._review = ours, notices, _review_of(ours)
        self._theirs = read_rows(sheets, self._review, notices)
        self._has_our_name = _has_ids_of(ours, ids_in(sheets))

    def base_from(self, version: Graph | list[Worksheet]) -> ReturnedSheet:
        if isinstance(version, Graph):
            return rows_of_lexicon(_review_of(version), self._review)
        return read_rows(version, self._review, Notices())

    def base_among(self, copies: SheetCopies, path: Path) -> ReturnedSheet | None:
        """The export that a sheet was made from: by its stamp, or else the most alike."""
        stamp = stamp_of(path)
        files = copies.stamped(stamp) if stamp else copies.all() * self._has_our_name
        sheets = (review_sheet_in(file, self._ours, None) for file in files)
        bases = [self.base_from(x) for x in sheets if x]
        if len(bases) < 2:
            return next(iter(bases), None)
        own, cells = _cells(self._theirs), list(map(_cells, bases))
        if not own:
            return bases[0]
        if any(other != cells[0] for other in cells):
            kind = (
                "the sheet does not say which export it came from, "
                "so the most similar export is used as its base"
            )
            self._notices.add(
                kind, "to be sure, give --base a copy of the sheet as it was exported"
            )
        return min(zip(bases, cells, strict=True), key=lambda pair: len(pair[1] ^ own))[0]

    def differences(self) -> Rows:
        changes = self._changes(self.base_from(self._ours))
        return _rows(changes, with_conflicts=False)

    def merge(
        self,
        transaction: Transaction,
        base: ReturnedSheet | None,
        prefer: str | None,
        *,
        is_dry_run: bool,
    ) -> Rows:
        """If there are conflicts and no side is preferred, the result has a summary."""
        changes = self._changes(base)
        conflicts = [change for change in changes if change.reason]
        if conflicts and not prefer:
            rows = _rows(changes if is_dry_run else conflicts, with_conflicts=True)
            rows.summary = refusal_for_conflicts(len(conflicts))
            return rows
        if conflicts and prefer:
            example = ": ".join(filter(None, (conflicts[0].place, conflicts[0].reason)))
            self._notices.add(settled_for(prefer), example, count=len(conflicts))
        taken = [change for change in changes if prefer == "theirs" or not change.reason]
        if taken:
            make_changes(taken, editor := transaction.editor(self._ours.lexicon["name"]))
            self._notices.extend(editor.warnings)
            if editor.edit.changes and not is_dry_run:
                transaction.add(editor.edit, "", None)
                transaction.draft()
        return _rows(taken, with_conflicts=False)

    def _changes(self, base: ReturnedSheet | None) -> list[Change]:
        return list(Comparison(self._review, self._theirs, base, self._notices).changes())


def _review_of(graph: Graph) -> ReviewSheet:
    empty = empty_lexicon("csv", graph.lexicon["name"], "review.csv")
    return ReviewSheet(Conversion(graph, empty, DEFAULT_BASE))


def _cells(sheet: ReturnedSheet) -> set[object]:
    rows = ((key, row) for key, found in sheet.records.items() for row in found)
    return {(key, row.number, *cell) for key, row in rows for cell in row.cells.items() if cell[1]}


def _rows(changes: list[Change], *, with_conflicts: bool) -> Rows:
    return Rows(COLUMNS, report(changes, with_conflicts=with_conflicts), view="differences")
