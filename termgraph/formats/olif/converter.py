"""Writes OLIF from a lexicon of another format."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from termgraph.formats.base import Job
from termgraph.formats.source import Source, Term
from termgraph.formats.xml.building import element, records_here, write_document
from termgraph.mapping import GROUPS, DataCategory

_SENSE_KEYS = ("ptOfSpeech", "subjField", "semReading")
_VALUED = ("gender", "number")


def convert(job: Job, source: Source) -> None:
    lang = source.lexicon.take("admin_lang")
    header = element("header", CreaTool="termgraph", AdminLang=lang)
    root = element("olif", header, element("body", records_here()), OlifVersion="2.1")
    write_document(job.path, root, _Converter(job, source).entries())


class _Converter:
    def __init__(self, job: Job, source: Source) -> None:
        self._job, self._source = job, source
        self._readings: Counter[tuple[str, str | None]] = Counter()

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
            self._job.advance(1)

    def _keys(self, term: Term) -> Element:
        """OLIF needs all five, so `other`, `general` and a number stand in for those unknown."""
        source = self._source
        self._readings[term.lemma, term.lang] += 1
        subject = next((source.take_category(*pair) for pair in source.categories(term)), "general")
        pos = source.value(term, "pos", self._job.mapping, is_open=False) or "other"
        reading = str(self._readings[term.lemma, term.lang])
        keys = map(element, _SENSE_KEYS, (pos, subject, reading))
        return element("keyDC", *_word(term.lemma, term.lang), *keys)

    def _data_categories(self, term: Term) -> dict[str, list[Element]]:
        groups = defaultdict(list)
        for name, category in self._job.mapping.data_categories.items():
            for value, lang in self._values(term, name, category):
                groups[category.group].append(element(name, value, xml_lang=lang))
        return dict(groups)

    def _values(
        self, term: Term, name: str, category: DataCategory
    ) -> Iterator[tuple[str, str | None]]:
        source, mapping, prop = self._source, self._job.mapping, category.target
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
        def named(
            target: Term | None, lemma: str, lang: str | None
        ) -> tuple[Element | None, str | None]:
            if target and not target.is_stub:
                return None, target.id
            return element("keyDC", *_word(lemma, lang)), None

        source = self._source
        for link in source.links(term):
            type_ = source.link_type(link, self._job.mapping, is_open=False)
            keys, id_ = named(link.target, link.target.lemma, link.target.lang)
            yield element("crossRefer", keys, element("crLinkType", type_), CrTarget=id_)
        for equivalent in source.equivalents(term):
            if equivalent.node.label != "Concept":
                source.take_equivalent(equivalent)
                keys, id_ = named(equivalent.target, equivalent.lemma, equivalent.lang)
                degree = None if equivalent.is_exact else element("equival", "partial")
                yield element("transfer", keys, degree, TrTarget=id_)


def _word(lemma: str, lang: str | None) -> list[Element]:
    return [element("canForm", lemma), element("language", lang or "und")]
