"""XLIFF 1.2, whose units are `trans-unit` elements, and XLIFF 2, whose units are `segment` ones."""

from collections.abc import Iterator

from termgraph.scan.documents.passages import Document, PassageBuilder, Segment
from termgraph.scan.documents.xml_units import Element, units, words_of

_UNTRANSLATED = ("new", "needs-translation", "initial")


def read(document: Document) -> Iterator[Segment]:
    for unit in units(document, "xliff", ("trans-unit", "segment")):
        if unit.inherited.get("translate") != "no":
            yield from (_segment(document, *pair) for pair in _pairs(unit))


def _pairs(unit: Element) -> Iterator[tuple[Element, Element | None]]:
    """A unit's source and target; or those of each sentence, if a tool has marked them in both."""
    target = next(iter(unit.children("target")), None)
    sources = _sentences(next(iter(unit.children("seg-source")), None))
    if sources and (targets := _sentences(target)):
        yield from ((source, targets.get(id_)) for id_, source in sources.items())
    else:
        yield from ((source, target) for source in unit.children("source"))


def _sentences(side: Element | None) -> dict[str | None, Element]:
    marks = (x for x in side.descendants() if x.attributes.get("mtype") == "seg") if side else ()
    return {mark.attributes.get("mid"): mark for mark in marks}


def _segment(document: Document, source: Element, target: Element | None) -> Segment:
    lang = document.source_language(_language(source, "source-language", "srcLang"))
    original = words_of(source, PassageBuilder(document.name)).take(lang)
    if target is None or (words := words_of(target, PassageBuilder(document.name))).is_blank:
        return Segment(original, [])
    to = document.target_language(_language(target, "target-language", "trgLang"))
    translation = words.take(to)
    # Tools fill a target with its source until somebody translates it.
    is_copy = translation.text == original.text and target.inherited.get("state") in _UNTRANSLATED
    return Segment(original, [] if is_copy else [translation])


def _language(side: Element, *attributes: str) -> str | None:
    stated = (side.attributes.get("xml:lang"), *map(side.inherited.get, attributes))
    return next(filter(None, stated), None)
