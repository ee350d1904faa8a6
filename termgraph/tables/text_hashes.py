"""A hash of text that is quick both for one value and for a column of millions."""

import numpy as np
import numpy.typing as npt
import pyarrow as pa

# A hash is the remainder of the text's bytes, read as one number, after division by this prime.
_PRIME = 2_654_435_761
_WORD = 8
_MASKS = np.array([(1 << 8 * size) - 1 for size in range(_WORD + 1)], np.uint64)
# Few enough for their numbers to stay in the processor's cache.
_AT_A_TIME = 1 << 14
_FEW_VALUES = 200

Hashes = npt.NDArray[np.uint64]


def hash_of(text: str) -> int:
    return int.from_bytes(text.encode(errors="surrogatepass"), "little") % _PRIME


def hashes_of(texts: pa.Array) -> Hashes:
    """`hash_of` each value of an array that has no nulls."""
    if len(texts) <= _FEW_VALUES:
        return np.fromiter(map(hash_of, texts.to_pylist()), np.uint64, len(texts))
    starts = range(0, len(texts), _AT_A_TIME)
    return np.concatenate([_by_words(texts.slice(start, _AT_A_TIME)) for start in starts])


def _by_words(texts: pa.Array) -> Hashes:
    _, offsets, data = texts.buffers()
    bounds = np.frombuffer(offsets, np.int32, len(texts) + 1, 4 * texts.offset).astype(np.int64)
    padded = data[bounds[0] : bounds[-1]].to_pybytes() + bytes(_WORD)
    # Overlapping words: one starts at each byte.
    words = np.ndarray(len(padded) - _WORD + 1, "<u8", padded, strides=1)
    hashes = np.zeros(len(texts), np.uint64)
    rows, starts, left = np.arange(len(texts)), bounds[:-1] - bounds[0], np.diff(bounds)
    weight = 1
    while len(rows):
        word = words[starts] & _MASKS[np.minimum(left, _WORD)]
        hashes[rows] = _remainder(hashes[rows] + _remainder(word) * np.uint64(weight))
        goes_on = left > _WORD
        rows, starts, left = rows[goes_on], starts[goes_on] + _WORD, left[goes_on] - _WORD
        weight = (weight << 8 * _WORD) % _PRIME
    return hashes


def _remainder(numbers: Hashes) -> Hashes:
    """NumPy divides by a constant several times faster than it takes a remainder."""
    prime = np.uint64(_PRIME)
    return numbers - numbers // prime * prime
