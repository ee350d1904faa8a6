"""Finds the concepts of a document, and makes terms of their SKOS and SKOS-XL labels."""

from collections.abc import Iterator

from termgraph.formats.rdf.foreign.document import Document
from termgraph.formats.rdf.foreign.nodes import Node, Nodes
from termgraph.rdf.foreign.layout import CONCEPT, SELF, VALUE
from termgraph.rdf.foreign.names import open_name, split, vocabulary_of
from termgraph.rdf.foreign.terms import Literal, Triple
from termgraph.schema.mapping import FormatMapping
from termgraph.text.languages import primary_language
from termgraph.text.normalize import casefold_key

CLASSES = ("skos:Concept", "ontolex:LexicalConcept", "pwn:Synset", "wn:Synset")
LABEL_KINDS = ("prefLabel", "altLabel", "hiddenLabel")
_LABELS = tuple(f"{prefix}:{kind}" for kind in LABEL_KINDS for prefix in ("skosxl", "skos"))
# These have labels too, and are no concepts.
_OTHER_CLASSES = {
    *("skos:ConceptScheme", "skos:Collection", "skos:OrderedCollection", "skosxl:Label"),
    *("isothes:ConceptGroup", "isothes:ThesaurusArray", "xkos:ClassificationLevel"),
    *("owl:Ontology", "void:Dataset", "lime:Lexicon", "ontolex:Lexicon", "ontolex:ConceptSet"),
    *("rdf:Property", "owl:ObjectProperty", "owl:DatatypeProperty", "owl:AnnotationProperty"),
    *("foaf:Agent", "foaf:Person", "foaf:Organization", "dct:Agent"),
}
_OF_GROUPS = ("skos:hasTopConcept", "skos:member", "skos:memberList")


def concepts_in(document: Document, mapping: FormatMapping) -> set[str]:
    """Return the resources that are concepts, by their class, their relations or their labels."""
    relations = [x for x in document.predicates if is_semantic_relation(x, mapping)]
    labelled = {x[0] for x in document.having(*_LABELS, *relations, "skos:topConceptOf")}
    schemes = document.by_object("skos:inScheme", "skos:topConceptOf")
    found = set()
    for subject in document.about:
        classes = document.classes(subject)
        if not classes.isdisjoint(CLASSES) or (
            subject in labelled
            and subject not in schemes
            and classes.isdisjoint(_OTHER_CLASSES)
            and not document.of(subject, *_OF_GROUPS)
        ):
            found.add(subject)
    return found


def is_semantic_relation(name: str, mapping: FormatMapping) -> bool:
    """Whether a predicate is one of those that only concepts can have."""
    is_for_concepts = vocabulary_of(name) in ("skos", "isothes", "xkos")
    return is_for_concepts and casefold_key(split(name)[1]) in mapping.relations


def add_concept(nodes: Nodes, term: str) -> Node:
    concept = nodes.add_record("Concept", term, {})
    nodes.take_classes(concept, term, CLASSES)
    return concept


def add_labels(
    nodes: Nodes, concept: Node, lexicalized: set[str], *, has_sections: bool
) -> list[Node]:
    """Add a sense for each label, but not in the languages in which the concept is `lexicalized`.

    A label that is given both in SKOS and in SKOS-XL is one sense.
    """
    senses: list[Node] = []
    same: dict[tuple[str, Literal], Node] = {}
    sections: dict[str | None, Node] = {}
    for link, form, literal in _labels(nodes.document, str(concept.term)):
        if lexicalized and (not literal.lang or primary_language(literal.lang) in lexicalized):
            continue
        # An excerpt may lack the senses because of which a label is only a trait.
        if not has_sections and nodes.kept_id("Trait", link):
            continue
        predicate, kind = open_name(link[1])
        if form or not (sense := same.get((kind, literal))):
            resource = form and form[0]
            sense = nodes.add_part("Sense", concept, {"status": kind}, link, resource)
            same[kind, literal] = sense
            senses.append(sense)
            _place(nodes, sense, concept, literal, sections if has_sections else None)
        nodes.take(sense, link, CONCEPT, SELF if form else VALUE, predicate)
        if form:
            nodes.take_classes(sense, form[0], ["skosxl:Label"])
            nodes.take(sense, form, SELF, VALUE)
    return senses


def _labels(document: Document, concept: str) -> Iterator[tuple[Triple, Triple | None, Literal]]:
    """Yield each label's link from its concept, its `literalForm` if it has one, and its text."""
    for link in document.of(concept, *_LABELS):
        label, is_resource = link[2], link[1].startswith("skosxl:")
        if isinstance(label, Literal) and not is_resource:
            yield link, None, label
        elif isinstance(label, str) and is_resource:
            forms = document.literals(label, "skosxl:literalForm")
            yield from ((link, form, literal) for form, literal in forms[:1])


def _place(
    nodes: Nodes, sense: Node, concept: Node, word: Literal, sections: dict[str | None, Node] | None
) -> None:
    """Give a label its entry, its concept and, as in a termbase, the section for its language."""
    entry = {"lemma": word.value, "lang": word.lang}
    nodes.implied.add_entry(sense.id, entry, None, nodes.kept_id("Entry", (sense.id,)))
    nodes.builder.connect("DENOTES", sense.id, concept.id)
    if sections is not None:
        if word.lang not in sections:
            row = {"lang": word.lang}
            sections[word.lang] = nodes.add_part("Section", concept, row, (sense.id,))
        nodes.builder.connect("IN_SECTION", sense.id, sections[word.lang].id)
