"""Writes OLIF from a lexicon of another format."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from termgraph.convert.source import Source, Term
from termgraph.formats.base import FormatContext
from termgraph.formats.xml.building import element, records_here, write_document
from termgraph.schema.mapping import GROUPS, DataCategory
from termgraph.text.languages import is_same_language, normalize_language
from termgraph.text.normalize import casefold_key, normalize_space

# OLIF needs all five keys, so these stand in for the ones that are not known.
_UNKNOWN = {"ptOfSpeech": "other", "subjField": "general", "semReading": "1"}
_VALUED = ("gender", "number")


def adapt(ctx: FormatContext, source: Source) -> None:
    lang = source.lexicon.take("admin_lang")
    header = element("header", element("contentInfo"), CreaTool="termgraph", AdminLang=lang)
    root = element("olif", header, element("body", records_here()), OlifVersion="2.1")
    write_document(ctx.path, root, _Converter(ctx, source).entries())


class _Converter:
    def __init__(self, ctx: FormatContext, source: Source) -> None:
        self._ctx, self._source = ctx, source
        self._readings: Counter[tuple[str, str]] = Counter()

    def entries(self) -> Iterator[Element]:
        for term in self._source.terms:
            term.take()
            groups = self._data_categories(term)
            general = groups.pop("generalDC", None)
            blocks = [element(name, *groups[name]) for name in GROUPS if name in groups]
            mono = element(
                "mono",
                self._keys(term),
                element("monoDC", *blocks) if blocks else None,
                element("generalDC", *general) if general else None,
                MonoUserId=term.id,
            )
            concept = term.concept.take("id") if term.concept else None
            yield element("entry", mono, *self._links(term), ConceptUserId=concept)
            self._ctx.advance(1)

    def _keys(self, term: Term) -> Element:
        source, word = (
            self._source,
            (normalize_space(term.headword), casefold_key(term.lang or "und")),
        )
        self._readings[word] += 1
        return _keys(
            term.headword,
            term.lang,
            ptOfSpeech=source.value(term, "pos", self._ctx.mapping, is_open=False),
            subjField=next((source.take_category(*pair) for pair in source.categories(term)), None),
            semReading=str(self._readings[word]),
        )

    def _data_categories(self, term: Term) -> dict[str, list[Element]]:
        groups = defaultdict(list)
        for name, category in self._ctx.mapping.data_categories.items():
            for value, lang in self._values(term, name, category):
                groups[category.group].append(element(name, value, xml_lang=lang))
        return dict(groups)

    def _values(
        self, term: Term, name: str, category: DataCategory
    ) -> Iterator[tuple[str, str | None]]:
        source, mapping, prop = self._source, self._ctx.mapping, category.target
        if category.label != "Sense":
            yield from map(source.text, term.written(category.label, prop))
            return
        value = term.sense.row.get(prop)
        if prop == "status":
            value = source.status(term, mapping)
        elif prop in _VALUED:
            value = value and source.value(term, prop, mapping, is_open=False)
        elif value in mapping.values.get(name, [value]):
            term.sense.take(prop)
        else:
            value = None
        if value:
            yield value, None

    def _links(self, term: Term) -> Iterator[Element]:
        """A cross-reference must stay in its language, and a transfer must leave it."""
        source = self._source
        for link in source.links(term):
            if is_same_language(link.target.lang or "und", term.lang or "und"):
                type_ = source.link_type(link, self._ctx.mapping, is_open=False)
                keys, id_ = _named(link.target, link.target.headword, link.target.lang)
                yield element("crossRefer", keys, element("crLinkType", type_), CrTarget=id_)
        written = set()
        for equivalent in source.equivalents(term):
            word, lang, node, is_exact, target = equivalent
            if node.label == "Concept" or normalize_language(lang) == normalize_language(
                term.lang or "und"
            ):
                continue
            source.take_equivalent(equivalent)
            if (word, lang, target) not in written:
                written.add((word, lang, target))
                keys, id_ = _named(target, word, lang)
                degree = None if is_exact else element("equival", "partial")
                yield element("transfer", keys, degree, TrTarget=id_)


def _named(target: Term | None, word: str, lang: str | None) -> tuple[Element | None, str | None]:
    """The keys of a link's target; or its ID, if it has an entry."""
    return (None, target.id) if target and not target.is_stub else (_keys(word, lang), None)


def _keys(word: str, lang: str | None, **known: str | None) -> Element:
    others = (element(name, known.get(name) or unknown) for name, unknown in _UNKNOWN.items())
    return element("keyDC", element("canForm", word), element("language", lang or "und"), *others)
