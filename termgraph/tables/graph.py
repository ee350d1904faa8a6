"""A graph in memory: one Arrow table for each node label and edge type.

Tables are sparse. A property that no row has may have no column, and an empty table may be
absent, so the model can grow without rewriting what is stored.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache, cached_property
from itertools import repeat
from typing import Any, Self

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.schema.graph import EDGE_TYPES, LABELS, TABLES
from termgraph.schema.mapping import FormatMapping, mapping_for

Row = dict[str, Any]
ENDS = ("from_id", "to_id")
# A row's number in its table. Edits keep it, and a new row gets the next one. It is not stored as a
# column: a table has it only when it is `numbered`.
SERIAL = "serial"

_TYPES = {"string": pa.string(), "boolean": pa.bool_(), "integer": pa.int64()}
# Layouts are long, and thousands of rows share each one.
_SHARED = {"layout", "group_layout"}


def column_type(table: str, column: str) -> pa.DataType:
    if column in ENDS:
        return pa.string()
    if column == SERIAL:
        return pa.int64()
    if column in _SHARED:
        return pa.dictionary(pa.int32(), pa.string())
    return _TYPES[TABLES[table].by_name[column].type]


def _key_columns(name: str) -> tuple[str, ...]:
    return ENDS if name in EDGE_TYPES else ("id",)


def table_of(name: str, rows: Sequence[Row]) -> pa.Table:
    """Rows as an Arrow table with the types that the model declares."""
    columns = columns_of(rows) or {key: [] for key in _key_columns(name)}
    order = [*ENDS, *TABLES[name].by_name, SERIAL]
    return pa.table({c: _array(name, c, columns[c]) for c in sorted(columns, key=order.index)})


@cache
def _empty_table(name: str) -> pa.Table:
    return table_of(name, [])


def columns_of(rows: Sequence[Row]) -> dict[str, list[Any]]:
    return {name: list(map(dict.get, rows, repeat(name))) for name in set().union(*rows)}


def _array(table: str, column: str, values: Sequence[Any]) -> pa.Array:
    if column in _SHARED:
        return shared_array(values)
    return pa.array(values, column_type(table, column), from_pandas=False)


def shared_array(values: Sequence[str | None]) -> pa.Array:
    """A column of few distinct strings, each held once."""
    shared = [value for value in dict.fromkeys(values) if value is not None]
    places: dict[str | None, int] = {value: at for at, value in enumerate(shared)}
    indices = pa.array(map(places.get, values), pa.int32(), size=len(values))
    return pa.DictionaryArray.from_arrays(indices, strings(shared))


def rows_of(table: pa.Table) -> list[Row]:
    """A table as rows. Columns that are null throughout are left out."""
    columns = {
        name: _values(column)
        for name, column in zip(table.schema.names, table.columns, strict=True)
        if column.null_count < len(column)
    }
    return list(map(dict, map(zip, repeat(tuple(columns)), zip(*columns.values(), strict=True))))


def _values(column: pa.ChunkedArray) -> list[Any]:
    if not pa.types.is_dictionary(column.type):
        return list(column.to_pylist())
    values: list[Any] = []
    for chunk in column.chunks:
        dictionary, indices = chunk.dictionary, chunk.indices
        # A slice of a table still has the whole dictionary.
        if len(dictionary) > len(chunk):
            used = pc.dictionary_encode(indices)
            dictionary, indices = dictionary.take(used.dictionary), used.indices
        shared = dictionary.to_pylist()
        values += [None if at is None else shared[at] for at in indices.to_pylist()]
    return values


def strings(values: Iterable[str | None] | pa.Array | pa.ChunkedArray) -> pa.Array:
    if isinstance(values, pa.ChunkedArray):
        return values.combine_chunks()
    return values if isinstance(values, pa.Array) else pa.array(list(values), pa.string())


def is_in(column: pa.ChunkedArray, values: Iterable[str] | pa.Array) -> pa.ChunkedArray:
    """A mask of the rows whose value is one of `values`."""
    wanted = strings(values)
    if len(wanted) > 4 * len(column):
        # Hashing costs more than looking up, so the smaller side is the one that is hashed.
        wanted = wanted.filter(pc.is_in(wanted, value_set=strings(column)))
    return pc.is_in(column, value_set=wanted)


def excluding(table: pa.Table, column: str, values: Iterable[str] | pa.Array) -> pa.Table:
    """The rows whose value in `column` is not one of `values`."""
    return table.filter(pc.invert(is_in(table[column], values)))


def distinct_rows(table: pa.Table) -> pa.Table:
    """Each row once, in an order that is the same in every run."""
    return table.group_by(table.schema.names, use_threads=False).aggregate([])


def concatenate(tables: Sequence[pa.Table]) -> pa.Table:
    return pa.concat_tables(tables, promote_options="default")


def has_column(table: pa.Table, name: str) -> bool:
    """Arrow's `column_names` makes an object of each column, which an edit would do too often."""
    return bool(table.schema.get_field_index(name) >= 0)


