"""Makes a thesaurus in plain SKOS of a lexicon in another format. It keeps SKOS's integrity."""

from collections.abc import Iterator
from urllib.parse import quote

from termgraph.convert.conversion import Conversion
from termgraph.formats.rdf.foreign.adapter import RdfAdapter
from termgraph.formats.rdf.foreign.concepts import LABEL_KINDS
from termgraph.formats.rdf.foreign.hierarchy import Hierarchy
from termgraph.formats.termbase.new_concepts import NewConcept, new_concepts
from termgraph.model.nodes import Relation, Sense
from termgraph.schema.mapping import TERM_STATUSES, rank
from termgraph.text.normalize import normalize_space

EMPTY_DOCUMENT = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> .

<#scheme> a skos:ConceptScheme .
"""
_PREFERRED, _ALTERNATIVE, _HIDDEN = LABEL_KINDS
_UPWARD, _DOWNWARD = ("broader", "class"), ("narrower", "instance")
_SPELLINGS = ("abbreviation", "variant", "designation")


def adapt(conversion: Conversion) -> None:
    _Adapter(conversion).run()


class _Adapter(RdfAdapter):
    def __init__(self, conversion: Conversion) -> None:
        super().__init__(conversion)
        concepts, self._concept_of = new_concepts(conversion)
        self._join_synonyms()
        self._concepts = [concept for concept in concepts if concept.terms]
        self._scheme_iri = f"{self.lexicon_iri}.concepts"
        self._iris: dict[str, str] = {}
        self._collections: dict[str, str] = {}
        # A label of a scheme or of a collection needs a language, though its source names none.
        self._lang = self.tag(conversion.mark_used(self.source.lexicon, "admin_lang"), "")

    def run(self) -> None:
        scheme = self.add_resource(self._scheme_iri, "skos:ConceptScheme")
        self.target.add("Trait", scheme, name="skos:prefLabel", value=self.title(), lang=self._lang)
        for concept in self._concepts:
            self._add_concept(concept)
        hierarchy = self._add_hierarchy()
        self._add_associations(hierarchy)
        for id_ in hierarchy.tops():
            self.target.add("Trait", id_, name="skos:topConceptOf", target=self._scheme_iri)
            self.target.add("Trait", scheme, name="skos:hasTopConcept", target=self._iris[id_])

    def _join_synonyms(self) -> None:
        """In SKOS, synonyms are labels of one concept. Two concepts of the source stay apart."""
        for term in self.source.terms:
            for relation in (x for x in term.relations() if x.role == "synonym"):
                ours, theirs = self._concept_of[term], self._concept_of.get(relation.target)
                if theirs and theirs is not ours and not theirs.original:
                    self._concept_of |= dict.fromkeys(theirs.terms, ours)
                    ours.terms, theirs.terms = [*ours.terms, *theirs.terms], []
                    ours.words += theirs.words

    def _add_concept(self, concept: NewConcept) -> None:
        original, target = concept.original, self.target
        iri = (
            self.iri(original)
            if original
            else f"{self.conversion.base_iri}{concept.terms[0].id}.concept"
        )
        self._iris[concept.id] = iri
        target.add("Concept", id=concept.id, source_id=iri)
        target.add("Trait", concept.id, name="skos:inScheme", target=self._scheme_iri)
        self._add_labels(concept)
        if (
            original
            and (notation := original.source_id)
            and notation != iri
            and "#" not in notation
        ):
            self.conversion.mark_used(original, "source_id")
            target.add("Trait", concept.id, name="skos:notation", value=notation)
        for term in concept.terms:
            for text in term.texts("definition", "usage", "example", "note"):
                self.add_text(concept.id, text, None if text.kind == "note" else term.lang)
            for subject in self.conversion.subjects(term):
                if self.target.is_new(subject, iri):
                    target.add("Trait", self._collection(subject), name="skos:member", target=iri)
        if original:
            self.add_matches(original, concept.id)

    def _add_labels(self, concept: NewConcept) -> None:
        """The best term of each language is its preferred label. No word is a label twice."""
        kinds: dict[tuple[str, str], str] = {}
        for spelled, lang, wanted, term in self._words(concept):
            tag = self.tag(lang, word := normalize_space(spelled))
            if (key := (word, (tag or "").lower())) not in kinds:
                is_taken = wanted == _PREFERRED and not self.target.is_new(concept.id, key[1])
                kinds[key] = _ALTERNATIVE if is_taken else wanted
                entry = self.target.add("Entry", lemma=word, lang=tag)
                sense = self.target.add("Sense", entry, status=kinds[key])
                self.target.connect("DENOTES", sense, concept.id)
            if term and term.term_status == TERM_STATUSES[LABEL_KINDS.index(kinds[key])]:
                self.conversion.status(term)

    def _words(self, concept: NewConcept) -> Iterator[tuple[str, str | None, str, Sense | None]]:
        """Yield each word with its language, the best kind of label for it, and its term."""
        terms = sorted(concept.terms, key=_merit)
        for term in terms:
            kind = _HIDDEN if term.term_status == "deprecated" else _PREFERRED
            yield self.conversion.headword(term), term.lang, kind, term
        yield from ((word, lang, _PREFERRED, None) for word, lang in concept.words)
        for term in terms:
            kind = _HIDDEN if term.term_status == "deprecated" else _ALTERNATIVE
            for form in term.forms(*_SPELLINGS):
                yield self.conversion.text(form), form.lang or term.lang, kind, None

    def _collection(self, subject: str) -> str:
        """A subject field is a collection of the concepts that are in it."""
        if subject not in self._collections:
            iri = f"{self.lexicon_iri}.subject.{quote(subject, safe='')}"
            self._collections[subject] = id_ = self.add_resource(iri, "skos:Collection")
            self.target.add("Trait", id_, name="skos:prefLabel", value=subject, lang=self._lang)
        return self._collections[subject]

    def _links(self) -> Iterator[tuple[str, str, Relation]]:
        for term, concept in self._concept_of.items():
            for relation in term.relations():
                if other := self._concept_of.get(relation.target):
                    yield concept.id, other.id, relation

    def _add_hierarchy(self) -> Hierarchy[str]:
        links = []
        for own, other, relation in self._links():
            if relation.role in (*_UPWARD, *_DOWNWARD) and own != other:
                lower, upper = (own, other) if relation.role in _UPWARD else (other, own)
                self.use_relation(relation, is_exact=relation.role in ("broader", "narrower"))
                links.append((lower, upper))
                self.relate(lower, upper, "broader")
                self.relate(upper, lower, "narrower")
        return Hierarchy(links, self._iris)

    def _add_associations(self, hierarchy: Hierarchy[str]) -> None:
        """SKOS does not let a concept be related to one that is above it."""
        for own, other, relation in self._links():
            if own == other and relation.role == "synonym":
                self.use_relation(relation, is_exact=True)
            elif relation.role in ("whole", "part") and not self.conversion.is_for_export:
                self.relate(own, other, self.conversion.relation_type(relation, is_open=False))
            elif relation.role not in (*_UPWARD, *_DOWNWARD) and not (
                own == other or hierarchy.is_below(own, other) or hierarchy.is_below(other, own)
            ):
                self.use_relation(relation, is_exact=False)
                self.relate(own, other, "related")
                self.relate(other, own, "related")


def _merit(term: Sense) -> tuple[int, bool]:
    return rank(term.term_status), term.term_status == "admitted"
