"""The integrity conditions of the SKOS Reference, each cited by its number there."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from termgraph.formats.common.findings import Finding
from termgraph.formats.rdf.foreign.concepts import LABEL_KINDS
from termgraph.formats.rdf.foreign.document import Document
from termgraph.formats.rdf.foreign.hierarchy import Hierarchy
from termgraph.rdf.foreign.names import name_of, split
from termgraph.rdf.foreign.terms import Literal, Term
from termgraph.rdf.foreign.triples import stated_nodes
from termgraph.tables.graph import Graph
from termgraph.text.wording import quoted

_DISJOINT_CLASSES = {
    "skos:Concept": "concept",
    "skos:ConceptScheme": "concept scheme",
    "skos:Collection": "collection",
    "skos:OrderedCollection": "collection",
    "skosxl:Label": "label",
}
_UPWARD = ("skos:broader", "skos:broaderTransitive", "skos:broadMatch")
_DOWNWARD = ("skos:narrower", "skos:narrowerTransitive", "skos:narrowMatch")
_NOT_EXACT = ("skos:broadMatch", "skos:narrowMatch", "skos:relatedMatch")
_SUBJECT, _OBJECT = 0, 2
_IMPLIED_CLASSES = (
    *(("skos:Concept", x, (*_UPWARD, *_DOWNWARD, "skos:related")) for x in (_SUBJECT, _OBJECT)),
    ("skos:ConceptScheme", _SUBJECT, ("skos:hasTopConcept",)),
    ("skos:ConceptScheme", _OBJECT, ("skos:inScheme", "skos:topConceptOf")),
    ("skos:Collection", _SUBJECT, ("skos:member", "skos:memberList")),
)


def integrity_faults(graph: Graph) -> Iterator[Finding]:
    check = _Check(graph)
    yield from check.classes()
    yield from check.labels()
    yield from check.literal_forms()
    yield from check.related()
    yield from check.matches()


class _Check:
    def __init__(self, graph: Graph) -> None:
        self._document, self._ids = Document(), dict[Term, str]()
        ids = [sense["id"] for sense in graph.where("Sense", "term_status", ["preferred"])]
        self._checked = {edge["to_id"] for edge in graph.where("DENOTES", "from_id", ids)}
        for node in stated_nodes(graph, lambda id_: f"_:{id_}"):
            self._ids.setdefault(node.term, node.id)
            for subject, predicate, object_ in node.triples:
                self._document.add(subject, name_of(predicate), object_)

    def classes(self) -> Iterator[Finding]:
        """S9, S37 and S48. A resource's classes may follow from its links."""
        implied: defaultdict[Term, set[str]] = defaultdict(set)
        for class_, end, predicates in _IMPLIED_CLASSES:
            for triple in self._document.having(*predicates):
                implied[triple[end]].add(class_)
        for subject in self._document.about:
            classes = implied[subject] | self._document.classes(subject) & _DISJOINT_CLASSES.keys()
            if len(kinds := sorted({_DISJOINT_CLASSES[name] for name in classes})) > 1:
                fault = f"{self._name(subject)} is both a {' and a '.join(kinds)}"
                yield self._finding(
                    subject, "conflicting-classes", f"{fault}; give each its own IRI"
                )

    def labels(self) -> Iterator[Finding]:
        """S13 and S14. The check of all formats finds S14 where a term is preferred."""
        for subject in self._document.about:
            labels = {kind: self._labels(subject, kind) for kind in LABEL_KINDS}
            for one, other in combinations(LABEL_KINDS, 2):
                for text, _ in sorted(labels[one] & labels[other]):
                    fault = (
                        f"{quoted(text)} is given both as {one} and as {other}; "
                        "remove one of the two labels"
                    )
                    yield self._finding(subject, "overlapping-labels", fault)
            by_language = defaultdict(list)
            for text, lang in (
                () if self._ids.get(subject) in self._checked else labels["prefLabel"]
            ):
                by_language[lang].append(quoted(text))
            for texts in (sorted(x) for x in by_language.values() if len(x) > 1):
                fault = f"{' and '.join(texts)} are preferred labels of <{subject}> in one language"
                yield self._finding(subject, "several-preferred", f"{fault}; keep one of them")

    def literal_forms(self) -> Iterator[Finding]:
        """S52."""
        links = self._document.having(*(f"skosxl:{kind}" for kind in LABEL_KINDS))
        for concept, _, label in (x for x in links if x[2] in self._document.about):
            if (count := len(self._document.literals(str(label), "skosxl:literalForm"))) != 1:
                code = "repeated-element" if count else "missing-value"
                fault = f"the label <{label}> has {count} literal forms; give it exactly one"
                yield self._finding(concept, code, fault)

    def related(self) -> Iterator[Finding]:
        """S27."""
        having = self._document.having
        upward = [(x[0], x[2]) for x in having(*_UPWARD)] + [
            (x[2], x[0]) for x in having(*_DOWNWARD)
        ]
        hierarchy = Hierarchy[Term](upward)
        links = [(x[0], x[2]) for x in having("skos:related", "skos:relatedMatch")]
        for lower, upper in dict.fromkeys(pair for x in links for pair in (x, x[::-1])):
            if hierarchy.is_below(lower, upper):
                fault = f"{self._name(lower)} is related to {self._name(upper)}, which is above it"
                yield self._finding(
                    lower, "related-and-broader", f"{fault}; remove one of the links"
                )

    def matches(self) -> Iterator[Finding]:
        """S46. An exact match of an exact match is one too."""
        import networkx as nx

        exact = nx.Graph((x[0], x[2]) for x in self._document.having("skos:exactMatch"))
        groups = {x: n for n, group in enumerate(nx.connected_components(exact)) for x in group}
        for subject, predicate, other in self._document.having(*_NOT_EXACT):
            if subject in groups and groups[subject] == groups.get(other):
                fault = f"{self._name(other)} is both an exactMatch and a {split(predicate)[1]}"
                yield self._finding(
                    subject, "conflicting-matches", f"{fault}; remove one of the two"
                )

    def _labels(self, subject: str, kind: str) -> set[tuple[str, str]]:
        document = self._document
        found = [literal for _, literal in document.literals(subject, f"skos:{kind}")]
        for _, label in document.resources(subject, f"skosxl:{kind}"):
            found += (literal for _, literal in document.literals(label, "skosxl:literalForm"))
        return {(x.value, (x.lang or "").lower()) for x in found}

    def _name(self, resource: Term) -> str:
        if isinstance(resource, Literal):
            return quoted(resource.value)
        labels = self._labels(resource, "prefLabel")
        best = min(labels, key=lambda label: (label[1] != "en", label), default=None)
        return quoted(best[0]) if best else f"<{resource}>"

    def _finding(self, subject: Term, code: str, message: str) -> Finding:
        return Finding(code, message, None, self._ids.get(subject))
