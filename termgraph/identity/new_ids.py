"""Node ids: readable, the same on every load of a file, and made of characters that no IRI escapes.

`Sena.entry.casa` is the entry whose id in the lexicon Sena is `casa`, and `Sena.entry.casa.2` is
its third child.
"""

import re
from collections import Counter
from collections.abc import Container
from hashlib import blake2s

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.tables.columns import Column
from termgraph.tables.graph import strings

_PLAIN = re.compile(r"[A-Za-z0-9_-]{1,64}")
_OTHER = re.compile(r"[^A-Za-z0-9-]+")
_READABLE = 24


def is_plain(text: str) -> bool:
    return _PLAIN.fullmatch(text) is not None


def _segment(text: str) -> str:
    if _PLAIN.fullmatch(text):
        return text
    return f"{_OTHER.sub('_', text)[:_READABLE]}~{_digest(text.encode(errors='surrogateescape'))}"


def _segments(keys: pa.Array) -> pa.Array:
    """`_segment` for a whole column."""
    is_odd = pc.invert(pc.match_substring_regex(keys, f"^{_PLAIN.pattern}$"))
    odd = keys.filter(is_odd)
    readable = pc.replace_substring_regex(odd, _OTHER.pattern, "_")
    digests = strings([*map(_digest, odd.cast(pa.binary()).to_pylist())])
    segments = pc.binary_join_element_wise(
        pc.utf8_slice_codeunits(readable, 0, _READABLE), digests, "~"
    )
    return pc.replace_with_mask(keys, is_odd, segments)


def _digest(text: bytes) -> str:
    return blake2s(text, digest_size=6).hexdigest()


class Ids:
    """Hands out the ids of one lexicon.

    When a lexicon is read back after an edit, its nodes ask to `keep` the ids they had. Those
    are `reserved`, so that no other node is given one, even if its own node is gone.
    """

    def __init__(self, lexicon: str, reserved: Container[str] = ()) -> None:
        self._prefix = _segment(lexicon)
        self._reserved = reserved
        self._taken: set[str] = set()
        self._repeats: Counter[str] = Counter()
        # By kind, the columns of ids that are not yet in `_taken`, since few files need them there.
        self._given: dict[str, pa.Array] = {}

    def named(self, kind: str, key: str, keep: str | None = None) -> str:
        if kind in self._given:
            self._taken.update(self._given.pop(kind).to_pylist())
        return self._claim(f"{self._prefix}.{kind}.{_segment(key)}", keep)

    def child(self, parent: str, position: int, keep: str | None = None) -> str:
        if self._reserved:
            return self._claim(f"{parent}.{position}", keep)
        return f"{parent}.{position}"

    def all_named(self, kind: str, keys: Column, keep: Column) -> pa.Array:
        """`named` for a whole column, which must hold the first nodes of its kind."""
        wanted = pc.binary_join_element_wise(self._prefix, kind, _segments(strings(keys)), ".")
        if not self._reserved and pc.count_distinct(wanted).as_py() == len(wanted):
            self._given[kind] = wanted
            return wanted
        return strings(map(self._claim, wanted.to_pylist(), keep.to_pylist()))

    def all_children(self, wanted: Column, keep: Column) -> Column:
        """`child` for a whole column of parents' ids with their children's positions."""
        if not self._reserved:
            return wanted
        return strings(map(self._claim, wanted.to_pylist(), keep.to_pylist()))

    def _claim(self, wanted: str, keep: str | None) -> str:
        if keep is not None and keep not in self._taken:
            id_ = keep
        else:
            id_ = wanted
            while id_ in self._taken or id_ in self._reserved:
                self._repeats[wanted] += 1
                id_ = f"{wanted}~{self._repeats[wanted] + 1}"
        self._taken.add(id_)
        return id_
