"""Writes an edited lexicon in its format and reads it back, keeping its ids and lines."""

from dataclasses import dataclass
from pathlib import Path

import pyarrow.compute as pc

from termgraph.derive import derive
from termgraph.derive.headwords import Uses
from termgraph.errors import EditError, InputError
from termgraph.formats.base import FormatContext, IdCarryOver
from termgraph.formats.registry import format_of
from termgraph.identity.across_reloads import with_earlier_ids
from termgraph.identity.outline import outline
from termgraph.runtime.file_names import unrestricted
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import LABELS, TABLES
from termgraph.tables.graph import Graph, joined
from termgraph.tables.row_source import RowSource
from termgraph.tables.working_copy import WorkingCopy


def round_trip(edit: WorkingCopy, scratch: Path, notices: Notices) -> Graph:
    """Return the graph that the edited lexicon's export gives, with its derived tables."""
    reread = _with_lines(written_and_read(edit, scratch), edit.before)
    return derived_anew(edit.before, reread, notices)


def written_and_read(edit: WorkingCopy, scratch: Path, whole: RowSource | None = None) -> Graph:
    """Return the stated graph that the edit gives. It may be of an excerpt of the `whole`."""
    scratch.mkdir()
    format_, path = format_of(edit.before), file_in(scratch, edit.before)
    reserved = _Reserved(_ids(edit.before) | _ids(edit.graph), whole)
    ids = IdCarryOver(reserved) if format_.complete_edit else None
    ctx = FormatContext.of(edit.before, path, id_carry_over=ids)
    try:
        format_.write(ctx, edit.graph)
        return format_.read(ctx)
    except InputError as error:
        raise EditError(f"the exported file could not be read again: {error.cause}") from None
    except OSError as error:
        raise EditError(f"{ctx.path} cannot be written: {error.strerror}") from None


def derived_anew(before: Graph, reread: Graph, notices: Notices, uses: Uses | None = None) -> Graph:
    """Derive an edited lexicon's meaning. Only the warnings that the edit has caused are news."""
    earlier, now = Notices(), Notices()
    graph = derive(reread, now, uses)
    if any(now):
        derive(before, earlier, uses)
    counts = {notice.kind: notice.count for notice in earlier}
    for notice in now:
        if (more := notice.count - counts.get(notice.kind, 0)) > 0:
            notices.add(notice.kind, notice.example, count=more)
    return graph


def reloaded(graph: Graph, scratch: Path) -> Graph:
    """Read a lexicon back when it may give other records than it wrote. Content decides the ids."""
    format_ = format_of(graph)
    ctx = FormatContext.of(graph, file_in(scratch, graph))
    format_.write(ctx, graph)
    reread, _ = with_earlier_ids(format_.read(ctx), outline(graph), None, is_same_file=True)
    return derive(_with_lines(reread, graph), Notices())


def file_in(scratch: Path, graph: Graph) -> Path:
    """Where to write a lexicon in a scratch folder. Its companions are found by its file's name."""
    return unrestricted(scratch) / Path(graph.lexicon["file"]).name


@dataclass(frozen=True)
class _Reserved:
    """The ids of an excerpt, and those of the rest of its lexicon."""

    ids: set[str]
    whole: RowSource | None

    def __contains__(self, id_: object) -> bool:
        if id_ in self.ids or not self.whole:
            return id_ in self.ids
        nodes = self.whole.find([str(id_)], (*LABELS, "RELATES")).values()
        return any(label != "Category" or "position" in row for label, row in nodes)


def _ids(graph: Graph) -> set[str]:
    """The ids that no other node may take. A category that is only named gets its id anew."""
    ids: set[str] = set()
    for name, table in graph.tables.items():
        if name == "Category":
            table = table.filter(pc.is_valid(graph.column(name, "position")))
        if "id" in table.schema.names:
            ids.update(table["id"].to_pylist())
    return ids


def _with_lines(reread: Graph, before: Graph) -> Graph:
    """Lines go on referring to the file that was loaded, and new nodes have none."""
    lined = (name for name in reread.tables if "line" in TABLES[name].by_name)
    lines = {name: before.select(name, "id", "line") for name in lined}
    tables = {x: joined(reread[x], "id", lines[x], "id", {"line": "line"}) for x in lines}
    return reread.replacing(tables)
