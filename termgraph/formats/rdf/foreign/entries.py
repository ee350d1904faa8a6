"""Makes entries, forms and senses of the triples of OntoLex and of its forerunner, lemon."""

from collections import defaultdict
from collections.abc import Container, Iterator

from termgraph.formats.common.implied_nodes import imply
from termgraph.formats.rdf.foreign.document import Document
from termgraph.formats.rdf.foreign.nodes import Node, Nodes, written
from termgraph.rdf.foreign.layout import CONCEPT, FORM, OWNER, SELF, VALUE
from termgraph.rdf.foreign.names import TYPE, current, name_of, split
from termgraph.rdf.foreign.terms import Literal, Triple, is_blank
from termgraph.tables.graph import Row
from termgraph.text.languages import normalize_language, primary_language

_FORM_CLASSES = ("ontolex:Form", "ontolex:LexicalForm")
# The kind of Form that each predicate gives, if it does not give the lemma.
_FORM_KINDS = {
    "ontolex:canonicalForm": "variant",
    "ontolex:lexicalForm": "variant",
    "ontolex:otherForm": "inflection",
}
_WRITTEN, _SPOKEN = "ontolex:writtenRep", "ontolex:phoneticRep"
# Wikidata gives a lemma to the entry itself, and spells its forms with `representation`.
_LEMMA, _REPRESENTATION = ("wikibase:lemma", "rdfs:label"), "ontolex:representation"
_SENSE = ("ontolex:sense", "wn:sense")
_IN_LEXICON = ("lime:entry", "ontolex:entry")
_LANGUAGE = ("lime:language", "ontolex:language", "dc:language", "dct:language")
_LEXICALIZES, _REFERENCE = "ontolex:isLexicalizedSenseOf", "ontolex:reference"
_DENOTES = "ontolex:denotes"


def entries_in(document: Document) -> set[str]:
    found = {x[0] for x in document.having(*_FORM_KINDS, *_SENSE)}
    typed = ((x[0], name_of(x[2])) for x in document.having(TYPE) if isinstance(x[2], str))
    return found | {subject for subject, name in typed if current(name) == "ontolex:LexicalEntry"}


def _repeating(document: Document, lemma: Triple, form: str | None) -> list[Triple]:
    """The triples that give an entry's own label to the entry, and to its first form."""
    of_form = document.of(form, _REPRESENTATION, "rdfs:label") if form else []
    return [x for x in (*document.of(lemma[0], *_LEMMA), *of_form) if x[2] == lemma[2]]


