"""Makes the graph of a sheet: concepts, language sections, terms and fields, as TBX has them."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.record import Record
from termgraph.formats.sheets.cells import Worksheet
from termgraph.formats.sheets.layout import ROWS, SheetLayout, Written, as_json, as_runs
from termgraph.formats.sheets.records import records_of
from termgraph.formats.sheets.rows import Body, body_of
from termgraph.formats.sheets.values import ValueReader
from termgraph.formats.termbase.terms import add_terms, said_by
from termgraph.formats.xml.records import Records
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.runtime.limits import MOST_COLUMNS
from termgraph.tables.columns import empty_to_null, mapped
from termgraph.tables.graph import Graph, concatenate, rows_of, strings, table_of, with_column
from termgraph.tables.indices import NONE, Indices, indices
from termgraph.text.normalize import casefold_key

_NUMBERS = ("sheet", "row", "column", "part", "concept", "place", "line", "term")
_NO_VALUES = pa.table(
    {name: indices([]) for name in _NUMBERS}
    | {name: strings([]) for name in ("lemma", "lang", "use", "name", "value", "level", "layout")}
)
# What tells a term or a field from all others in `Written.records`.
_CELL = ("sheet", "row", "column", "part")


def to_graph(ctx: FormatContext, file: Written, format_name: str) -> Graph:
    """`file` has `places` and `records` only if it is being read back after an edit."""
    collector = _Collector(ctx, file)
    for number, sheet in enumerate(file.sheets):
        collector.add(number, sheet)
    lexicon = pa.table({"position": [0], "layout": [file.layout.encoded()]})
    concepts, terms, fields = map(
        concatenate, (collector.concepts, collector.terms, collector.fields)
    )
    records = records_of(concepts, terms, fields, lexicon, table_of("Extra", collector.extras))
    if file.records:
        records.written = _written_records(records, file)

    nodes = NodeMaker(ctx, records, format_name)
    numbers, table = records.of("Concept")
    nodes.name(numbers, "concept", pc.coalesce(table["source_id"], table["number"]))
    nodes.name_the_rest()
    nodes.add("Concept", numbers, table)
    for label in ("Section", "Extra", "Text", "Trait"):
        nodes.add_owned(label, *records.of(label))
    traits, table = records.of("Trait")
    keys = mapped(table["name"], casefold_key)
    add_terms(nodes, said_by(records.parent[traits], keys, table["value"], ctx.mapping))
    return nodes.builder.finish()


class _Collector:
    """Gathers the concepts, terms and fields of all worksheets, in a list of tables for each."""

    def __init__(self, ctx: FormatContext, file: Written) -> None:
        self.terms, self.fields = [_NO_VALUES], [_NO_VALUES]
        self.concepts: list[pa.Table] = []
        self.extras: list[dict[str, object]] = []
        self._ctx, self._file, self._rows = ctx, file, 0

    def add(self, number: int, sheet: Worksheet) -> None:
        layout, start = self._file.layout.sheets[number], self._file.starts[number]
        if above := sheet.rows[: start - (layout.header is not None)]:
            row = {"kind": ROWS, "name": sheet.name or None, "value": as_json(as_runs(above))}
            self.extras.append(row | {"position": number})
        if not layout.columns:
            return
        body = self._body(number, sheet, layout)
        (values := ValueReader(body, layout, self._ctx.mapping)).read()
        concepts, terms = sum(map(len, self.concepts)), sum(map(len, self.terms))
        numbers = indices(body.numbers)
        by_row = {
            "sheet": np.full(len(numbers), number),
            "row": numbers,
            "line": indices(sheet.lines)[numbers],
            "concept": concepts + indices(body.concepts),
            "place": indices(body.ordinals) * MOST_COLUMNS,
        }
        self.terms += (_placed(table, by_row, terms) for table in values.terms)
        self.fields += (_placed(table, by_row, terms) for table in values.fields)
        self._add_concepts(number, body, values, by_row)
        self._rows += len(sheet.rows)

    def _body(self, number: int, sheet: Worksheet, layout: SheetLayout) -> Body:
        body, places = body_of(sheet, self._file.starts[number], layout), self._file.places
        body.note_distances({x: places[number, x][1] for x in body.numbers} if places else None)
        layout.after, widths = as_runs(body.after), Counter(map(len, body.rows))
        layout.width = layout.width or next((x for x, _ in widths.most_common(1)), 0)
        # A worksheet of a workbook has no short rows.
        for row, cells in enumerate(body.rows) if widths.keys() - {layout.width} else ():
            if len(cells) != layout.width and not sheet.name:
                body.note(row, "widths", len(cells))
        return body

    def _add_concepts(
        self, number: int, body: Body, values: ValueReader, by_row: dict[str, Indices]
    ) -> None:
        firsts, places = indices(body.firsts), self._file.places
        table = {name: column[firsts] for name, column in by_row.items()}
        positions = self._rows + table["row"]
        if places:
            positions = indices([places[number, row][0] for row in table["row"].tolist()])
        name = self._file.layout.sheets[number].name
        shape, each = {"sheet": name} if name else {}, range(len(firsts))
        usual, shapes, spellings = as_json(shape), body.shapes, values.spellings
        table |= {
            "position": positions,
            "number": pa.array(positions + 1).cast(pa.string()),
            "source_id": empty_to_null(strings(body.ids)),
            "layout": strings(as_json(shape | shapes[x]) if x in shapes else usual for x in each),
            "spelling": strings(as_json(spellings[x]) if x in spellings else None for x in each),
        }
        self.concepts.append(pa.table(table))


def _placed(table: pa.Table, by_row: dict[str, Indices], terms_before: int) -> pa.Table:
    rows = indices(table["row"])
    columns = {name: column[rows] for name, column in by_row.items()}
    columns["place"] += indices(table["column"])
    if "term" in table.schema.names:
        terms = indices(table["term"])
        columns["term"] = np.where(terms == NONE, NONE, terms + terms_before)
    for name, column in columns.items():
        table = with_column(table, name, pa.array(column))
    return table


def _written_records(records: Records, file: Written) -> list[Record | None]:
    written: list[Record | None] = [None] * len(records)
    for label in records.tables:
        numbers, table = records.of(label)
        for number, key in zip(numbers.tolist(), _keys(label, table, written), strict=True):
            written[number] = file.records.get((label, *key))
    return written


def _keys(
    label: str, table: pa.Table, written: list[Record | None]
) -> Iterator[tuple[object, ...]]:
    for row in rows_of(table):
        if label == "Section":
            concept = written[row["concept"]]
            yield concept and concept.ids["id"], row.get("lang")
        elif label in ("Lexicon", "Extra"):
            yield (row["position"],)
        else:
            yield tuple(row[name] for name in _CELL if name in row)
