"""Hashes whole columns. Stores keep these hashes, so the method may not change."""

from collections.abc import Callable
from hashlib import blake2b

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.tables.columns import Column
from termgraph.tables.graph import is_in, strings

_ODD = pa.scalar(0x9E3779B97F4A7C15, pa.uint64())
_HALF = pa.scalar(32, pa.uint64())
ZERO = pa.scalar(0, pa.uint64())


def hashed(texts: Column, salt: str = "", key: Callable[[str], str] = str) -> pa.Array:
    """A 64-bit number for the key of each text. Null stays null."""
    encoded = pc.dictionary_encode(strings(texts))
    distinct = encoded.dictionary.to_pylist()
    salted = (f"{salt}\0{key(text)}".encode() for text in distinct)
    digests = b"".join([blake2b(text, digest_size=8).digest() for text in salted])
    numbers = pa.Array.from_buffers(pa.uint64(), len(distinct), [None, pa.py_buffer(digests)])
    return numbers.take(encoded.indices)


def mixed(*columns: Column) -> Column:
    """A hash of each row of these columns of integers. It is null if any of them is."""
    result = ZERO
    for column in columns:
        result = pc.bit_wise_xor(result, column.cast(pa.uint64(), safe=False))
        for _ in range(2):
            result = pc.multiply(result, _ODD)
            result = pc.bit_wise_xor(result, pc.shift_right(result, _HALF))
    return result


def without_repeats(hashes: Column) -> Column:
    """The column with null for each hash that it has more than once."""
    counts = pc.value_counts(hashes)
    repeated = counts.field("values").filter(pc.greater(counts.field("counts"), 1))
    return pc.if_else(is_in(hashes, repeated), None, hashes)
