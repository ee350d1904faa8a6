"""Writes GlossXML from a lexicon of another format."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from termgraph.convert.source import Source, Term
from termgraph.formats.base import FormatContext
from termgraph.formats.glossxml.grammar import PROPERTIES
from termgraph.formats.xml.building import element, records_here, write_document
from termgraph.schema.mapping import FormatMapping


def adapt(ctx: FormatContext, source: Source) -> None:
    def entries() -> Iterator[Element]:
        for term in source.terms:
            term.take()
            subject = next((source.take_category(*pair) for pair in source.categories(term)), None)
            content = _content(term, source, ctx.mapping)
            yield element("Entry", *content, Language=term.lang, Subject=subject)
            ctx.advance(1)

    write_document(ctx.path, element("Lexicon", records_here()), entries())


def _content(term: Term, source: Source, mapping: FormatMapping) -> Iterator[Element]:
    def texts(label: str, kind: str, most: int | None = None) -> list[str]:
        return [source.text_in(node, term.lang) for node in term.written(label, kind)[:most]]

    def pos() -> str | None:
        return source.value(term, "pos", mapping, is_open=False)

    yield element("Term", term.headword)
    yield from (element("Definition", x, PartOfSpeech=pos()) for x in texts("Text", "definition"))
    links = [(source.link_type(x, mapping, is_open=False), x.target) for x in source.links(term)]
    links += (("Synonym", mate) for mate in source.synonyms(term) if mate.status != "deprecated")
    named = dict.fromkeys((name, target.headword) for name, target in links)
    yield from (element(name, lemma) for name, lemma in named)
    yield from (element("Pronunciation", text) for text in texts("Form", "pronunciation"))
    for (lemma, lang), equivalent in {
        (x.word, x.locale): x for x in source.equivalents(term)
    }.items():
        quality = None if equivalent.is_exact else "Loose"
        yield element("Translation", lemma, Language=lang, Quality=quality, PartOfSpeech=pos())
    for equivalent in source.equivalents(term):
        source.take_equivalent(equivalent)
    yield from (element("Etymology", text) for text in texts("Text", "etymology", 1))
    if term.status == "deprecated":
        term.sense.take("status")
        yield element("UsageNotes", "Deprecated.")
    yield from (
        element("UsageNotes", text) for text in texts("Text", "usage") + texts("Text", "note")
    )
    yield from (element("UsageCitation", text) for text in texts("Text", "example"))
    yield from (
        element(name, v) for name, prop in PROPERTIES.items() if (v := term.sense.take(prop))
    )