class EntryReader:
    def __init__(self, nodes: Nodes) -> None:
        self._nodes, self._document = nodes, nodes.document
        self.senses: defaultdict[Node, list[Node]] = defaultdict(list)
        """Those of each entry."""
        self.concepts: dict[Node, Node] = {}
        """The concept of each sense that has one."""
        self.forms: dict[Node, str] = {}
        """The resource that is each entry's canonical form."""
        by_object = self._document.by_object
        self._lexicons, self._senses_of = by_object(*_IN_LEXICON), by_object("ontolex:isSenseOf")
        self._lexicalized = by_object("ontolex:lexicalizedSense")
        self._evoked = by_object("ontolex:isEvokedBy", "ontolex:isDenotedBy")

    def add_entry(self, term: str) -> None:
        nodes, document = self._nodes, self._document
        links = document.resources(term, *_FORM_KINDS)
        spelled = (x for x in links if document.literals(x[1], _WRITTEN))
        main = next(spelled, links[0] if links else None)
        lemmas = document.literals(main[1], _WRITTEN) if main else []
        labels = [] if lemmas else document.literals(term, *_LEMMA)
        lemma = next(iter(lemmas or labels), None)
        row: Row = {"lemma": lemma[1].value, "lang": lemma[1].lang} if lemma else {}
        if row.get("lang") is None:
            imply(row, lang=self._language(term))
        entry = nodes.add_record("Entry", term, row, row.get("lemma") if is_blank(term) else None)
        nodes.take_classes(entry, term, ["ontolex:LexicalEntry"])
        for triple in self._lexicons.get(term, ()):
            nodes.take(entry, triple, name_of(document.named(triple[0])), SELF)
        if main:
            self.forms[entry] = main[1]
            nodes.take(entry, main[0], SELF, FORM)
            nodes.take_classes(entry, main[1], _FORM_CLASSES, FORM)
        if lemma and lemmas:
            nodes.take(entry, lemma[0], FORM, VALUE)
        elif lemma:
            for triple in _repeating(document, lemma[0], main[1] if main else None):
                nodes.take(entry, triple, SELF if triple[0] == term else FORM, VALUE)
        for link, form in links:
            self._add_forms(entry, link, form, lemma[0] if lemma else None)
        self.senses[entry] = []

    def add_senses(self) -> None:
        for entry in self.senses:
            self._add_senses(entry, str(entry.term))

    def shared_references(self) -> set[str]:
        """Return the ontology's entities that words in several languages refer to.

        OntoLex calls those words translations. Within one language, a shared reference is often
        only a common class, and so makes no synonyms.
        """
        languages: defaultdict[str, set[str]] = defaultdict(set)
        for entry, senses in self.senses.items():
            for word in (entry, *senses) if entry.row.get("lang") else ():
                for _, entity in self._document.resources(str(word.term), _REFERENCE, _DENOTES):
                    languages[entity].add(primary_language(entry.row["lang"]))
        return {entity for entity, found in languages.items() if len(found) > 1}

    def named_concepts(self) -> Iterator[str]:
        """Yield the resources that senses or entries name as their concepts."""
        named = self._document.having(_LEXICALIZES, "ontolex:evokes")
        yield from (x[2] for x in named if isinstance(x[2], str) and x[0] in self._nodes.by_term)
        yield from (x[0] for x in self._document.having("ontolex:lexicalizedSense"))
        yield from (x[0] for x in self._document.having("ontolex:isEvokedBy"))

    def join_concepts(self, concepts: dict[str, Node]) -> None:
        for entry, senses in self.senses.items():
            for sense in senses:
                links = self._links(str(sense.term), (_LEXICALIZES, _REFERENCE), concepts)
                if links:
                    self._denote(sense, concepts[links[0][1]])
                    own = (x for x in links if x[1] == links[0][1])
                    self._take_links(sense, own, SELF)
            self._join_evoked(entry, concepts)

    def sense_of_word(self, entry: Node) -> Node:
        """Return the sense for what is said of an entry as a whole: its only one, or a new one."""
        senses = self.senses[entry]
        unstated = (x for x in senses if x.term is None and x not in self.concepts)
        found = senses[0] if len(senses) == 1 else next(unstated, None)
        return found or self._add_sense(entry, (entry.id,), None)

    def _language(self, entry: str) -> str | None:
        """The language that an entry or its lexicon declares, as a tag or as an IRI."""
        holders = (entry, *(x[0] for x in self._lexicons.get(entry, ())))
        for _, _, value in (x for holder in holders for x in self._document.of(holder, *_LANGUAGE)):
            if isinstance(value, Literal):
                return value.value.strip()
            if 2 <= len(code := split(value)[1]) <= 3 and code.isalpha():
                return normalize_language(code)
        return None

    def _add_forms(self, entry: Node, link: Triple, form: str, lemma: Triple | None) -> None:
        """Add a node for each spelling and each pronunciation of a form, but for the lemma."""
        nodes, is_canonical = self._nodes, self.forms.get(entry) == form
        for triple, literal in self._document.literals(form, _WRITTEN, _SPOKEN, _REPRESENTATION):
            if triple == lemma:
                continue
            kind = "variant" if is_canonical else _FORM_KINDS[current(link[1])]
            row = written(literal) | {
                "kind": "pronunciation" if current(triple[1]) == _SPOKEN else kind
            }
            if is_canonical:
                if not self._document.is_taken(triple):
                    nodes.take(nodes.add_part("Form", entry, row, triple), triple, FORM, VALUE)
            elif not self._document.is_taken(link) or nodes.by_term[form].owner is entry:
                self._add_other_form(nodes.add_part("Form", entry, row, triple, form), link, triple)
        if is_canonical and not self._document.is_taken(link):
            nodes.take(entry, link, SELF, FORM)

    def _add_other_form(self, form: Node, link: Triple, value: Triple) -> None:
        self._nodes.take(form, link, OWNER, SELF)
        self._nodes.take_classes(form, value[0], _FORM_CLASSES)
        self._nodes.take(form, value, SELF, VALUE)

    def _add_senses(self, entry: Node, term: str) -> None:
        forward = [(x, sense, OWNER, SELF) for x, sense in self._document.resources(term, *_SENSE)]
        backward = [(x, x[0], SELF, OWNER) for x in self._senses_of.get(term, ())]
        for triple, resource, *variables in (*forward, *backward):
            if not (sense := self._nodes.by_term.get(resource)):
                sense = self._add_sense(entry, resource, resource)
                self._nodes.take_classes(sense, resource, ["ontolex:LexicalSense"])
            if sense.label == "Sense" and sense.owner is entry:
                self._nodes.take(sense, triple, *variables)

    def _add_sense(self, entry: Node, key: str | tuple[object, ...], term: str | None) -> Node:
        self.senses[entry].append(sense := self._nodes.add_part("Sense", entry, {}, key, term))
        return sense

    def _join_evoked(self, entry: Node, concepts: dict[str, Node]) -> None:
        """An entry has a sense for each concept that it evokes or denotes, even an unnamed one."""
        senses = self.senses[entry]
        for link in self._links(str(entry.term), ("ontolex:evokes", _DENOTES), concepts):
            concept = concepts[link[1]]
            if not (sense := next((x for x in senses if self.concepts.get(x) is concept), None)):
                is_open = len(senses) == 1 and senses[0] not in self.concepts
                sense = senses[0] if is_open else self._add_sense(entry, link[0], None)
                self._denote(sense, concept)
            self._take_links(sense, iter([link]), OWNER)

    def _links(
        self, word: str, names: tuple[str, ...], concepts: Container[str]
    ) -> list[tuple[Triple, str]]:
        """A word's links to concepts and from them, each with its concept."""
        backward = (self._lexicalized if _LEXICALIZES in names else self._evoked).get(word, ())
        links = (*self._document.resources(word, *names), *((x, x[0]) for x in backward))
        return [link for link in links if link[1] in concepts]

    def _take_links(self, sense: Node, links: Iterator[tuple[Triple, str]], word: str) -> None:
        for triple, concept in links:
            self._nodes.take(
                sense, triple, *((word, CONCEPT) if triple[2] == concept else (CONCEPT, word))
            )

    def _denote(self, sense: Node, concept: Node) -> None:
        self.concepts[sense] = concept
        self._nodes.builder.connect("DENOTES", sense.id, concept.id)
