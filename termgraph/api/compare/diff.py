"""Lists what differs between two versions."""

from pathlib import Path

from termgraph.api.compare.bases import as_last_read
from termgraph.api.compare.comparisons import compared, have_one_format
from termgraph.api.compare.review_sheets import ReviewedLexicon, review_sheet_in
from termgraph.api.compare.sides import find, is_same_file, read_side
from termgraph.api.load.read_file import Options
from termgraph.compare.report import Report
from termgraph.compare.signs import name_of
from termgraph.errors import StoreError
from termgraph.output.differences import COLUMNS, counted
from termgraph.output.rows import Rows
from termgraph.runtime.file_names import PathLike
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.notices import Notices
from termgraph.storage.manifest import StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.tables.graph import Graph


def diff(repo: Repository, old: PathLike, new: PathLike | None, options: Options) -> Rows:
    with repo.reading(), gc_paused():
        found = [find(repo, old), find(repo, new)] if new is not None else _since_loading(repo, old)
        # A stored lexicon is read first, since a file beside it is read with its mapping.
        first = int(isinstance(found[0], Path) and not isinstance(found[1], Path))
        sides = [read_side(repo, found[first], options)]
        like = None if isinstance(found[first], Path) else sides[0].graph
        if like and not first and (sheets := review_sheet_in(found[1], like, options.encoding)):
            rows = ReviewedLexicon(like, sheets, notices := Notices()).differences()
            rows.warnings, rows.summary = tuple(notices), _summary(rows)
            return rows
        sides.insert(1 - first, read_side(repo, found[1 - first], options, like))
        with repo.progress.step("Comparing"):
            is_known = new is None or is_same_file(repo, *sides)
            return differences_between(sides[0].graph, sides[1].graph, is_same_file=is_known)


def differences_between(old: Graph, new: Graph, *, is_same_file: bool) -> Rows:
    comparison, notices = compared([old, new], is_same_file=is_same_file), Notices()
    (report := Report(comparison.versions)).add(comparison.differences)
    comparison.warn_of_lone_files(notices)
    for part in (x.new for x in comparison.differences if x.new in comparison.matching.ambiguous):
        if part and not any(part.on(side) for side in range(part.side)):
            kind = (
                "it is unclear which homonym is which, "
                "so the homonyms are listed as removed and added"
            )
            notices.add(kind, repr(name_of(part)))
    rows = Rows(COLUMNS, report.values(), notices, view="differences")
    rows.summary = _summary(rows)
    if not have_one_format([old, new]):
        rows.summary += " Only the words and fields that both formats can hold were compared."
    return rows


def _summary(rows: Rows) -> str:
    return f"{counted(rows).capitalize() or 'There is no difference'}."


def _since_loading(repo: Repository, named: PathLike) -> list[StoredLexicon | Path]:
    lexicon = find(repo, named)
    if isinstance(lexicon, Path):
        raise StoreError(
            f"{lexicon} is a file, and has no edits to show; "
            "name a second file or a lexicon to compare it with"
        )
    if not (loaded := as_last_read(repo, lexicon)):
        raise StoreError(
            f"the store no longer has {lexicon.name!r} as it was loaded; "
            "to compare it with its file, name the file first and then the lexicon"
        )
    return [loaded, lexicon]
