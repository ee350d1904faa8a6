"""Finds whole words within the definitions, examples, notes and fields of the word index."""

import json
from collections import defaultdict

from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.search.match import PARTLY, Match
from termgraph.text.languages import normalize_language
from termgraph.text.normalize import normalize_space, search_key, spaced_words

# SQLite can leave out the plain ASCII texts that lack the word. All others need folding first.
_TEXTS = """
SELECT owner, lang, value FROM items
WHERE (label IN ('Text', 'Trait') OR kind = 'etymology') AND serves_as IS NOT 'recording'
  AND (instr(lower(value), ?) OR length(value) != length(CAST(value AS BLOB)))
ORDER BY rowid
"""
_WORDS = """
WITH owners AS (SELECT value FROM json_each(?))
SELECT * FROM nodes AS word
WHERE headword IS NOT NULL
  AND (n IN owners OR entry IN owners OR section IN owners OR own_concept IN owners)
  AND (kind = 'sense' OR kind = 'entry' AND NOT EXISTS (SELECT 1 FROM nodes WHERE entry = word.n))
ORDER BY n
"""


def find_in_texts(index: WordIndex, words: str) -> list[Match]:
    """The senses that have a text with these words. Those with the exact spelling come first."""
    wanted, exact = spaced_words(search_key(words)), spaced_words(words)
    longest = max(wanted.split(), key=len)
    texts: dict[int, tuple[int, str, str]] = {}
    for owner, lang, value in index.rows(_TEXTS, longest):
        if value and longest in (key := search_key(value)) and wanted in spaced_words(key):
            rank = PARTLY + (exact not in spaced_words(value))
            if owner not in texts or rank < texts[owner][0]:
                texts[owner] = (rank, normalize_space(value), normalize_language(lang))

    by_owner = defaultdict(list)
    for node in map(IndexedNode._make, index.rows(_WORDS, json.dumps(list(texts)))):
        for owner in (node.n, node.entry, node.section, node.own_concept):
            if owner in texts:
                by_owner[owner].append(node)
    matches: list[Match] = []
    for owner, nodes in by_owner.items():
        rank, value, tag = texts[owner]
        # A concept's definition finds its terms in that language, and not all their translations.
        alike = [x for x in nodes if x.tag.partition("-")[0] == tag.partition("-")[0]]
        matches += (Match(rank, value, "full-text", tag, node) for node in alike or nodes)
    return sorted(matches, key=lambda match: (match.rank, match.node.place))
