"""TMX, in which a unit has a variant for each of any number of languages."""

from collections.abc import Iterator

from termgraph.scan.documents.passages import Document, Passage, PassageBuilder, Segment
from termgraph.scan.documents.xml_units import Element, units, words_of
from termgraph.text.languages import distance, is_same_language, normalize_language

_ANY_LANGUAGE = "*all*"


def read(document: Document) -> Iterator[Segment]:
    default = None
    for unit in units(document, "tmx", ("header", "tu")):
        stated = unit.attributes.get("srclang") or default
        if unit.name == "header":
            default = stated
            continue
        lang = document.source_language(None if stated == _ANY_LANGUAGE else stated)
        variants = list(_variants(document, unit))
        source = _source(variants, lang)
        targets = [x for x in variants if x is not source and _is_wanted(x, document.to)]
        if source:
            yield Segment(source, targets)
        elif targets:
            kind = f"a unit has no variant in {lang!r}"
            document.notices.add(kind, "its translations are scanned as texts", unit.place.line)
            yield from map(Segment, targets)


def _variants(document: Document, unit: Element) -> Iterator[Passage]:
    for variant in unit.children("tuv"):
        if not (lang := variant.attributes.get("xml:lang") or variant.attributes.get("lang")):
            raise document.error("this <tuv> has no xml:lang", variant.place.line)
        for segment in variant.children("seg"):
            if not (words := words_of(segment, PassageBuilder(document.name))).is_blank:
                yield words.take(lang)


def _source(variants: list[Passage], lang: str) -> Passage | None:
    """The variant that has the source's tag, or else the first in its language."""
    alike = [x for x in variants if is_same_language(x.lang, lang)]
    same = (x for x in alike if normalize_language(x.lang) == normalize_language(lang))
    return next(same, alike[0] if alike else None)


def _is_wanted(variant: Passage, to: str | None) -> bool:
    return not to or distance(normalize_language(to), normalize_language(variant.lang)) is not None
