"""What is one step away from a word: its relations, its categories and its translations."""

from collections.abc import Iterator

from termgraph.notices import Notices
from termgraph.questions import finding
from termgraph.questions.articles import article, incoming
from termgraph.questions.finding import Match, closest, find, is_word
from termgraph.questions.index import Node, WordIndex
from termgraph.questions.languages import tags_for
from termgraph.rows import Rows

_COLUMNS = (
    *("source", "relation", "lemma", "lang", "restriction"),
    *("source_lang", "meaning", "lexicon", "source_id", "id"),
)
# A relation, the lemma, language and id of where it leads, and a restriction in words.
_Edge = tuple[str, str | None, str | None, str | None, str | None]


def neighbourhood(index: WordIndex, word: str, lang: str | None, lexicon: str | None) -> Rows:
    notices = Notices()
    finding.check_lexicon(index, lexicon)
    tags = tags_for(lang, index.vocabulary["languages"], notices)

    def wanted(match: Match) -> bool:
        is_named = is_word(match) and (tags is None or match.tag in tags)
        return is_named and lexicon in (None, match.node.lexicon)

    senses = [match.node for match in closest(filter(wanted, find(index, word)))]
    rows = around(index, senses)
    if not senses:
        finding.note_no_match(index, word, wanted, notices)
    elif not rows:
        notices.add(f"{word!r} has no neighbours", "no relation, category or translation")
    rows.warnings = tuple(notices)
    return rows


def around(index: WordIndex, senses: list[Node]) -> Rows:
    values = (
        (x.lemma, relation, lemma, lang, restriction, x.lang, x.meaning, x.lexicon, x.id, id_)
        for x in senses
        for relation, lemma, lang, id_, restriction in _edges(index, x)
    )
    return Rows(_COLUMNS, values, view="picture")


def _edges(index: WordIndex, sense: Node) -> Iterator[_Edge]:
    found = article(index, sense)
    for item in found["translations"]:
        yield "translation", item["lemma"], item["lang"], item["id"], item["restriction"]
    for item in found["glosses"]:
        yield "gloss", item["value"], item["lang"], None, None
    for item in found["relations"]:
        yield item["type"], item["lemma"], item["lang"], item["id"], None
    for source, restriction in incoming(index, sense):
        yield "translation of", source.lemma, source.lang, source.id, restriction
    for item in found["categories"]:
        yield "category", item["name"], None, item["id"], None
