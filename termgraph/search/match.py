"""Finds the nodes that a word names."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from termgraph.errors import QueryError
from termgraph.indexes.words.index import INFERRED, IndexedNode, WordIndex
from termgraph.runtime.notices import Notices
from termgraph.search.languages import tags_for
from termgraph.search.near_keys import near_keys
from termgraph.text.glosses import NEEDS_READING, bare_words, equivalents
from termgraph.text.normalize import casefold_key, normalize_space, search_key, without_tone_numbers

# How nearly a name is the word that was typed.
EXACT, BUT_FOR_CASE, BUT_FOR_ACCENTS, PARTLY = range(4)

_NAMES = """
SELECT key, value, names.kind, names.tag, basis, nodes.* FROM names JOIN nodes USING (n) WHERE
"""
_KIND_ORDER = {"headword": 0, "gloss": 2, "definition": 3}
_GLOSSES = ("gloss", "definition")
_needs_reading = re.compile(NEEDS_READING).search
_MOST_SUGGESTIONS = 5


class Match(NamedTuple):
    rank: int
    name: str
    kind: str
    """`headword`, `gloss`, `definition`, `category`, `full-text`, or the kind of a form."""
    tag: str
    node: IndexedNode

    @property
    def has_same_letters(self) -> bool:
        """Whether the name is the word that was typed, except perhaps in case."""
        return self.rank <= BUT_FOR_CASE


Filter = Callable[[Match], bool]


def find(index: WordIndex, word: str, how: str = "whole", most_slips: int = 2) -> list[Match]:
    """Every match, best first. `how` is `whole`, `prefix`, `contains` or `fuzzy`."""
    key = search_key(word)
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
        distances = _near(index, key, most_slips)
        rows = [row for near in distances for row in index.rows(f"{_NAMES} key = ?", near)]

    ranked = [_ranked(index, row, word, key, distances) for row in rows]
    if how == "whole":
        ranked += (_ranked(index, row, text, row[0], {}) for text, row in _like(index, word, key))
    return [match for _, match in sorted(ranked, key=lambda pair: pair[0])]


def _ranked(
    index: WordIndex, row: tuple[Any, ...], word: str, key: str, distances: dict[str, int]
) -> tuple[tuple[Any, ...], Match]:
    """A row of the names as a match, after the key that sorts it."""
    found, name, kind, tag, basis = row[:5]
    node = IndexedNode._make(row[5:])
    if found != key:
        rank = PARTLY + distances.get(found, 0)
    elif name == normalize_space(word):
        rank = EXACT
    else:
        rank = BUT_FOR_CASE if casefold_key(name) == casefold_key(word) else BUT_FOR_ACCENTS
    homograph = int(node.homograph or 0) if kind == "headword" else 0
    # `KANIDM` is not to come before `Kanidm`; but the senses of one entry stay together.
    is_rejected = node.term_status == "deprecated" and node.own_concept is not None
    order = (rank, _KIND_ORDER.get(kind, 1), basis == INFERRED, found, node.stub, is_rejected)
    place = (index.lexicon_order[node.lexicon], homograph, node.place)
    return (*order, *place), Match(rank, name, kind, tag, node)


def _like(index: WordIndex, word: str, key: str) -> Iterator[tuple[str, tuple[Any, ...]]]:
    """The names that a word is when it is read as a gloss, or without its tones.

    `to run` finds the gloss `run`, and `le⁵⁵` the word `le³³`.
    Yields the text that was searched for, and the row that it found.
    """

    def named(text: str) -> Iterator[tuple[Any, ...]]:
        return ((*row[:4], INFERRED, *row[5:]) for row in index.rows(f"{_NAMES} key = ?", text))

    if _needs_reading(word) and len(parts := equivalents(word)) == 1:
        in_any_language = {parts[0], *bare_words(parts[0], is_english=False)}
        in_english = {parts[0], *bare_words(parts[0], is_english=True)}
        for text in sorted(in_english - {normalize_space(word)}):
            for row in named(search_key(text)):
                is_meant = text in in_any_language or row[3].partition("-")[0] == "en"
                if row[2] in _GLOSSES and is_meant:
                    yield text, row
    if (toneless := without_tone_numbers(key)) != key:
        for row in named(toneless):
            is_spelling = row[2] not in (*_GLOSSES, "category")
            if is_spelling and index.mapping(IndexedNode._make(row[5:])).has_tone_numbers:
                yield word, row


def spelled(index: WordIndex, name: str) -> list[Match]:
    """The matches that have just this name, in the order of their lexicons and their files."""
    rows = index.rows(f"{_NAMES} key = ? AND value = ?", search_key(name), name)
    found = (Match(EXACT, name, x[2], x[3], IndexedNode._make(x[5:])) for x in rows)
    return sorted(found, key=lambda match: (index.lexicon_order[match.node.lexicon], match.node.n))


def closest(matches: Iterable[Match]) -> list[Match]:
    """Keep only the best spelling, so that `essen` is not taken for `Essen`; and each node once."""
    matches = list(matches)
    return once_each(match for match in matches if match.rank == matches[0].rank)


def once_each(matches: Iterable[Match]) -> list[Match]:
    first: dict[int, Match] = {}
    for match in matches:
        first.setdefault(match.node.n, match)
    return list(first.values())


def is_word(match: Match) -> bool:
    return match.kind not in (*_GLOSSES, "category")


def is_gloss(match: Match) -> bool:
    return match.kind in _GLOSSES


def senses_named(matches: list[Match]) -> list[Match]:
    """Keep the best spelling among words, and glosses in any case; or else other accents."""
    near = [match for match in matches if match.has_same_letters] or matches
    return closest(filter(is_word, near)) + once_each(filter(is_gloss, near))


def note_no_match(index: WordIndex, word: str, wanted: Filter, notices: Notices) -> None:
    if not index.vocabulary["lexicons"]:
        notices.add("the store is empty", "load a file first")
        return
    for slips in (1, 2):
        near = dict.fromkeys(x.name for x in find(index, word, "fuzzy", slips) if wanted(x))
        if len(near) >= _MOST_SUGGESTIONS:
            break
    names = ", ".join(map(repr, list(near)[:_MOST_SUGGESTIONS]))
    hint = f"did you mean {names}?" if near else "no word has a similar spelling"
    if others := [match for match in find(index, word) if not wanted(match)]:
        kinds = dict.fromkeys(" ".join(filter(None, (m.tag, m.kind))) for m in others)
        hint = f"your options exclude the matches that the store has: {', '.join(kinds)}"
    notices.add(f"no match for {word!r}", hint)


def in_scope(index: WordIndex, lang: str | None, lexicon: str | None, notices: Notices) -> Filter:
    """A filter for the matches in this language and this lexicon. A category has no language."""
    check_lexicon(index, lexicon)
    tags = tags_for(lang, index.vocabulary["languages"], notices)

    def accepts(match: Match) -> bool:
        is_in_language = tags is None or match.tag in tags or match.kind == "category"
        return is_in_language and lexicon in (None, match.node.lexicon)

    return accepts


def check_lexicon(index: WordIndex, name: str | None) -> None:
    if name is not None and name not in index.vocabulary["lexicons"]:
        raise unknown("lexicon", name, index.vocabulary["lexicons"])


def unknown(what: str, name: str, choices: Iterable[str]) -> QueryError:
    listed = ", ".join(choices)
    hint = f"the choices are: {listed}" if listed else "there are none"
    return QueryError(f"{name!r} is not a known {what}; {hint}")


def choose(what: str, name: str, choices: Iterable[str]) -> str:
    """The choice that a name means, in whatever case it is typed."""
    by_key = {casefold_key(choice): choice for choice in choices}
    if casefold_key(name) not in by_key:
        raise unknown(what, name, by_key.values())
    return by_key[casefold_key(name)]


def _near(index: WordIndex, key: str, most_slips: int) -> dict[str, int]:
    """The keys within one slip of the finger, or within two for a longer word."""
    most = 1 if len(key) <= 4 else most_slips
    return near_keys(key, index.key_lists(len(key) - most, len(key) + most), most)
