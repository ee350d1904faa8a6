"""Compares two versions of one table."""

from collections.abc import Iterable, Iterator
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.schema.graph import EDGE_TYPES, TABLES
from termgraph.tables.change_set import RowChange, TableChanges, key_of
from termgraph.tables.graph import ENDS, Graph, Row, is_in, rows_of, strings

# Up to this many rows, Python compares them sooner than Arrow's functions can be called.
_FEW_ROWS = 500


def keys_of(name: str, table: pa.Table) -> pa.ChunkedArray:
    """`key_of` for a whole table."""
    if "id" not in TABLES[name].by_name:
        return pc.binary_join_element_wise(table["from_id"], table["to_id"], " ")
    return table["id"] if len(table) else pa.chunked_array([], pa.string())


def diff_table(name: str, old: Graph, new: Graph, properties: Iterable[str]) -> TableChanges:
    """Compare one table of two graphs, looking only at these properties and at edges' ends."""
    was, now = old[name], new[name]
    present = {*was.schema.names, *now.schema.names}
    columns = [x for x in (*(ENDS if name in EDGE_TYPES else ()), *properties) if x in present]
    compare = _by_rows if len(was) + len(now) <= _FEW_ROWS else _by_columns
    pairs = compare(name, was, now, columns)
    return TableChanges({key_of(name, b or a or {}): (a, b) for a, b in pairs})


def _by_rows(name: str, was: pa.Table, now: pa.Table, columns: list[str]) -> Iterator[RowChange]:
    earlier = {key_of(name, row): row for row in rows_of(was)}
    for key, row in {key_of(name, row): row for row in rows_of(now)}.items():
        old = earlier.pop(key, None)
        if old is None or any(old.get(x) != row.get(x) for x in columns):
            yield old and without_nulls(old), without_nulls(row)
    yield from ((without_nulls(row), None) for row in earlier.values())


def _by_columns(name: str, was: pa.Table, now: pa.Table, columns: list[str]) -> Iterator[RowChange]:
    def rows(table: pa.Table, mask: pa.ChunkedArray) -> Iterator[Row]:
        return map(without_nulls, rows_of(table.filter(mask)))

    old_keys, new_keys = keys_of(name, was), keys_of(name, now)
    places = pc.index_in(new_keys, value_set=strings(old_keys))
    before, after = was.take(places.drop_null()), now.filter(pc.is_valid(places))
    changed = differing_rows(before, after, columns)
    yield from zip(rows(before, changed), rows(after, changed), strict=True)
    yield from ((None, row) for row in rows(now, pc.is_null(places)))
    yield from ((row, None) for row in rows(was, pc.invert(is_in(old_keys, new_keys))))


def without_nulls(row: Row) -> Row:
    return {name: value for name, value in row.items() if value is not None}


def differing_rows(a: pa.Table, b: pa.Table, columns: Iterable[str]) -> pa.ChunkedArray:
    """A mask, for two tables with the same rows."""
    return reduce(pc.or_, (_differs(a, b, x) for x in columns), pa.repeat(False, len(a)))


def _differs(a: pa.Table, b: pa.Table, column: str) -> pa.ChunkedArray:
    present = [table[column] for table in (a, b) if column in table.schema.names]
    if len(present) < 2:
        return pc.is_valid(present[0]) if present else pa.repeat(False, len(a))
    return pc.coalesce(pc.not_equal(*present), pc.xor(*map(pc.is_valid, present)))
