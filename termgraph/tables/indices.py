"""Arithmetic on arrays of row numbers."""

from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt
import pyarrow as pa

Indices: TypeAlias = npt.NDArray[np.integer[Any]]
Mask: TypeAlias = npt.NDArray[np.bool_]
# Stands for no row.
NONE = -1


def indices(values: object) -> Indices:
    """Make an array of a list of numbers, or of an Arrow column that has no nulls."""
    return np.asarray(values, np.int64)


def offsets(counts: Indices | Mask) -> Indices:
    """Return where each of these runs starts when they follow each other, and where they end."""
    return np.concatenate([[0], np.cumsum(counts, dtype=np.int64)])


def ranges(starts: Indices, counts: Indices) -> Indices:
    """Join the ranges that have these starts and lengths."""
    bounds = offsets(counts)
    return np.repeat(starts - bounds[:-1], counts) + np.arange(bounds[-1])


def equal_numbers(left: Indices, right: Indices) -> tuple[Indices, Indices]:
    """Return the rows of each match, sorted by left and then right. `NONE` matches nothing."""
    rights = np.flatnonzero(right != NONE)
    rights = rights[right[rights].argsort(kind="stable")]
    starts = right[rights].searchsorted(left, "left")
    counts = right[rights].searchsorted(left, "right") - starts
    return np.repeat(np.arange(len(left)), counts), rights[ranges(starts, counts)]


def or_null(rows: Indices) -> pa.Array:
    """Make indices for `take`, which then gives null for `NONE`."""
    return pa.array(rows, mask=rows == NONE)


def slices(data: object, bounds: Indices) -> pa.Array:
    """View a buffer as the byte strings between these bounds, without copying it."""
    buffers = [None, pa.py_buffer(np.ascontiguousarray(bounds)), pa.py_buffer(data)]
    return pa.Array.from_buffers(pa.large_binary(), len(bounds) - 1, buffers)
