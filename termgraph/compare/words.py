"""Gives the words of a lexicon as parts that are the same for every format."""

from collections.abc import Iterator

from termgraph.compare.parts import Part, Role
from termgraph.formats.olif.keys import UNKNOWN_KEYS
from termgraph.model.nodes import Sense
from termgraph.model.view import LexiconView
from termgraph.output.phrases import relation_name
from termgraph.schema.mapping import INVERSE
from termgraph.tables.graph import Graph, Row
from termgraph.text.languages import normalize_language, primary_language
from termgraph.text.normalize import normalize_space

TRANSLATION, SUBJECT = "translation", "subject"
# The role of each field that leads to another word.
LINKS = {relation_name(role): role for role in ("broader", "whole", "synonym")}
_TEXTS = ("definition", "note", "example")


def words_of_lexicon(graph: Graph, side: int) -> list[Part]:
    """A part for each term. Its row has the `term`, and a field's row has its own `node`."""
    words = {term: _word(term, side) for term in LexiconView(graph).terms}
    for term, word in words.items():
        for row in _fields(term):
            _add_field(word, row)
        links = [(x.role, x.target) for x in term.relations()]
        for role, target in (*links, *(("synonym", x) for x in term.synonyms)):
            for start, meaning, end in ((term, role, target), (target, INVERSE[role], term)):
                if start in words and (kind := relation_name(meaning)) in LINKS:
                    _add_field(words[start], {"kind": kind, "value": end.headword, "leads_to": end})
    return list(words.values())


def word_key(part: Part) -> tuple[str, str]:
    """The language and the spelling of a word, or of a translation."""
    word = part.facts.get("lemma") or part.facts["value"]
    return primary_language(part.row.get("lang")), str(word)


def _word(term: Sense, side: int) -> Part:
    pos = term.part_of_speech or term.pos
    pos = None if UNKNOWN_KEYS["pos"] in (pos, term.pos) else pos
    facts = {"lemma": normalize_space(term.headword), "pos": pos, "status": term.term_status}
    row = {"id": term.id, "term": term, "entry": {}, "lang": term.lang, "headword": term.headword}
    row |= facts | {"subject": next(_subjects(term), None)}
    given = {name: value for name, value in facts.items() if value}
    return Part("Sense", row, side, slot=("Sense",), facts=dict(given))


def _fields(term: Sense) -> Iterator[Row]:
    for text in term.texts(*_TEXTS):
        yield {"kind": text.kind, "lang": text.lang or term.lang, "value": text.value, "node": text}
    for x in term.translations():
        yield {
            "kind": TRANSLATION,
            "lang": x.lang,
            "value": x.word,
            "node": x.node,
            "leads_to": x.target,
        }
    yield from ({"kind": SUBJECT, "name": SUBJECT, "value": name} for name in _subjects(term))


def _subjects(term: Sense) -> Iterator[str]:
    return (x.name for _, x in term.subjects if x.name != UNKNOWN_KEYS["subject"])


def _add_field(word: Part, row: Row) -> None:
    # A subject is a trait, since it does not tell one word from another as a text does.
    label, kind = "Trait" if row["kind"] == SUBJECT else "Text", row["kind"]
    slot = (label, kind, normalize_language(row.get("lang")))
    facts = {"value": normalize_space(row["value"])}
    if facts["value"] and not any((x.slot, x.facts) == (slot, facts) for x in word.children):
        role = Role.NODE if kind == "definition" else Role.ONE_OF_MANY
        word.adopt(Part(label, row, word.side, role, slot=slot, facts=dict(facts)))