def with_column(table: pa.Table, name: str, column: pa.Array | pa.ChunkedArray) -> pa.Table:
    if has_column(table, name):
        return table.set_column(table.schema.get_field_index(name), name, column)
    return table.append_column(name, column)


def without_columns(table: pa.Table, *names: str) -> pa.Table:
    return table.drop_columns([name for name in names if has_column(table, name)])


def joined(
    table: pa.Table, on: str, other: pa.Table, key: str, columns: Mapping[str, str]
) -> pa.Table:
    """`table`, in its order, with `columns` (old name to new) of the first matching `other` row."""
    matches = pc.index_in(table[on], value_set=strings(other[key]), skip_nulls=True)
    for old, new in columns.items():
        if has_column(other, old):
            table = with_column(table, new, other[old].take(matches))
    return table


class Graph:
    """The tables of one lexicon, or of several. Never changed: methods return a new graph."""

    def __init__(self, tables: Mapping[str, pa.Table] | None = None) -> None:
        self.tables = {name: table for name, table in (tables or {}).items() if len(table)}

    @classmethod
    def union(cls, graphs: Sequence["Graph"]) -> Self:
        if len(graphs) == 1:
            return cls(graphs[0].tables)
        parts = {name: [g.tables[name] for g in graphs if name in g.tables] for name in TABLES}
        return cls({name: concatenate(tables) for name, tables in parts.items() if tables})

    def __getitem__(self, name: str) -> pa.Table:
        return self.tables[name] if name in self.tables else _empty_table(name)

    def replacing(self, tables: Mapping[str, pa.Table]) -> "Graph":
        return Graph({**self.tables, **tables})

    def without(self, columns: Collection[str]) -> "Graph":
        kept = {x: [c for c in t.schema.names if c not in columns] for x, t in self.tables.items()}
        return Graph({name: table.select(kept[name]) for name, table in self.tables.items()})

    def numbered(self) -> "Graph":
        """The graph with `SERIAL` in each table."""
        tables = self.tables.items()
        return Graph({x: t.append_column(SERIAL, pa.arange(0, len(t))) for x, t in tables})

    def stated(self) -> "Graph":
        """What the file says: no derived table, and no derived property."""
        kept = {name: table for name, table in self.tables.items() if not TABLES[name].derived}
        return Graph(kept).without_derived_properties()

    def without_derived_properties(self) -> "Graph":
        tables = {}
        for name, table in self.tables.items():
            if derived := [x for x in TABLES[name].derived_names if has_column(table, x)]:
                tables[name] = table.drop_columns(derived)
        return self.replacing(tables)

    def with_columns(self, name: str, **columns: pa.Array | pa.ChunkedArray) -> "Graph":
        """The graph with these columns in one table. A column that is all null is left out."""
        table = self[name]
        for column, values in columns.items():
            if values.null_count < len(values):
                table = with_column(table, column, values)
        return self.replacing({name: table})

    def column(self, name: str, column: str) -> pa.ChunkedArray:
        table = self[name]
        if has_column(table, column):
            return table[column]
        return pa.chunked_array([pa.nulls(len(table), column_type(name, column))])

    def select(self, name: str, *columns: str) -> pa.Table:
        return pa.table({column: self.column(name, column) for column in columns})

    def records(self, label: str) -> pa.Table:
        """Return a label's nodes that are no stubs, in the order in which a writer needs them."""
        rows = self[label].filter(pc.invert(self.column(label, "stub")))
        return rows.sort_by("position") if len(rows) else rows

    def where(self, name: str, column: str, values: Iterable[str] | pa.Array) -> list[Row]:
        """The rows whose `column` has one of `values`."""
        return rows_of(self[name].filter(is_in(self.column(name, column), values)))

    def names_of_lexicons(self, *formats: str) -> list[str]:
        return [x["name"] for x in rows_of(self["Lexicon"]) if x["format"] in formats]

    def nodes(self, *columns: str, labels: Iterable[str] = LABELS) -> pa.Table:
        """Nodes of several labels in one table, with `id`, `label` and `columns`."""
        parts = []
        for label in labels:
            part = self.select(label, "id", *columns)
            parts.append(part.append_column("label", pa.repeat(label, len(part))))
        return concatenate(parts)

    def find(self, ids: Iterable[str] | pa.Array) -> dict[str, tuple[str, Row]]:
        """The label and row of each of these nodes, by id."""
        wanted = strings(ids)
        present = [label for label in LABELS if label in self.tables] if len(wanted) else []
        return {
            row["id"]: (label, row) for label in present for row in self.where(label, "id", wanted)
        }

    @cached_property
    def lexicon(self) -> Row:
        """The Lexicon node of a graph that holds one lexicon."""
        return rows_of(self["Lexicon"])[0]

    @cached_property
    def mapping(self) -> FormatMapping:
        """The mapping of a graph that holds one lexicon: its format's, with the user's over it."""
        assert len(self["Lexicon"]) == 1, "each lexicon has a mapping of its own"
        return mapping_for(self.lexicon["format"], self.lexicon.get("mapping"))
