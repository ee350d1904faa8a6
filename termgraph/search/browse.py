"""A page at a time of words or of a hierarchy."""

from typing import NamedTuple

from termgraph.indexes.words.index import INFERRED, IndexedNode, WordIndex
from termgraph.search.concept_names import shown_in
from termgraph.text.normalize import search_key

HIERARCHIES = ("kinds", "parts", "categories")
_LAST = "\U0010ffff"
_WORDS = """
SELECT value, names.tag FROM names {join} WHERE key >= ?1 AND key < ?2 AND {only}
GROUP BY key, value ORDER BY key LIMIT ?3
"""
_IN_LEXICON = {
    "join": "CROSS JOIN nodes USING (n)",
    "only": "names.kind = 'headword' AND basis IS NULL AND lexicon = ?4",
}
# SQLite takes the other columns from the row that has the least value.
_BELOW = """
SELECT nodes.*, min((tag != ?4) + 2 * (headword IS NULL))
FROM steps CROSS JOIN nodes USING (n) WHERE walk = ?1 AND origin = ?5
GROUP BY {place} ORDER BY kind != 'category', headword COLLATE NOCASE, n LIMIT ?2 OFFSET ?3
"""
_TOPS = """
SELECT nodes.*, 0 FROM tops CROSS JOIN nodes USING (n) WHERE hierarchy = ?1
ORDER BY lexicon, iif(kind = 'category', meaning, ''), headword COLLATE NOCASE, n LIMIT ?2 OFFSET ?3
"""
_COUNT = """
SELECT count(DISTINCT {place}) FROM steps CROSS JOIN nodes USING (n) WHERE walk = ? AND origin = ?
"""


class Word(NamedTuple):
    text: str
    lang: str


def starting_with(index: WordIndex, text: str, most: int) -> list[Word]:
    key = search_key(text)
    statement = _WORDS.format(join="", only=f"basis IS NOT '{INFERRED}'")
    return [Word(*row) for row in index.rows(statement, key, key + _LAST, most)] if key else []


def nearest(index: WordIndex, text: str, most: int) -> list[Word]:
    """The words that share the longest start with a text."""
    starts = (text[:length] for length in range(min(len(text), 40), 0, -1))
    return next(filter(None, (starting_with(index, start, most) for start in starts)), [])


def headwords_from(index: WordIndex, lexicon: str, text: str, most: int) -> list[Word]:
    statement = _WORDS.format_map(_IN_LEXICON)
    return [Word(*row) for row in index.rows(statement, search_key(text), _LAST, most, lexicon)]


def node_with_id(index: WordIndex, id_: str) -> IndexedNode | None:
    return next(iter(index.where("id = ?", id_)), None)


def senses_of(index: WordIndex, node: IndexedNode) -> list[IndexedNode]:
    """What a node's page shows: a concept's terms, an entry's senses, or a sense alone."""
    if node.kind == "concept":
        return index.same_concept(node)
    senses = index.where("entry = ?", node.n) if node.kind == "entry" else []
    return sorted(senses, key=lambda sense: sense.place) or [node]


def level(
    index: WordIndex, hierarchy: str, parent: IndexedNode | None, part: slice, tag: str = ""
) -> list[tuple[IndexedNode, int]]:
    """A part of what is right below a node, or else at the top; each with how many are below it.

    Concepts are shown in the language of `tag`, or else in that of the node.
    """
    place, walk = "n" if hierarchy == "categories" else "hierarchy_group", f"{hierarchy} down"
    tag = tag or (parent.tag if parent else "")
    # The order of concepts depends on the terms that they are shown by, so all must be named.
    names_all = hierarchy != "categories"
    start, most = (0, -1) if names_all else (part.start, part.stop - part.start)
    if parent:
        rows = index.rows(
            _BELOW.format(place=place), walk, most, start, tag, getattr(parent, place)
        )
    else:
        rows = index.rows(_TOPS, hierarchy, most, start)
    nodes, count = [IndexedNode(*row[:-1]) for row in rows], _COUNT.format(place=place)
    if names_all:
        named = (shown_in(index, node, tag) for node in nodes)
        nodes = sorted(named, key=lambda x: ("" if parent else x.lexicon, _sorted_as(x)))[part]
    return [(node, index.rows(count, walk, getattr(node, place))[0][0]) for node in nodes]


def is_used(index: WordIndex, hierarchy: str, parent: IndexedNode | None) -> bool:
    """Whether anything is below a node in a hierarchy, or else at its top."""
    if parent is None:
        return bool(index.rows("SELECT 1 FROM tops WHERE hierarchy = ? LIMIT 1", hierarchy))
    place = parent.n if hierarchy == "categories" else parent.hierarchy_group
    statement = "SELECT 1 FROM steps WHERE walk = ? AND origin = ? LIMIT 1"
    return bool(index.rows(statement, f"{hierarchy} down", place))


def _sorted_as(node: IndexedNode) -> tuple[bool, str]:
    """Words go before the concepts that have only an IRI."""
    return node.kind == "concept", search_key(node.headword or "")
