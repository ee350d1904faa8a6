"""Joins and groups the rows of columns, by their row numbers."""

from collections.abc import Callable, Mapping

import pyarrow as pa

from termgraph.tables.columns import Column, groups, index_in
from termgraph.tables.graph import Row, columns_of, with_column
from termgraph.tables.indices import NONE, Indices, equal_numbers


def equal_pairs(left: pa.ChunkedArray, right: pa.ChunkedArray) -> tuple[Indices, Indices]:
    """Join two columns of text. Returns the rows of each match, sorted by left and then right."""
    both = pa.chunked_array([*left.chunks, *right.chunks], pa.string())
    keys = index_in(both, min(left, right, key=len)).fill_null(NONE).to_numpy()
    return equal_numbers(keys[: len(left)], keys[len(left) :])


def updated(table: pa.Table, given: Mapping[str, Column], update: Callable[[Row], Row]) -> pa.Table:
    """Set the columns of text that `update` returns, once for each distinct row of `given`."""
    numbers, firsts = groups(*given.values())
    results = [update(row) for row in pa.table(given).take(firsts).to_pylist()]
    for name, values in columns_of(results).items():
        type_ = given[name].type if name in given else pa.string()
        table = with_column(table, name, pa.array(values, type_).take(numbers))
    return table
