"""Writes a CSV file or a workbook from the graph, with the cells that it was read from."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from termgraph.errors import EditError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.record import Record
from termgraph.formats.sheets import delimited, workbook_writer
from termgraph.formats.sheets.cells import Cells, Worksheet, restored
from termgraph.formats.sheets.columns import Column
from termgraph.formats.sheets.headings import TERMS
from termgraph.formats.sheets.layout import (
    FAMILY,
    ROWS,
    FileLayout,
    SheetLayout,
    Written,
    from_runs,
    shape_of,
)
from termgraph.formats.sheets.new_columns import GrowingColumns
from termgraph.formats.sheets.placing import ConceptRows
from termgraph.formats.termbase.terms import with_lemmas
from termgraph.runtime.files import inner_suffix
from termgraph.schema.graph import FIRST_NEW_POSITION
from termgraph.tables.forest import forest_of
from termgraph.tables.graph import Graph, Row, rows_of
from termgraph.tables.subtrees import Tree


def write_csv(ctx: FormatContext, graph: Graph) -> list[Path]:
    file = _cells(ctx, graph)
    if not ctx.id_carry_over:
        dialect = _dialect_for(ctx.path, Path(graph.lexicon["file"]), file.layout.dialect)
        delimited.write(ctx, file.sheets[0], dialect)
        for other in file.sheets[1:]:
            ctx.notices.add(
                "a worksheet is left out; to include it, export to an .xlsx file", repr(other.name)
            )
    return []


def write_workbook(ctx: FormatContext, graph: Graph) -> list[Path]:
    workbook_writer.check_fits((file := _cells(ctx, graph)).sheets)
    if not ctx.id_carry_over:
        workbook_writer.write(ctx, file.sheets)
    return []


def _dialect_for(path: Path, source: Path, own: delimited.Dialect) -> delimited.Dialect:
    """The name of a file says whether it has tabs, unless it is named as its source was."""
    suffix = inner_suffix(path)
    has_tabs = own.delimiter == delimited.TAB
    if suffix == ".tsv" and not has_tabs:
        return replace(own, delimiter=delimited.TAB, quote=None, is_declared=False)
    is_renamed = suffix == ".csv" and ".csv" not in source.name.lower()
    return replace(own, delimiter=",", quote='"') if has_tabs and is_renamed else own


class _Line(NamedTuple):
    """One row of a concept."""

    order: tuple[int, ...]
    position: int
    number: int
    """Which of its concept's rows it is."""
    concept: Tree
    cells: ConceptRows


@dataclass
class _Sheet:
    layout: SheetLayout
    columns: GrowingColumns
    lines: list[_Line]


def _cells(ctx: FormatContext, graph: Graph) -> Written:
    layout = FileLayout.of(graph.lexicon)
    extras = {x.get("name") or "": x for x in rows_of(graph["Extra"]) if x.get("kind") == ROWS}
    # A merge may have brought a worksheet that is no glossary.
    known = {"", *(sheet.name for sheet in layout.sheets)}
    layout.sheets += [SheetLayout(name) for name in extras if name not in known]
    sheets = [_Sheet(x, GrowingColumns(x, ctx.mapping), []) for x in layout.sheets]
    glossaries = {x.layout.name: x for x in sheets if x.layout.columns}
    graph, last = with_lemmas(graph), -1
    concepts = forest_of(graph, "Concept", graph.records("Concept"), inverse=["IN_SECTION"])
    for count, concept in enumerate(concepts.fold(Tree)):
        position = concept.row["position"]
        last = position = position if position < FIRST_NEW_POSITION else last + 1
        shape = shape_of(concept.row.get("layout"))
        sheet = glossaries.get(shape.sheet) or _best_for(concept, list(glossaries.values()))
        cells = ConceptRows(
            concept, sheet.layout, sheet.columns, ctx.mapping, is_first=not sheet.lines
        )
        is_new, distance = concept.row["position"] >= FIRST_NEW_POSITION, 0
        for number in sorted(cells.rows):
            distance = shape.distances.get(str(number), distance)
            order = (is_new, position + distance, count, number)
            sheet.lines.append(_Line(order, position, number, concept, cells))
        ctx.advance(1)
    file = ctx.handed_over[FAMILY] = Written(replace(layout, sheets=[]))
    for sheet in sheets:
        _add_worksheet(ctx, file, sheet, extras.get(sheet.layout.name))
    if ctx.id_carry_over:
        file.records["Lexicon", 0] = _record("Lexicon", graph.lexicon)
    return file


