"""Makes a GlossXML lexicon of one in another format. Its links name their targets by word."""

from termgraph.convert.conversion import Conversion
from termgraph.formats.glossxml.grammar import PROPERTIES
from termgraph.model.nodes import Sense, Text

EMPTY_DOCUMENT = "<Lexicon>\n</Lexicon>"


def adapt(conversion: Conversion) -> None:
    for term in conversion.source.terms:
        _add_entry(conversion, term)


def _add_entry(conversion: Conversion, term: Sense) -> None:
    def add(label: str, kind: str, texts: list[Text], **properties: str | None) -> None:
        for value in [conversion.text_in(text, term.lang) for text in texts]:
            target.add(label, sense, kind=kind, value=value, **properties)

    target = conversion.target
    entry = target.add("Entry", lemma=conversion.headword(term), lang=term.lang)
    own = {name: conversion.mark_used(term, name) or None for name in PROPERTIES.values()}
    sense = target.add("Sense", entry, subject=next(conversion.subjects(term), None), **own)
    definitions, translations = term.texts("definition"), conversion.translations(term)
    # Only these two have a place for the part of speech.
    pos = conversion.value(term, "pos", is_open=False) if definitions or translations else None
    add("Text", "definition", definitions, pos=pos)
    links = [(conversion.relation_type(x, is_open=False), x.target) for x in term.relations()]
    links += (("Synonym", x) for x in conversion.synonyms(term, with_deprecated=False))
    for type_, word in dict.fromkeys((type_, other.headword) for type_, other in links):
        target.relate(sense, target.stub(word, term.lang), type=type_)
    add("Form", "pronunciation", term.forms("pronunciation"))
    for key, x in {(conversion.translation(x), x.locale): x for x in translations}.items():
        transfer = target.add(
            "Transfer", sense, equivalence=None if x.is_exact else "Loose", pos=pos
        )
        target.connect("TARGET", transfer, target.stub(*key))
    add("Text", "etymology", term.texts("etymology")[:1])
    if term.term_status == "deprecated":
        conversion.mark_used(term, "status")
        target.add("Text", sense, kind="usage", value="Deprecated.")
    add("Text", "usage", term.texts("usage") + term.texts("note"))
    add("Text", "example", term.texts("example"))
