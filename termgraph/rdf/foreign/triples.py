"""Turns the graph of a SKOS or OntoLex lexicon into the triples of its file."""

from collections.abc import Callable, Iterator
from math import inf
from typing import NamedTuple

from termgraph.rdf.foreign import layout
from termgraph.rdf.foreign.layout import Pattern
from termgraph.rdf.foreign.names import iri_of
from termgraph.rdf.foreign.patterns import (
    is_label,
    patterns_of,
    patterns_of_relation,
    patterns_of_sense,
    text_predicate,
)
from termgraph.rdf.foreign.terms import Literal, Term, Triple
from termgraph.rdf.vocabulary import LEMMA_SUFFIX
from termgraph.tables.graph import ENDS, Graph, Row
from termgraph.tables.spelling import as_written
from termgraph.tables.subtrees import Tree, subtrees

_Bindings = dict[str, Term | None]


class Stated(NamedTuple):
    """A node, with the resource that it is, and the triples that state it."""

    label: str
    id: str
    term: str
    triples: list[Triple]
    record: str
    """The resource of the top-level node that it is a part of."""


def stated_nodes(graph: Graph, unnamed: Callable[[str], str]) -> Iterator[Stated]:
    """Yield each node, in the order of the file. `unnamed` gives a term for an id with no IRI."""
    return _Walk(graph, unnamed).nodes()


def _position(node: Tree) -> float:
    position: int | None = node.row.get("position")
    return inf if position is None else position


class _Walk:
    def __init__(self, graph: Graph, unnamed: Callable[[str], str]) -> None:
        self._graph, self._unnamed, self._mapping = graph, unnamed, graph.mapping
        self._is_skos = graph.lexicon["format"] == "skos"
        words = graph.nodes("source_id", labels=("Entry", "Sense", "Concept"))
        self._iris = dict(zip(*(words[x].to_pylist() for x in ("id", "source_id")), strict=True))
        self._concepts, self._targets = self._ends("DENOTES"), self._ends("TARGET")
        self._entries = self._ends("HAS_SENSE", ENDS[::-1])
        # The senses that are labels, each with its entry, by the id of their concept.
        self._labels: dict[str | None, list[Tree]] = {}
        self._words: dict[str, Row] = {}
        self._record = ""

    def nodes(self) -> Iterator[Stated]:
        graph = self._graph
        records = [
            *(x for x in subtrees(graph, "Entry", graph["Entry"]) if not self._set_labels_aside(x)),
            *subtrees(graph, "Concept", graph["Concept"]),
            *subtrees(graph, "Resource", graph["Resource"]),
        ]
        for record in sorted(records, key=_position):
            self._record = self._term(record.row)
            yield from self._node(record, {})

    def _ends(self, edge_type: str, ends: tuple[str, ...] = ENDS) -> dict[str, str]:
        return dict(zip(*(self._graph[edge_type][end].to_pylist() for end in ends), strict=True))

    def _set_labels_aside(self, entry: Tree) -> bool:
        """Keep the senses that are labels for their concepts. Returns whether there are any."""
        senses = (x for x in entry.children if x.label == "Sense")
        found = [x for x in senses if self._is_skos or is_label(layout.decode(x.row.get("layout")))]
        for sense in found:
            self._labels.setdefault(self._concepts.get(sense.row["id"]), []).append(sense)
            self._words[sense.row["id"]] = entry.row
        return bool(found)

    def _term(self, row: Row) -> str:
        iri: str | None = row.get("source_id")
        return self._unnamed(row["id"]) if iri is None else iri

    def _word(self, id_: str | None) -> str | None:
        """The resource of the entry, the sense or the concept that has an id."""
        if id_ is None:
            return None
        iri: str | None = self._iris.get(id_)
        return self._unnamed(id_) if iri is None else iri

    def _node(self, node: Tree, outer: _Bindings) -> Iterator[Stated]:
        row, term = node.row, self._term(node.row)
        own = outer | {layout.SELF: term, layout.OWNER: outer.get(layout.SELF)}
        if node.label == "Trait":
            triples = _trait(row, own)
        else:
            patterns, name = self._bind(node, own)
            triples = [x for pattern in patterns if (x := _filled(pattern, own, name))]
        yield Stated(node.label, row["id"], term, triples, self._record)
        for child in sorted((*node.children, *self._labels.get(row["id"], ())), key=_position):
            if child.label != "Section":
                yield from self._node(child, own)

    def _bind(self, node: Tree, own: _Bindings) -> tuple[tuple[Pattern, ...], str | None]:
        """Give the variables a node's values. Returns its patterns, and the name for `{}`."""
        row, id_ = node.row, node.row["id"]
        if node.label == "Sense":
            own[layout.CONCEPT] = concept = self._word(self._concepts.get(id_))
            own[layout.VALUE] = _literal(self._words.get(id_, {}), "lemma")
            return patterns_of_sense(node, self._is_skos, concept is not None), row.get("status")
        if node.label == "Relation":
            own[layout.TARGET] = self._word(row["to_id"])
            return patterns_of_relation(node, self._mapping), row.get("type")
        if node.label == "Entry":
            form = row.get("form_id")
            own[layout.FORM] = self._unnamed(id_ + LEMMA_SUFFIX) if form is None else form
            own[layout.ENTRY] = own[layout.SELF]
        elif node.label == "Transfer":
            own[layout.TARGET] = self._word(target := self._targets.get(id_))
            own[layout.TARGET_ENTRY] = self._word(self._entries.get(target or ""))
        own[layout.VALUE] = _literal(row, "lemma" if node.label == "Entry" else "value")
        name = text_predicate(node, self._mapping) if node.label == "Text" else None
        return patterns_of(node, self._mapping, self._is_skos), name


def _literal(row: Row, name: str) -> Literal | None:
    value, lang = row.get(name), as_written(row.get("spelling"), "lang", row.get("lang"))
    return None if value is None else Literal(value, lang)


def _trait(row: Row, own: _Bindings) -> list[Triple]:
    """A trait's object is its `target`, or its `value`, or else the blank node that it is."""
    subject = own.get(layout.FORM if row.get("about") == "form" else layout.OWNER)
    value = as_written(row.get("spelling"), "value", row.get("value"))
    object_: Term | None = row.get("target")
    if object_ is None and value is not None:
        datatype = None if row.get("lang") else row.get("datatype")
        object_ = Literal(value, row.get("lang"), datatype and iri_of(datatype))
    if not isinstance(subject, str) or row.get("name") is None:
        return []
    return [(subject, iri_of(row["name"]), str(own[layout.SELF]) if object_ is None else object_)]


def _filled(pattern: Pattern, own: _Bindings, name: str | None) -> Triple | None:
    """Make a triple of a pattern. There is none if the node lacks one of the pattern's values."""
    terms: list[Term] = []
    for item in pattern[:3]:
        if item.endswith("{}"):
            term: Term | None = name and iri_of(item[:-2] + name)
        else:
            term = own.get(item) if item.startswith("?") else iri_of(item)
        if term is None:
            return None
        terms.append(term)
    subject, predicate, object_ = terms
    if len(pattern) > 3 and isinstance(object_, Literal) and not object_.lang:
        object_ = object_._replace(datatype=iri_of(pattern[3]))
    return str(subject), str(predicate), object_
