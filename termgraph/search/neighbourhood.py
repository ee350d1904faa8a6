"""What is one step away from a word: its relations, its categories and its translations."""

from collections.abc import Iterator
from typing import Any

from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notices
from termgraph.search.match import Match, closest, find, in_scope, is_word, note_no_match
from termgraph.search.sense_details import article, incoming

_COLUMNS = (
    *("source", "relation", "lemma", "lang", "restriction"),
    *("source_lang", "meaning", "lexicon", "source_id", "id"),
    *("source_headword", "headword", "formation", "term_status", "equivalence"),
)
_OF_THE_TARGET = ("headword", "formation", "term_status", "equivalence")


def neighbourhood(index: WordIndex, word: str, lang: str | None, lexicon: str | None) -> Rows:
    notices = Notices()
    is_in_scope = in_scope(index, lang, lexicon, notices)

    def wanted(match: Match) -> bool:
        return is_word(match) and is_in_scope(match)

    senses = [match.node for match in closest(filter(wanted, find(index, word)))]
    rows = around(index, senses)
    if not senses:
        note_no_match(index, word, wanted, notices)
    elif not rows:
        notices.add(f"{word!r} has no neighbours", "it has no relation, category or translation")
    rows.warnings = tuple(notices)
    return rows


def around(index: WordIndex, senses: list[IndexedNode]) -> Rows:
    values = (
        (
            *(x.lemma, relation, word["lemma"], word.get("lang"), word.get("restriction")),
            *(x.lang, x.meaning, x.lexicon, x.id, word.get("id"), x.label),
            *map(word.get, _OF_THE_TARGET),
        )
        for x in senses
        for relation, word in _edges(index, x)
    )
    return Rows(_COLUMNS, values, view="picture")


def _edges(index: WordIndex, sense: IndexedNode) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each relation, and the word that it leads to."""
    found = article(index, sense)
    yield from (("translation", item) for item in found["translations"])
    glosses = (*found["glosses"], *found["reversals"], *found["definitions as glosses"])
    for text, lang in dict.fromkeys((gloss["value"], gloss["lang"]) for gloss in glosses):
        yield "gloss", {"lemma": text, "headword": text, "lang": lang}
    yield from ((item["type"], item) for item in found["relations"])
    for source, restriction in incoming(index, sense):
        yield "translation of", source._asdict() | {"restriction": restriction}
    yield from (("category", item | {"lemma": item["name"]}) for item in found["categories"])
