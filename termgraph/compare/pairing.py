"""Pairs the parts of two lists that have one label and one key."""

from collections.abc import Callable, Hashable, Iterable

from termgraph.compare.parts import Part

Pair = tuple[Part, Part]
_Key = Callable[[Part], Hashable]


def unique_pairs(old: list[Part], new: list[Part], key: _Key) -> list[Pair]:
    """The pairs whose key no other part of either list has."""
    return [(a[0], b[0]) for a, b in _grouped(old, new, key) if len(a) == len(b) == 1]


def pairs_in_order(old: list[Part], new: list[Part], key: _Key) -> list[Pair]:
    """Where several parts have one key, the first goes with the first."""
    return [pair for a, b in _grouped(old, new, key) for pair in zip(a, b, strict=False)]


def _grouped(old: list[Part], new: list[Part], key: _Key) -> Iterable[tuple[list[Part], ...]]:
    groups: dict[Hashable, tuple[list[Part], list[Part]]] = {}
    for at, parts in enumerate((old, new)):
        for part in parts:
            if value := key(part):
                groups.setdefault((part.label, value), ([], []))[at].append(part)
    return groups.values()
