"""Makes a text or a trait of each triple that is left, so that the graph has them all."""

from collections import defaultdict
from functools import cache, lru_cache

from termgraph.formats.common.implied_nodes import imply
from termgraph.formats.rdf.foreign.nodes import Node, Nodes, written
from termgraph.rdf.foreign.layout import OWNER, SELF, VALUE
from termgraph.rdf.foreign.names import TYPE, name_of, split, vocabulary_of
from termgraph.rdf.foreign.terms import Literal, Triple, is_blank
from termgraph.rdf.vocabulary import lexinfo_name
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.graph import Row
from termgraph.text.normalize import casefold_key

WITH_TEXTS = ("Entry", "Sense", "Concept", "Transfer", "Relation")
_VALUES = ("rdf:value", "ontolex:value")
_NAMES = (*_VALUES, "skos:prefLabel", "rdfs:label", "dct:title", "foaf:name")
_TEXT_CLASSES = (
    *("lexicog:UsageExample", "ontolex:UsageExample", "ontolex:SenseDefinition"),
    *("wn:Definition", "wn:Example"),
)
# A blank node below this depth is a resource of its own, as is the rest of a list.
_MOST_DEPTH = 6


def property_given(trait: Row, mapping: FormatMapping) -> tuple[str, str] | None:
    """Return the property that a trait gives to senses, such as `pos`, and its value."""
    name, value = trait.get("name") or "", trait.get("value")
    prop = _property_named(name, mapping)
    if name == TYPE and value and vocabulary_of(name_of(trait.get("target") or "")) == "lexinfo":
        prop, value = "pos", lexinfo_name("pos", value)
    return (prop, value) if prop and value else None


@lru_cache(maxsize=4096)
def _property_named(name: str, mapping: FormatMapping) -> str | None:
    return mapping.properties.get(casefold_key(name))


class FieldReader:
    def __init__(self, nodes: Nodes) -> None:
        self._nodes, self._document, self._mapping = nodes, nodes.document, nodes.mapping
        self.properties: defaultdict[Node, list[tuple[str, str]]] = defaultdict(list)
        """What the traits of a sense, an entry or a concept say of senses, such as their `pos`."""
        kinds = ((x, self._mapping.kind_of_text(x)) for x in self._document.predicates)
        self._kinds_of_text = {name: kind for name, kind in kinds if kind}
        self._shown = cache(self._name_to_show)
        self._nested: set[str] = set()

    def add_texts(self, owner: Node, subject: str) -> None:
        for link in self._document.untaken(subject, self._kinds_of_text):
            kind = self._kinds_of_text[link[1]]
            is_usual = link[1] == self._mapping.written["texts"].get(kind)
            row = {"kind": kind, "type": None if is_usual else link[1]}
            if isinstance(object_ := link[2], Literal):
                text = self._nodes.add_part("Text", owner, row | written(object_), link)
                self._nodes.take(text, link, OWNER, VALUE, "{}")
                continue
            for triple, literal in (values := self._document.literals(object_, *_VALUES)):
                key = link if len(values) == 1 else triple
                text = self._nodes.add_part("Text", owner, row | written(literal), key, object_)
                self._nodes.take(text, link, OWNER, SELF, "{}")
                self._nodes.take_classes(text, object_, _TEXT_CLASSES)
                self._nodes.take(text, triple, SELF, VALUE)

    def add_traits(
        self, owner: Node, subject: str, about: str | None = None, depth: int = 0
    ) -> None:
        for triple in self._document.untaken(subject):
            self._document.take(triple)
            object_, row = triple[2], {"name": triple[1], "about": about}
            if isinstance(object_, Literal):
                datatype = object_.datatype and name_of(object_.datatype)
                self._add_trait(owner, row | written(object_) | {"datatype": datatype}, triple)
                continue
            imply(row, value=self._shown(object_, triple[1]))
            if self._can_nest(triple, depth):
                self._nested.add(object_)
                self.add_traits(self._add_trait(owner, row, triple), object_, None, depth + 1)
            else:
                self._add_trait(owner, row | {"target": self._document.named(object_)}, triple)

    def add_resources(self, lexicon: Node) -> None:
        """Add the subjects that are left. A blank node waits, since it may be part of another."""
        document = self._document
        for subject in sorted(document.about, key=lambda x: document.mentions[x] == 1):
            if document.untaken(subject):
                if document.mentions[subject] or subject in self._nodes.by_term:
                    document.named(subject)
                resource = self._nodes.add_record("Resource", subject, {})
                self._nodes.builder.connect("HAS_RESOURCE", lexicon.id, resource.id)
                self.add_traits(resource, subject)

    def add_collections(self, lang: str | None) -> None:
        """Give each member of a SKOS collection the collection's label as a subject."""
        for collection, _, member in self._document.having("skos:member"):
            concept = self._nodes.by_term.get(member) if isinstance(member, str) else None
            labels = [x for _, x in self._document.literals(collection, *_NAMES)]
            if concept and concept.label == "Concept" and labels:
                label = min(labels, key=lambda x: x.lang != lang)
                self.properties[concept].append(("subject", label.value))

    def _can_nest(self, triple: Triple, depth: int) -> bool:
        node, document = str(triple[2]), self._document
        is_known = node in self._nodes.by_term or node in document.labels or node in self._nested
        is_alone = document.mentions[node] == 1 and not is_known
        return is_alone and depth < _MOST_DEPTH and triple[1] != "rdf:rest"

    def _add_trait(self, owner: Node, row: Row, triple: Triple) -> Node:
        if given := property_given(row, self._mapping):
            self.properties[owner].append(given)
        return self._nodes.add_part("Trait", owner, row, triple)

    def _name_to_show(self, resource: str, predicate: str) -> str | None:
        """What a person would call a resource: a standard's term, or its label, or else its IRI."""
        if not is_blank(resource) and (predicate == TYPE or vocabulary_of(name_of(resource))):
            return split(resource)[1] or resource
        if resource in self._nodes.by_term:
            # Any other name would have to follow each edit of that record.
            if not _property_named(predicate, self._mapping):
                return None if is_blank(resource) else resource
            self._nodes.has_shared_parts = True
        names = (literal.value for _, literal in self._document.literals(resource, *_NAMES))
        return next(names, None if is_blank(resource) else resource)
