"""Finds the keys that differ from one by a few slips: a letter more, less, wrong or swapped."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

# A shorter piece is in so many keys that it is quicker to compare them all.
_SHORTEST_PIECE = 3


def near_keys(key: str, key_lists: Iterable[str], most_slips: int) -> dict[str, int]:
    """Return each near key with its number of slips. Each list has one key to a line."""
    from rapidfuzz.distance import OSA
    from rapidfuzz.process import extract

    pieces = _pieces(f"\n{key}\n", most_slips + 1)
    found: dict[str, int] = {}
    for keys in key_lists:
        lines = list(_lines_with(pieces, f"\n{keys}\n")) if pieces else keys.split("\n")
        matches = extract(key, lines, scorer=OSA.distance, score_cutoff=most_slips, limit=None)
        found |= {near: int(slips) for near, slips, _ in matches}
    return found


def _pieces(line: str, count: int) -> list[str]:
    """Cut a line into pieces with a letter between them, so that no slip spoils two of them."""
    starts = [number * (len(line) + 1) // count for number in range(count + 1)]
    pieces = [line[start : following - 1] for start, following in pairwise(starts)]
    return pieces if min(map(len, pieces)) >= _SHORTEST_PIECE else []


def _lines_with(pieces: list[str], text: str) -> Iterator[str]:
    """A piece may start or end with a line break. The text starts and ends with one."""
    for piece in pieces:
        end = 0
        while (at := text.find(piece, end)) >= 0:
            end = text.find("\n", at + 1)
            yield text[text.rfind("\n", 0, at + 1) + 1 : end]
