"""Writes TBX 3, in the DCA style, from a lexicon of another format."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from termgraph.convert.source import Node, Source, Term
from termgraph.formats.base import FormatContext
from termgraph.formats.xml.building import element, records_here, write_document
from termgraph.rdf.terms import language_tag

_BETWEEN_TERMS = ("synonym", "antonym", "related")
_TERM_NOTES = {"pos": "partOfSpeech", "gender": "grammaticalGender", "number": "grammaticalNumber"}
_FORMS = {"abbreviation": "abbreviation", "variant": "variant", "designation": "variant"}


@dataclass(eq=False)
class _Concept:
    id: str
    terms: list[Term] = field(default_factory=list)
    words: list[tuple[str, str | None]] = field(default_factory=list)
    """Translations that have no entry of their own here."""


def adapt(ctx: FormatContext, source: Source) -> None:
    lexicon = source.lexicon
    title = lexicon.take("title")
    description = element(
        "fileDesc",
        element("titleStmt", element("title", title)) if title else None,
        element("sourceDesc", element("p", f"Converted from {lexicon.row['file']} by termgraph")),
    )
    body = element("body", records_here())
    # TBX-Basic has no relations between concepts, so this is a dialect of its own.
    root = element(
        "tbx",
        element("tbxHeader", description),
        element("text", body),
        type="TBX-Termgraph",
        style="dca",
        xml_lang=_tag(lexicon.take("admin_lang") or "en"),
        xmlns="urn:iso:std:iso:30042:ed-2",
    )
    write_document(ctx.path, root, _Converter(ctx, source).concepts())


def _tag(lang: str | None) -> str:
    valid = language_tag(lang or "")
    return lang if lang and lang.lower() == valid else valid


class _Converter:
    def __init__(self, ctx: FormatContext, source: Source) -> None:
        self._ctx, self._source = ctx, source
        self._homes: dict[Term, _Concept] = {}
        self._ids = {term: f"t{number}" for number, term in enumerate(source.terms, 1)}
        by_node: dict[Node, _Concept] = {}
        for term in source.terms:
            home = by_node.setdefault(term.concept or term.sense, _Concept(f"c{len(by_node) + 1}"))
            home.terms.append(term)
            self._homes[term] = home
        self._concepts = list(by_node.values())
        for term in source.terms:
            self._join_equivalents(term)

    def _join_equivalents(self, term: Term) -> None:
        """Only an exact translation names the same concept. One that is already another's term
        is repeated, since to merge the two would make synonyms of all that it translates."""
        home = self._homes[term]
        for equivalent in (x for x in self._source.equivalents(term) if x.is_exact):
            self._source.take_equivalent(equivalent)
            target = equivalent.target
            theirs = self._homes.get(target) if target else None
            if (
                target
                and theirs
                and theirs is not home
                and not (theirs.words or theirs.terms[1:] or target.concept)
            ):
                home.terms.append(theirs.terms.pop())
                self._homes[target] = home
            elif theirs is not home:
                home.words.append((equivalent.word, equivalent.lang))

    def concepts(self) -> Iterator[Element]:
        for concept in self._concepts:
            if concept.terms:
                yield self._concept(concept)
                self._ctx.advance(len(concept.terms))

    def _concept(self, concept: _Concept) -> Element:
        source = self._source
        pairs = (pair for term in concept.terms for pair in source.categories(term))
        subjects = dict.fromkeys(source.take_category(*pair) for pair in pairs)
        relations: dict[tuple[str, str], str] = {}
        sections: defaultdict[str, list[Element]] = defaultdict(list)
        definitions: defaultdict[str, dict[tuple[str, str | None], None]] = defaultdict(dict)
        for term in concept.terms:
            definitions[_tag(term.lang)] |= dict.fromkeys(
                map(source.text, term.written("Text", "definition"))
            )
            sections[_tag(term.lang)] += self._terms(term, relations)
        named = {(term.headword, term.lang) for term in concept.terms}
        for lemma, lang in dict.fromkeys(concept.words):
            if (lemma, lang) not in named:
                sections[_tag(lang)].append(element("termSec", element("term", lemma)))
        return element(
            "conceptEntry",
            *(element("descrip", name, type="subjectField") for name in subjects),
            *(
                element("descrip", text, type=type_, target=id_)
                for (type_, id_), text in relations.items()
            ),
            *(
                element(
                    "langSec",
                    *(_descrip("definition", *x, tag) for x in definitions[tag]),
                    *terms,
                    xml_lang=tag,
                )
                for tag, terms in sections.items()
            ),
            id=concept.id,
        )

    def _terms(self, term: Term, relations: dict[tuple[str, str], str]) -> Iterator[Element]:
        """The term, and then its other forms. What it says of concepts goes into `relations`."""
        source, mapping, tag = self._source, self._ctx.mapping, _tag(term.lang)
        term.take()
        if term.lang not in (None, tag):
            source.note_lost("invalid language tag", f"{term.lang!r} in {term.headword!r}")
        if term.concept:
            term.concept.take()
        notes = [
            (name, source.value(term, prop, mapping, is_open=True))
            for prop, name in _TERM_NOTES.items()
        ]
        notes += [("administrativeStatus", source.status(term, mapping))]
        notes += [("geographicalUsage", term.sense.take("geog_usage"))]
        for name, label, kind in (
            ("pronunciation", "Form", "pronunciation"),
            ("usageNote", "Text", "usage"),
        ):
            notes += ((name, source.text_in(node, term.lang)) for node in term.written(label, kind))
        remarks = map(source.text, term.written("Text", "note"))
        refs = []
        for link in source.links(term):
            if link.target in self._homes:
                type_ = source.link_type(link, mapping, is_open=False)
                if link.role in _BETWEEN_TERMS or link.role not in mapping.written["relations"]:
                    refs.append(
                        element(
                            "ref", link.target.headword, type=type_, target=self._ids[link.target]
                        )
                    )
                else:
                    relations.setdefault((type_, self._homes[link.target].id), link.target.headword)
        yield element(
            "termSec",
            element("term", term.headword),
            *(element("termNote", value, type=name) for name, value in notes if value),
            *(
                _descrip("context", *source.text(node), tag)
                for node in term.written("Text", "example")
            ),
            *(element("note", text, xml_lang=lang and _tag(lang)) for text, lang in remarks),
            *refs,
            id=self._ids[term],
        )
        for node in term.written("Form", *_FORMS):
            if node.row.get("lang") in (None, term.lang):
                note = element("termNote", _FORMS[node.row["kind"]], type="termType")
                yield element("termSec", element("term", source.text(node)[0]), note)


def _descrip(type_: str, text: str, lang: str | None, section: str) -> Element:
    own = _tag(lang) if lang and _tag(lang) != section else None
    return element("descrip", text, type=type_, xml_lang=own)
