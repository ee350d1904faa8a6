"""Makes a lexicon in plain OntoLex-Lemon and LexInfo of one in another format."""

from collections import Counter
from functools import cache

from termgraph.convert.conversion import Conversion
from termgraph.formats.rdf.foreign.adapter import RdfAdapter
from termgraph.formats.rdf.foreign.sense_fields import OF_ENTRY, new_trait
from termgraph.model.nodes import Concept, Entry, Relation, Sense
from termgraph.rdf.foreign.layout import SELF, encode
from termgraph.rdf.foreign.names import name_of
from termgraph.rdf.foreign.patterns import CANONICAL_FORM, ENTRY_TYPE
from termgraph.rdf.vocabulary import LEMMA_SUFFIX
from termgraph.schema.graph import HEADWORD_FORMS

EMPTY_DOCUMENT = """@prefix lime: <http://www.w3.org/ns/lemon/lime#> .

<#lexicon> a lime:Lexicon .
"""
_FORMS = (
    *HEADWORD_FORMS,
    "pronunciation",
    "variant",
    "form",
    "inflection",
    "abbreviation",
    "designation",
)
_TEXTS = ("definition", "gloss", "example", "usage", "note")
_Features = tuple[str | None, ...]


def adapt(conversion: Conversion) -> None:
    _Adapter(conversion).run()


class _Adapter(RdfAdapter):
    def __init__(self, conversion: Conversion) -> None:
        super().__init__(conversion)
        self._entry, self._concept = cache(self._add_entry), cache(self._add_concept)
        self._layout_of_entry, self._word = cache(self._add_lexicon), cache(self._add_word)
        self._uses: Counter[str] = Counter()

    def run(self) -> None:
        for term in self.source.terms:
            self._add_sense(term)
        for term in self.source.terms:
            self._add_translations(term)
            for relation in term.relations():
                self._add_relation(term, relation)

    def _add_lexicon(self, tag: str | None) -> str:
        """Add the `lime:Lexicon` of one language, and return the layout of its entries."""
        iri = f"{self.lexicon_iri}.{tag or 'und'}"
        id_ = self.add_resource(iri, "lime:Lexicon")
        self.target.add("Trait", id_, name="dct:title", value=self.title())
        self.target.add("Trait", id_, name="lime:language", value=tag or "und")
        return encode([ENTRY_TYPE, (name_of(iri), "lime:entry", SELF), *CANONICAL_FORM])

    def _new_entry(self, iri: str, word: str, lang: str | None) -> str:
        iri, tag = self._unused(iri), self.tag(lang, word) or "und"
        row = {"source_id": iri, "form_id": iri + LEMMA_SUFFIX, "lemma": word.strip(), "lang": tag}
        return self.target.add("Entry", layout=self._layout_of_entry(tag), **row)

    def _unused(self, iri: str) -> str:
        self._uses[iri] += 1
        return iri if self._uses[iri] == 1 else f"{iri}~~{self._uses[iri]}"

    def _add_entry(self, entry: Entry, features: _Features) -> str:
        """An entry has one part of speech, so senses that differ in that get an entry each."""
        id_ = self._new_entry(self.iri(entry), entry.headword, entry.lang)
        for name, value in zip(OF_ENTRY, features, strict=True):
            if value:
                self.target.add("Trait", id_, **new_trait(self.conversion.mapping, name, value))
        return id_

    def _add_concept(self, concept: Concept) -> str:
        id_ = self.target.add("Concept", source_id=self.iri(concept))
        self.add_matches(concept, id_)
        return id_

    def _add_word(self, word: str, lang: str | None, iri: str) -> str:
        """Add an entry and a sense for a word that the source only names."""
        entry = self._new_entry(f"{iri}.word", word, lang)
        return self.target.add("Sense", entry, source_id=self._unused(f"{iri}.meaning"))

    def _add_sense(self, term: Sense) -> None:
        conversion, target = self.conversion, self.target
        conversion.headword(term)
        entry = self._entry(
            term.entry, tuple(conversion.value(term, x, is_open=False) for x in OF_ENTRY)
        )
        target.add("Sense", entry, id=term.id, source_id=self._unused(self.iri(term)))
        if term.concept:
            target.connect("DENOTES", term.id, self._concept(term.concept))
        if status := conversion.status(term):
            target.add("Trait", term.id, **new_trait(conversion.mapping, "status", status))
        for subject in conversion.subjects(term):
            target.add("Trait", term.id, **new_trait(conversion.mapping, "subject", subject))
        for text in term.texts(*_TEXTS):
            is_shared = term.concept and text.owner and text.owner.label in ("Concept", "Section")
            owner = self._concept(term.concept) if is_shared else term.id
            self.add_text(owner, text, None if text.kind == "note" else term.lang)
        self._add_forms(term, entry)

    def _add_forms(self, term: Sense, entry: str) -> None:
        for form in (x for x in term.forms(*_FORMS) if x.get("serves_as") != "headword"):
            value = self.conversion.text(form)
            tag = self.tag(form.lang or term.lang, value) or "und"
            # Only the headword in another writing system is a spelling of the canonical form.
            is_spelling = form.kind in HEADWORD_FORMS and form.lang != term.lang
            kind = (
                "variant"
                if is_spelling
                else form.kind
                if form.kind == "pronunciation"
                else "inflection"
            )
            if (value, tag) != (term.headword, term.lang) and self.target.is_new(
                entry, kind, value, tag
            ):
                iri = self._unused(self.iri(form)) if kind == "inflection" else None
                self.target.add("Form", entry, kind=kind, value=value, lang=tag, source_id=iri)

    def _sense_for(self, other: Sense) -> str:
        if not other.is_stub:
            return other.id
        return self._word(other.headword, other.lang, self.conversion.base_iri + other.id)

    def _add_translations(self, term: Sense) -> None:
        """A gloss stays a gloss, and the terms of a concept need no link."""
        for x in self.conversion.translations(term, by_concept=False):
            if x.node.label == "Transfer" and x.target:
                self.conversion.translation(x)
                if self.target.is_new(term.id, other := self._sense_for(x.target)):
                    iri = self._unused(self.iri(x.node))
                    self.target.connect(
                        "TARGET", self.target.add("Transfer", term.id, source_id=iri), other
                    )

    def _add_relation(self, term: Sense, relation: Relation) -> None:
        owner = relation.node.owner
        own, other = term.concept, relation.target.concept
        if relation.role in ("broader", "narrower") and own and other and owner is own:
            self.use_relation(relation, is_exact=True)
            self.relate(self._concept(own), self._concept(other), relation.role)
            return
        names = self.conversion.mapping.written["relations"]
        self.use_relation(relation, is_exact=relation.role in names)
        self.relate(
            term.id, self._sense_for(relation.target), names.get(relation.role, names["related"])
        )