def _best_for(concept: Tree, sheets: list[_Sheet]) -> _Sheet:
    """The first worksheet that has columns for the most of a new concept's languages."""
    wanted = [
        Column(TERMS, lang=x.row.get("lang")) for x in concept.children if x.label == "Section"
    ]
    return max(sheets, key=lambda sheet: sum(bool(sheet.columns.like(x)) for x in wanted))


def _add_worksheet(ctx: FormatContext, file: Written, sheet: _Sheet, above: Row | None) -> None:
    order, layout = sheet.columns.arranged()
    rows = _rows_in(above) if above else []
    header = None if layout.header is None else len(rows)
    rows += [] if layout.header is None else [list(map(restored, layout.header))]
    number, places = len(file.sheets), {at: place for place, at in enumerate(order)}
    file.starts.append(len(rows))
    written: dict[tuple[int, int], int] = {}
    for line in sorted(sheet.lines, key=lambda x: x.order):
        shape, key = shape_of(line.concept.row.get("layout")), str(line.number)
        rows += from_runs(shape.before[key]) if key in shape.before else ()
        width = layout.width if sheet.columns.added else shape.widths.get(key, layout.width)
        file.places[number, len(rows)] = line.position, shape.distances.get(key)
        written[id(line.cells), line.number] = len(rows)
        rows.append(_trimmed([line.cells.rows[line.number].get(at, "") for at in order], width))
    rows += from_runs(layout.after)
    file.layout.sheets.append(layout)
    file.sheets.append(
        Worksheet(layout.name, rows, range(1, len(rows) + 2), layout.is_hidden, header)
    )
    for heading in sheet.columns.added.values() if len(sheet.layout.columns) > 1 else ():
        advice = "; the sheet has no header, so name this column in --columns at the next load" * (
            header is None
        )
        ctx.notices.add(f"a column is added{advice}", repr(heading))
    if ctx.id_carry_over:
        file.records |= {("Extra", number): _record("Extra", above)} if above else {}
        for line in (x for x in sheet.lines if x.number == min(x.cells.rows)):
            own = {x: (number, written[id(line.cells), x]) for x in line.cells.rows}
            _add_records(file, line, own, places)


def _rows_in(extra: Row) -> list[Cells]:
    try:
        return from_runs(json.loads(extra["value"]))
    except (ValueError, LookupError, TypeError):
        example = '[[1, ["A title"]]]'
        raise EditError(f"an Extra of rows holds each with its count, as in {example}") from None


def _trimmed(cells: Cells, width: int) -> Cells:
    while len(cells) > (width or len(cells)) and not cells[-1] and type(cells[-1]) is str:
        cells.pop()
    return cells


def _add_records(
    file: Written, first: _Line, rows: dict[int, tuple[int, int]], columns: dict[int, int]
) -> None:
    concept = first.concept
    file.records["Concept", *rows[first.number]] = _record("Concept", concept.row)
    for section in (x.row for x in concept.children if x.label == "Section"):
        file.records["Section", concept.row["id"], section.get("lang")] = _record(
            "Section", section
        )
    for (row, at), part, node in first.cells.nodes:
        file.records[node.label, *rows[row], columns[at], part] = _record(node.label, node.row)


def _record(label: str, row: Row) -> Record:
    return Record(label, {}, [], {"id": row["id"], "entry": row.get("entry")})
