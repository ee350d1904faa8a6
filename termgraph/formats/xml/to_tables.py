"""Gathers records into tables, so that a reader can work by columns.

A format says which rows a record gives. For records that match a template, that is asked once, with
holes for the values, so they go from their text to the columns with no object for each node. The
rows may therefore depend on a record's shape, and not on its values. Columns that mean something
here are:

    root       given: the number of the record that the row comes from
    n          given: the row's number, counting the rows of all tables in the order of the file
    NAME_n     another row of the same record. The format gives its index, and gets its number
    parent_n   with `step`, says what a node's id is if it has no name: its parent's, and then that
    keep_id    the id that a node had when the record was written, if it is being read back
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.common.record import Record
from termgraph.formats.xml.templates import Matches, Template
from termgraph.tables.columns import arange
from termgraph.tables.graph import Row, columns_of, concatenate, shared_array

# Each row, after the name of its table.
NamedRows = list[tuple[str, Row]]

_BATCH = 20_000
_TYPES = {str: pa.string(), int: pa.int64(), bool: pa.bool_()}


class _ValueRef(NamedTuple):
    at: int


class Flattener:
    def __init__(self, rows_of: Callable[[Record], NamedRows]) -> None:
        self._rows_of = rows_of
        self._batch = _Batch(0, 0)
        self._tables: defaultdict[str, list[pa.Table]] = defaultdict(list)

    def add(self, item: Record | Matches) -> None:
        batch = self._batch
        if isinstance(item, Record):
            batch.shapes.append(batch.new_shape(self._rows_of(item), 0))
            batch.lines.append(1)
        else:
            for template in set(item.templates).difference(batch.shape_of):
                holes = [*map(_ValueRef, range(template.pattern.groups))]
                rows = self._rows_of(template.root.fill(1, holes))
                marked = [(name, _with_holes_apart(row)) for name, row in rows]
                batch.shape_of[template] = batch.new_shape(marked, len(holes))
            batch.shapes += map(batch.shape_of.__getitem__, item.templates)
            batch.lines += item.lines
            batch.values += item.values
        if len(batch.shapes) + batch.row_count >= _BATCH:
            self._pack()

    def finish(self) -> dict[str, pa.Table]:
        """The tables, each in the order of the file."""
        self._pack()
        return {name: concatenate(self._tables.pop(name)) for name in list(self._tables)}

    def _pack(self) -> None:
        for name, table in self._batch.tables():
            self._tables[name].append(table)
        self._batch = self._batch.following()


def _with_holes_apart(row: Row) -> Row:
    holes = {name: value.at for name, value in row.items() if isinstance(value, _ValueRef)}
    return {f"@{name}" if name in holes else name: holes.get(name, row[name]) for name in row}


class _Batch:
    """Records, each as a shape and values. One that matched no template is a shape of its own."""

    def __init__(self, first_root: int, first_n: int) -> None:
        self.shapes: list[int] = []
        self.lines: list[int] = []
        self.values: list[str] = []
        self.shape_of: dict[Template, int] = {}
        self.row_count = 0
        self._first_root, self._first_n = first_root, first_n
        self._rows: defaultdict[str, list[Row]] = defaultdict(list)
        self._row_counts: list[int] = []
        self._value_counts: list[int] = []

    def new_shape(self, rows: NamedRows, value_count: int) -> int:
        shape = len(self._row_counts)
        for n, (name, row) in enumerate(rows):
            row["n"], row["root"] = n, shape
            self._rows[name].append(row)
        self.row_count += len(rows)
        self._row_counts.append(len(rows))
        self._value_counts.append(value_count)
        return shape

    def following(self) -> "_Batch":
        rows = sum(map(self._row_counts.__getitem__, self.shapes))
        return _Batch(self._first_root + len(self.shapes), self._first_n + rows)

    def tables(self) -> Iterable[tuple[str, pa.Table]]:
        shapes, values = pa.array(self.shapes, pa.int64()), pa.array(self.values, pa.string())
        first_ns = pc.add(_starts(self._row_counts, shapes), self._first_n)
        first_values = _starts(self._value_counts, shapes)
        lines_before = pc.subtract(pa.array(self.lines, pa.int64()), 1)
        for name, rows in self._rows.items():
            given = columns_of(rows)
            owners = given.pop("root")
            bounds = [bisect_left(owners, shape) for shape in range(len(self._row_counts) + 1)]
            of_records = pa.ListArray.from_arrays(bounds, arange(len(rows))).take(shapes)
            picks, records = of_records.flatten(), pc.list_parent_indices(of_records)
            columns = {"root": pc.add(records, self._first_root)}
            # Holes go last, so that they find the values that other shapes have in their column.
            for key in sorted(given, reverse=True):
                if (column := _array(key, given[key])) is None:
                    continue
                column = column.take(picks)
                if key == "n" or key.endswith("_n"):
                    column = pc.add(column, first_ns.take(records))
                elif key == "line":
                    column = pc.add(column, lines_before.take(records))
                elif key[0] == "@":
                    column = values.take(pc.add(column, first_values.take(records)))
                    key = key[1:]
                    column = pc.coalesce(column, columns[key]) if key in columns else column
                columns[key] = column
            yield name, pa.table(columns)


def _starts(counts: list[int], shapes: pa.Array) -> pa.Array:
    """For each record, how many the records before it have."""
    each = pa.array(counts, pa.int64()).take(shapes)
    return pc.subtract(pc.cumulative_sum(each), each)


def _array(name: str, values: list[Any]) -> pa.Array | None:
    first = next((value for value in values if value is not None), None)
    if first is None:
        return None
    if name.endswith("layout"):
        return shared_array(values)
    return pa.array(values, _TYPES[type(first)], from_pandas=False)
