"""Fills an empty termbase with the words of another lexicon. A format says how each is written."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable

from termgraph.convert.conversion import Conversion
from termgraph.formats.termbase.new_concepts import NewConcept, new_concepts
from termgraph.formats.termbase.transactions import Transaction, transaction_of
from termgraph.model.nodes import Node, Relation, Sense, Text
from termgraph.rdf.terms import language_tag
from termgraph.text.languages import is_same_language
from termgraph.text.normalize import casefold_key

# What holds a field. Within a text, the level is that text's kind.
CONCEPT, LANGUAGE, TERM = "concept", "language", "term"
_LEVELS = {"Concept": CONCEPT, "Section": LANGUAGE}
_FORMS = {"abbreviation": "abbreviation", "variant": "variant", "designation": "variant"}


def valid_tag(lang: str | None) -> str:
    valid = language_tag(lang or "")
    return lang if lang and lang.lower() == valid else valid


class TermbaseAdapter(ABC):
    def __init__(self, conversion: Conversion) -> None:
        self.conversion, self.target = conversion, conversion.target
        self.concepts, self.concept_of = new_concepts(conversion)
        self.names = conversion.mapping.written["fields"]
        self._is_from_a_termbase = "Section" in conversion.source.graph.tables
        self._sections: dict[tuple[str, str], str] = {}
        self._relations: set[tuple[str, str, str]] = set()

    @abstractmethod
    def concept_id(self, concept: NewConcept) -> str: ...

    @abstractmethod
    def add_relation(self, term: Sense, relation: Relation) -> None: ...

    @abstractmethod
    def add_transaction(self, owner: str, transaction: Transaction) -> None: ...

    @abstractmethod
    def add_field(self, owner: str, level: str, field: Node) -> str | None:
        """Add a trait or a picture of another termbase, and return its id if it may hold others."""

    def term_ids(self, term: Sense) -> dict[str, str | None]:
        return {}

    def section_properties(self, tag: str) -> dict[str, str | None]:
        return {"lang": tag}

    def in_order(self, terms: list[Sense]) -> list[Sense]:
        return terms

    def properties(self, term: Sense) -> Iterable[tuple[str, str | None]]:
        """Use a term's properties, and yield the name and the value of a trait for each."""
        conversion, names = self.conversion, self.names
        for name in ("pos", "gender", "number"):
            yield names[name], conversion.value(term, name, is_open=True)
        yield names["status"], conversion.status(term)
        yield names["geog_usage"], conversion.mark_used(term, "geog_usage")
        if self._is_from_a_termbase:
            yield names["entry_formation"], conversion.mark_used(term, "entry_formation")
        for form in term.forms("pronunciation"):
            yield "pronunciation", conversion.text_in(form, term.lang)

    def add_text(self, owner: str, text: Text, implied: str | None) -> str | None:
        """Add a text where the language `implied` goes unsaid. Returns as `add_field` does."""
        lang = valid_tag(text.lang) if text.lang and valid_tag(text.lang) != implied else None
        value = self.conversion.text(text)
        return self.target.add("Text", owner, kind=text.kind, value=value, lang=lang)

    def add_concepts(self) -> None:
        for concept in self.concepts:
            self._add_concept(concept)

    def languages(self) -> list[str]:
        """The tags of the source's terms, the commonest first."""
        counts = Counter(valid_tag(term.lang) for term in self.concept_of)
        return [tag for tag, _ in counts.most_common()]

    def is_new_relation(self, source: NewConcept, type_: str, target: NewConcept) -> bool:
        """Each language of a concept has the concept's relations, and only the first counts."""
        count = len(self._relations)
        self._relations.add((source.id, type_, target.id))
        return len(self._relations) > count

    def section(self, concept: NewConcept, tag: str) -> str:
        if (concept.id, tag) not in self._sections:
            properties = self.section_properties(tag)
            self._sections[concept.id, tag] = self.target.add("Section", concept.id, **properties)
        return self._sections[concept.id, tag]

    def _add_concept(self, concept: NewConcept) -> None:
        conversion, target = self.conversion, self.target
        target.add("Concept", id=concept.id, source_id=self.concept_id(concept))
        for name in dict.fromkeys(x for term in concept.terms for x in conversion.subjects(term)):
            target.add("Trait", concept.id, name=self.names["subject"], value=name)
        terms = self.in_order(concept.terms)
        for term in terms:
            self._add_term(concept, term)
        self._add_shared_texts(concept, terms)
        named = {(term.headword, term.lang) for term in terms}
        for lemma, lang in dict.fromkeys(x for x in concept.words if x not in named):
            self._add_word(concept, lemma, valid_tag(lang))
        if concept.original:
            for original in concept.original.alike:
                conversion.mark_used(original)
            self._add_fields(concept.id, CONCEPT, concept.original)
        for section, term in {x: y for y in terms for x in y.targets("IN_SECTION")}.items():
            self._add_fields(self.section(concept, valid_tag(term.lang)), LANGUAGE, section)

    def _add_word(self, concept: NewConcept, lemma: str, tag: str, **properties: str | None) -> str:
        target, section = self.target, self.section(concept, tag)
        sense = target.add("Sense", target.add("Entry", lemma=lemma, lang=tag), **properties)
        target.connect("DENOTES", sense, concept.id)
        target.connect("IN_SECTION", sense, section)
        return sense

    def _add_term(self, concept: NewConcept, term: Sense) -> None:
        """Add a term, and then its other forms as terms of their own."""
        conversion, target, tag = self.conversion, self.target, valid_tag(term.lang)
        if term.lang not in (None, tag):
            conversion.note_lost("invalid language tag", f"{term.lang!r} in {term.headword!r}")
        self._add_word(concept, conversion.headword(term), tag, id=term.id, **self.term_ids(term))
        for name, value in self.properties(term):
            if value:
                target.add("Trait", term.id, name=name, value=value)
        for kind in ("usage", "example", "note"):
            for text in (x for x in term.texts(kind) if _is_for(term, x)):
                self._add_text(term.id, text, None if kind == "note" else tag)
        for relation in (x for x in term.relations() if x.target in self.concept_of):
            self.add_relation(term, relation)
        self._add_fields(term.id, TERM, term)
        for form in term.forms(*_FORMS):
            if form.get("lang") in (None, term.lang):
                sense = self._add_word(concept, conversion.text(form), tag)
                name = self.names["entry_formation"]
                target.add("Trait", sense, name=name, value=_FORMS[form.get("kind")])

    def _add_shared_texts(self, concept: NewConcept, terms: list[Sense]) -> None:
        """Add the texts of the concept and of its languages, each once."""
        written = set()
        for term in terms:
            for text in filter(_is_shared, term.texts("definition", "note")):
                tag = None if _level_of(text) == CONCEPT else valid_tag(term.lang)
                self.conversion.text(text)
                if (key := (tag, text.kind, text.value, text.lang)) not in written:
                    written.add(key)
                    self._add_text(self.section(concept, tag) if tag else concept.id, text, tag)

    def _add_text(self, owner: str, text: Text, implied: str | None) -> None:
        if id_ := self.add_text(owner, text, implied):
            self._add_fields(id_, text.kind or "", text)

    def _add_fields(self, owner: str, level: str, source: Node) -> None:
        """Add what else another termbase says of a node. A dictionary's traits are not added."""
        if not self._is_from_a_termbase:
            return
        for field in (*source.targets("HAS_TRAIT"), *source.targets("HAS_MEDIA")):
            if transaction := transaction_of(field):
                if level in (CONCEPT, LANGUAGE, TERM):
                    self.conversion.mark_used(field, "name", "value")
                    self.add_transaction(owner, transaction)
            elif self._is_unsaid(field) and (id_ := self.add_field(owner, level, field)):
                self._add_fields(id_, "field", field)

    def _is_unsaid(self, field: Node) -> bool:
        """Whether a field says anything that no relation and no property has said."""
        mapping, used = self.conversion.source.graph.mapping, self.conversion.used
        name = casefold_key(field.get("name") or "")
        prop = mapping.properties.get(name)
        terms = field.owner.terms if field.owner else []
        is_said = prop == "subject" or any(prop in used.get(term, ()) for term in terms)
        has_value = any((field.get(x) or "").strip() for x in ("value", "target", "href"))
        return has_value and not (is_said or name in mapping.relations)


def _level_of(text: Text) -> str:
    """A synset is of one wordnet, so its texts are those of a language."""
    if text.owner and text.owner.label == "Concept" and text.owner.get("wordnet"):
        return LANGUAGE
    return _LEVELS.get(text.owner.label, TERM) if text.owner else TERM


def _is_for(term: Sense, text: Text) -> bool:
    """Whether a text goes with a term. A concept's example goes with those of its language."""
    if _is_shared(text) or not term.concept or _level_of(text) != CONCEPT or not text.lang:
        return not _is_shared(text)
    return is_same_language(text.lang, term.lang) or not term.concept.best_term(text.lang)


def _is_shared(text: Text) -> bool:
    """A definition is one of all the terms of its language. A note stays where it is."""
    return text.kind == "definition" or (text.kind == "note" and _level_of(text) != TERM)
