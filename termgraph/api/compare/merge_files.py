"""Merges three files with no store, as a merge driver of git does."""

import gzip
from pathlib import Path

from termgraph.api.compare.git import naming
from termgraph.api.compare.outcome import (
    checked_side,
    conflicts_in_words,
    rows_of_merge,
    warn_of_settled,
)
from termgraph.api.compare.sides import FileSide, read_file_side
from termgraph.api.export.overwrite import place_files, scratch_for
from termgraph.api.load.read_file import Options
from termgraph.changes.verified import verify
from termgraph.compare.comparison import Comparison
from termgraph.errors import EditError, InputError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.zips import is_workbook
from termgraph.formats.registry import format_of
from termgraph.merge.plan import Plan
from termgraph.merge.records import merged_records
from termgraph.output.differences import counted
from termgraph.output.rows import Rows
from termgraph.runtime.files import digest_of
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Progress
from termgraph.runtime.scratch import scratch_folder
from termgraph.tables.graph import SERIAL, Graph
from termgraph.tables.row_index import GraphRows

_IN_A_STORE = "load our file, and use `termgraph merge` with --base"
_GZIP = b"\x1f\x8b"


def merge_files(
    base: Path,
    ours: Path,
    theirs: Path,
    prefer: str | None,
    name: Path | None,
    options: Options,
) -> Rows:
    prefer, notices, title = checked_side(prefer), Notices(), name or ours
    paths = {"ours": ours, "theirs": theirs}
    # Git gives an empty base if each branch has added the file.
    paths |= {} if base.is_file() and not base.stat().st_size else {"base": base}
    with gc_paused():
        sides = _read(paths, name, options)
        comparison = Comparison.of([side.graph for side in sides], is_merge=True)
        plan = Plan(comparison, notices, prefers_theirs=prefer == "theirs")
        comparison.warn_of_lone_files(notices)
        is_settled = bool(prefer) or not plan.conflicts
        rows = rows_of_merge(plan, plan.taken * is_settled, with_conflicts=not is_settled)
        if prefer:
            warn_of_settled(plan, prefer, notices)
        try:
            if merged := _merged(plan, sides[0].graph, notices):
                _write(merged, sides[0], notices)
        except EditError as error:
            raise EditError(f"{title} cannot be merged: {error}") from None
    rows.warnings = tuple(notices)
    if is_settled:
        rows.summary = f"Merged {title}: {counted(rows) or 'nothing changed in meaning'}."
    else:
        rows.summary = (
            f"{conflicts_in_words(len(plan.conflicts))} in {title}. The file has our side of each "
            "conflict, and all the other changes of both sides."
        )
    return rows


def _read(paths: dict[str, Path], name: Path | None, options: Options) -> list[FileSide]:
    sides: list[FileSide] = []
    for role, path in paths.items():
        with naming(f"{name} ({role})" if name else None):
            sides.append(side := read_file_side(path, "merged", options, Progress()))
            own, first = format_of(side.graph), sides[0]
            if own is not format_of(first.graph) or side.is_companion != first.is_companion:
                raise InputError(
                    path, f"this file is not in the same format as our file; {_IN_A_STORE}"
                )
            if side is first and (side.reading.members or side.reading.format != own.name):
                raise InputError(
                    path,
                    f"the result cannot be written into an archive or an RDF file; {_IN_A_STORE}",
                )
    return sides


def _merged(plan: Plan, ours: Graph, notices: Notices) -> Graph | None:
    source = GraphRows(ours)
    if not (changes := merged_records(plan, source, notices)):
        return None
    with scratch_folder() as scratch:
        edit = verify(source, changes, scratch, notices, is_complete=True)
    return edit.changes.applied_to(source.whole()).without([SERIAL]) if edit.excerpt else edit.after


def _write(graph: Graph, ours: FileSide, notices: Notices) -> None:
    """Replace our file, and those of its companions that are beside it and have changed."""
    with scratch_for(ours.path, is_source=True) as new:
        main = new.with_name(graph.lexicon["file"]) if ours.is_companion else new
        companions = format_of(graph).write(FormatContext.of(graph, main), graph.stated())
        if ours.is_companion:
            files = {companions[0]: ours.path}
        else:
            beside = {path: ours.path.with_name(path.name) for path in companions}
            files = {new: ours.path} | {path: old for path, old in beside.items() if old.is_file()}
        for path, old in files.items():
            _save_alike(path, old)
        place_files(files, {ours.digest, *map(digest_of, list(files.values())[1:])}, notices)


def _save_alike(new: Path, old: Path) -> None:
    """Give a new file the old one's line ends and packing, so that git sees few changes."""

    def text_of(path: Path) -> tuple[bytes, bool]:
        is_packed = (data := path.read_bytes()).startswith(_GZIP)
        return gzip.decompress(data) if is_packed else data, is_packed

    (before, is_packed), (text, _) = text_of(old), text_of(new)
    # A sheet has its own line ends already, and a workbook has none.
    if b"\r\n" not in text and before.partition(b"\n")[0].endswith(b"\r") and not is_workbook(old):
        text = text.replace(b"\n", b"\r\n")
    new.write_bytes(gzip.compress(text, mtime=0) if is_packed else text)
