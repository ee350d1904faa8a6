"""Finds the nodes that a word names."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from termgraph.errors import QueryError
from termgraph.graph.keys import folded, loose, tidy
from termgraph.notices import Notices
from termgraph.questions.index import Node, WordIndex

# How nearly a name is the word that was typed.
EXACT, BUT_FOR_CASE, BUT_FOR_ACCENTS, PARTLY = range(4)

_NAMES = "SELECT key, value, names.kind, names.tag, nodes.* FROM names JOIN nodes USING (n) WHERE"
_KIND_ORDER = {"headword": 0, "gloss": 2}
_MOST_SUGGESTIONS = 5


class Match(NamedTuple):
    rank: int
    name: str
    kind: str
    """`headword`, `gloss`, `category`, or the kind of a form."""
    tag: str
    node: Node


Filter = Callable[[Match], bool]


def find(index: WordIndex, word: str, how: str = "whole") -> list[Match]:
    """Every match, best first. `how` is `whole`, `prefix`, `contains` or `fuzzy`."""
    key = folded(word)
    if not key:
        raise QueryError("the word is empty")
    distances: dict[str, int] = {}
    if how == "whole":
        rows = index.rows(f"{_NAMES} key = ?", key)
    elif how == "prefix":
        rows = index.rows(f"{_NAMES} key >= ? AND key < ?", key, key + "\U0010ffff")
    elif how == "contains":
        rows = index.rows(f"{_NAMES} instr(key, ?)", key)
    else:
        distances = _near(index, key)
        rows = [row for near in distances for row in index.rows(f"{_NAMES} key = ?", near)]

    typed = tidy(word)
    matches = []
    for found, name, kind, tag, *node in rows:
        if found != key:
            rank = PARTLY + distances.get(found, 0)
        elif name == typed:
            rank = EXACT
        else:
            rank = BUT_FOR_CASE if loose(name) == loose(word) else BUT_FOR_ACCENTS
        match = Match(rank, name, kind, tag, Node(*node))
        matches.append(((rank, _KIND_ORDER.get(kind, 1), found, match.node.stub, node[0]), match))
    return [match for _, match in sorted(matches)]


def closest(matches: Iterable[Match]) -> list[Match]:
    """Only the best spelling, so that `essen` is not taken for `Essen`; and each node once."""
    matches = list(matches)
    return once_each(match for match in matches if match.rank == matches[0].rank)


def once_each(matches: Iterable[Match]) -> list[Match]:
    first: dict[int, Match] = {}
    for match in matches:
        first.setdefault(match.node.n, match)
    return list(first.values())


def is_word(match: Match) -> bool:
    return match.kind not in ("gloss", "category")


def note_no_match(index: WordIndex, word: str, wanted: Filter, notices: Notices) -> None:
    if not index.vocabulary["lexicons"]:
        notices.add("the store is empty", "load a file first")
        return
    near = dict.fromkeys(match.name for match in find(index, word, "fuzzy") if wanted(match))
    names = ", ".join(map(repr, list(near)[:_MOST_SUGGESTIONS]))
    hint = f"did you mean {names}?" if near else "nothing is spelled nearly so"
    if others := [match for match in find(index, word) if not wanted(match)]:
        kinds = dict.fromkeys(" ".join(filter(None, (m.tag, m.kind))) for m in others)
        hint = f"it is there, but not as asked for: {', '.join(kinds)}"
    notices.add(f"no match for {word!r}", hint)


def check_lexicon(index: WordIndex, name: str | None) -> None:
    if name is not None and name not in index.vocabulary["lexicons"]:
        raise unknown("lexicon", name, index.vocabulary["lexicons"])


def unknown(what: str, name: str, choices: Iterable[str]) -> QueryError:
    listed = ", ".join(choices)
    hint = f"the choices are: {listed}" if listed else "there are none"
    return QueryError(f"{name!r} is not a known {what}; {hint}")


def choose(what: str, name: str, choices: Iterable[str]) -> str:
    """The choice that a name means, in whatever case it is typed."""
    by_key = {loose(choice): choice for choice in choices}
    if loose(name) not in by_key:
        raise unknown(what, name, by_key.values())
    return by_key[loose(name)]


def _near(index: WordIndex, key: str) -> dict[str, int]:
    """The keys within one slip of the finger, or within two for a longer word."""
    from rapidfuzz.distance import OSA
    from rapidfuzz.process import extract

    most = 1 if len(key) <= 4 else 2
    found = extract(key, index.keys, scorer=OSA.distance, score_cutoff=most, limit=None)
    return {near: int(distance) for near, distance, _ in found}
