"""A page at a time of words or of a hierarchy, in a time that does not grow with the store."""

from typing import NamedTuple

from termgraph.indexes.words.index import INFERRED, IndexedNode, WordIndex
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
    index: WordIndex, hierarchy: str, parent: IndexedNode | None, start: int, most: int
) -> list[tuple[IndexedNode, int]]:
    """What is right below a node, or else at the top; each with how many are right below it."""
    place, walk = "n" if hierarchy == "categories" else "hierarchy_group", f"{hierarchy} down"
    if parent:
        below = _BELOW.format(place=place)
        rows = index.rows(below, walk, most, start, parent.tag, getattr(parent, place))
    else:
        rows = index.rows(_TOPS, hierarchy, most, start)
    nodes, count = [IndexedNode(*row[:-1]) for row in rows], _COUNT.format(place=place)
    return [(node, index.rows(count, walk, getattr(node, place))[0][0]) for node in nodes]
