"""Gives a lexicon's tables as objects. A table is read only when it is first needed."""

from collections.abc import Iterable
from functools import cache, cached_property
from math import inf

from termgraph.derive.roles import relation_roles
from termgraph.model.nodes import Category, Concept, Entry, Node, Sense, Text
from termgraph.schema.graph import EDGE_TYPES, LABELS, OWNING_EDGE
from termgraph.tables.graph import ENDS, Graph, rows_of

_CLASSES = {x.__name__: x for x in (Entry, Sense, Concept, Category, Text)} | {"Form": Text}
# For each label, the edge types by which its nodes are owned, and the labels of their owners.
_OWNERS: dict[str, dict[str, list[str]]] = {label: {} for label in LABELS}
for (_owner, _child), _name in OWNING_EDGE.items():
    _OWNERS[_child].setdefault(_name, []).append(_owner)


class LexiconView:
    """The view of one lexicon's graph, which must have its derived meaning."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.nodes = cache(self._nodes)
        """Gives the nodes of a label, by id."""
        self.targets = cache(self._targets)
        """Gives the nodes that the edges of a type lead to, by the id that they start from."""
        self.sources = cache(self._sources)
        """Gives the ids that the edges of a type start from, by the id that they lead to."""
        self.owning_edges = cache(self._owning_edges)
        [self.lexicon] = self.nodes("Lexicon").values()

    @cached_property
    def entries(self) -> list[Entry]:
        """The entries that the file defines, but not those that are deleted or empty."""
        found = (x for x in self.nodes("Entry").values() if isinstance(x, Entry))
        return [entry for entry in found if entry.is_word and not entry.is_stub]

    @cached_property
    def terms(self) -> list[Sense]:
        """The `terms` of all those entries, in the order of the file."""
        found = (term for entry in self.entries for term in entry.terms if not term.is_stub)
        return sorted(found, key=lambda term: term.line or inf)

    @cached_property
    def concepts(self) -> list[Concept]:
        found = self.nodes("Concept").values()
        return [x for x in found if isinstance(x, Concept) and not x.is_stub]

    @cached_property
    def synsets_by_ili(self) -> dict[str, list[Concept]]:
        found: dict[str, list[Concept]] = {}
        for synset in (x for x in self.concepts if x.get("wordnet") and x.get("universal_id")):
            found.setdefault(synset.get("universal_id"), []).append(synset)
        return found

    @cached_property
    def subjects(self) -> list[Category]:
        """The categories that say what words are about."""
        found = self.nodes("Category").values()
        return [x for x in found if isinstance(x, Category) and x.is_subject]

    @cached_property
    def roles(self) -> dict[str, str]:
        return relation_roles(self.graph, self.graph.mapping)

    def find(self, id_: str, labels: Iterable[str]) -> Node | None:
        for label in labels:
            if node := self.nodes(label).get(id_):
                return node
        return None

    def owner(self, node: Node) -> Node | None:
        if node.label == "Relation":
            return self.find(node.get("from_id"), ("Sense", "Entry", "Concept", "Form"))
        for edge_type, labels in _OWNERS[node.label].items():
            if ids := self.sources(edge_type).get(node.id):
                return self.find(ids[0], labels)
        return None

    def _nodes(self, label: str) -> dict[str, Node]:
        rows = rows_of(self.graph["RELATES" if label == "Relation" else label])
        return {row["id"]: _CLASSES.get(label, Node)(self, label, row) for row in rows}

    def _targets(self, edge_type: str) -> dict[str, list[Node]]:
        """A `RELATES` edge leads to the node that stands for the edge. Owned nodes are in order."""
        edges, found = self.graph[edge_type], dict[str, list[Node]]()
        labels, end = {label for _, label in EDGE_TYPES[edge_type].pairs}, "to_id"
        if edge_type == "RELATES":
            labels, end = {"Relation"}, "id"
        ends = (edges["from_id"].to_pylist(), edges[end].to_pylist()) if len(edges) else ([], [])
        for from_id, to_id in zip(*ends, strict=True):
            if node := self.find(to_id, labels):
                found.setdefault(from_id, []).append(node)
        for nodes in found.values() if end == "id" or EDGE_TYPES[edge_type].owning else ():
            nodes.sort(key=lambda node: node.position)
        return found

    def _sources(self, edge_type: str) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for from_id, to_id in zip(
            *(self.graph[edge_type][x].to_pylist() for x in ENDS), strict=True
        ):
            found.setdefault(to_id, []).append(from_id)
        return found

    def _owning_edges(self, label: str) -> list[str]:
        names = (*(name for (owner, _), name in OWNING_EDGE.items() if owner == label), "RELATES")
        return [name for name in dict.fromkeys(names) if name in self.graph.tables]
