"""Content patterns, such as `title, (para | #TEXT)*`.

A pattern becomes a position automaton, which never backtracks, so no pattern can make it hang.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from termgraph.runtime.limits import DEEPEST

TEXT = "#TEXT"
_TOKEN = re.compile(r"[(),|?*+]|[^\s(),|?*+]+")
_NAME = re.compile(rf"{TEXT}|[^\W\d][\w.:-]*")
_MOST_TOKENS = 2_000


class _Part(NamedTuple):
    """The positions that a part of a pattern can start and end with."""

    first: frozenset[int]
    last: frozenset[int]
    may_be_empty: bool


class Pattern:
    def __init__(self, text: str) -> None:
        """Raises ValueError."""
        self._tokens = _TOKEN.findall(text)[::-1]
        if len(self._tokens) > _MOST_TOKENS:
            raise ValueError(f"it has over {_MOST_TOKENS:,} parts")
        # Position 0 is the start.
        self._names = [""]
        self._next: list[set[int]] = [set()]
        whole = self._group(0)
        if self._tokens:
            raise ValueError(f"{self._tokens[-1]!r} is out of place")
        self._next[0] |= whole.first
        self._ends = whole.last | {0} if whole.may_be_empty else whole.last

    def mismatch(self, names: Iterable[str]) -> tuple[int, list[str]] | None:
        """Where the names stop fitting, and which would fit there. None if they match."""
        positions, count = {0}, 0
        for name in names:
            reached = {to for at in positions for to in self._next[at] if self._names[to] == name}
            if not reached:
                break
            positions, count = reached, count + 1
        else:
            if not self._ends.isdisjoint(positions):
                return None
        return count, sorted({self._names[to] for at in positions for to in self._next[at]})

    def _group(self, depth: int) -> _Part:
        if depth > DEEPEST:
            raise ValueError(f"its brackets are nested more than {DEEPEST} deep")
        part = self._particle(depth)
        sign = self._tokens[-1] if self._tokens else None
        while sign in (",", "|") and self._take(sign):
            other = self._particle(depth)
            part = self._sequence(part, other) if sign == "," else _either(part, other)
        return part

    def _particle(self, depth: int) -> _Part:
        if self._take("("):
            part = self._group(depth + 1)
            if not self._take(")"):
                raise ValueError("a bracket is not closed, or holds both , and |")
        elif self._tokens and _NAME.fullmatch(self._tokens[-1]):
            own = frozenset([len(self._names)])
            self._names.append(self._tokens.pop())
            self._next.append(set())
            part = _Part(own, own, may_be_empty=False)
        else:
            raise ValueError("a name is missing")
        sign = next(filter(self._take, "?*+"), None)
        if sign in ("*", "+"):
            self._connect(part, part)
        return part._replace(may_be_empty=True) if sign in ("?", "*") else part

    def _sequence(self, a: _Part, b: _Part) -> _Part:
        self._connect(a, b)
        return _Part(
            a.first | b.first if a.may_be_empty else a.first,
            a.last | b.last if b.may_be_empty else b.last,
            a.may_be_empty and b.may_be_empty,
        )

    def _connect(self, a: _Part, b: _Part) -> None:
        for position in a.last:
            self._next[position] |= b.first

    def _take(self, token: str) -> bool:
        return self._tokens[-1:] == [token] and bool(self._tokens.pop())


def _either(a: _Part, b: _Part) -> _Part:
    return _Part(a.first | b.first, a.last | b.last, a.may_be_empty or b.may_be_empty)
