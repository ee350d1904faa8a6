"""Joins and groups the rows of columns, by their row numbers."""

from collections.abc import Callable, Mapping

import numpy as np
import pyarrow as pa

from termgraph.tables.columns import Column, groups, index_in
from termgraph.tables.graph import Row, columns_of, with_column
from termgraph.tables.indices import NONE, Indices, ranges


def equal_pairs(left: pa.ChunkedArray, right: pa.ChunkedArray) -> tuple[Indices, Indices]:
    """Join two columns of text. Returns the rows of each match, sorted by left and then right."""
    both = pa.chunked_array([*left.chunks, *right.chunks], pa.string())
    keys = index_in(both, min(left, right, key=len)).fill_null(NONE).to_numpy()
    left_keys, right_keys = keys[: len(left)], keys[len(left) :]
    rights = np.flatnonzero(right_keys != NONE)
    rights = rights[right_keys[rights].argsort(kind="stable")]
    starts = right_keys[rights].searchsorted(left_keys, "left")
    stops = right_keys[rights].searchsorted(left_keys, "right")
    counts = stops - starts
    return np.repeat(np.arange(len(left)), counts), rights[ranges(starts, counts)]


def updated(table: pa.Table, given: Mapping[str, Column], update: Callable[[Row], Row]) -> pa.Table:
    """Set the columns of text that `update` returns, once for each distinct row of `given`."""
    numbers, firsts = groups(*given.values())
    results = [update(row) for row in pa.table(given).take(firsts).to_pylist()]
    for name, values in columns_of(results).items():
        type_ = given[name].type if name in given else pa.string()
        table = with_column(table, name, pa.array(values, type_).take(numbers))
    return table
