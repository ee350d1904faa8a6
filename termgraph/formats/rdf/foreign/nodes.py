"""The nodes that a reader makes of a document, each with the triples that it has taken."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass, field

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import ImpliedNodes
from termgraph.formats.common.to_graph import new_ids
from termgraph.formats.rdf.foreign.carried_ids import CarriedIds
from termgraph.formats.rdf.foreign.document import Document
from termgraph.rdf.foreign import layout
from termgraph.rdf.foreign.layout import SELF, Pattern
from termgraph.rdf.foreign.names import TYPE, current, ili_of, name_of, split
from termgraph.rdf.foreign.terms import Literal, Triple, is_absolute, is_blank
from termgraph.schema.graph import OWNING_EDGE
from termgraph.tables.builder import GraphBuilder
from termgraph.tables.graph import Graph, Row

_WITHOUT_LAYOUT = ("Lexicon", "Trait", "Section", "Resource")


@dataclass(slots=True, eq=False)
class Node:
    label: str
    id: str
    row: Row
    term: str | None
    """The resource that it is, if it is one."""
    owner: "Node | None"
    patterns: list[Pattern] = field(default_factory=list)
    size: int = 0
    """How many places it has given to its parts."""

    @property
    def record(self) -> "Node":
        return self.owner.record if self.owner else self


class Nodes:
    def __init__(self, ctx: FormatContext, document: Document) -> None:
        self.document, self.mapping = document, ctx.mapping
        self.builder, self._ids = GraphBuilder(ctx.lexicon), new_ids(ctx)
        self.implied = ImpliedNodes(self.builder, self._ids)
        self.all: list[Node] = []
        self.by_term: dict[str, Node] = {}
        """The node that each resource is. If several nodes share a resource, the first one."""
        self.has_shared_parts = False
        self.shared_parts: set[str] = set()
        """The labels, texts and forms that several records have."""
        self.carried = CarriedIds.in_context(ctx)
        self._stubs: dict[tuple[str, str], Node] = {}
        self._places = {subject: place for place, subject in enumerate(document.about)}
        document.labels |= {label: label for label in self.carried.blank_labels}

    def kept_id(self, label: str, key: Hashable) -> str | None:
        return self.carried.ids.get((label, key)) if self.carried.ids else None

    def add_record(self, label: str, term: str | None, row: Row, name: str | None = None) -> Node:
        """Add a top-level node. Its id is made of a `name`, or else of the end of its IRI."""
        row["position"] = None if term is None else self._places.get(term)
        return self._add(self._new_record(label, term, row, name))

    def add_part(
        self, label: str, owner: Node, row: Row, key: Hashable, term: str | None = None
    ) -> Node:
        """Add a node after the other parts of its owner. `key` is one of those of `CarriedIds`."""
        row["position"] = owner.size
        row["id"] = id_ = self._ids.child(owner.id, owner.size, self.kept_id(label, key))
        owner.size += 1
        if edge_type := OWNING_EDGE.get((owner.label, label)):
            self.builder.connect(edge_type, owner.id, id_)
        return self._add(Node(label, id_, row, term, owner))

    def stub(self, label: str, term: str) -> Node:
        """Return the node for a resource that is only linked to. It takes none of its triples."""
        if (label, term) not in self._stubs:
            self.document.named(term)
            self._stubs[label, term] = stub = self._new_record(label, term, {"stub": True})
            self.all.append(stub)
        return self._stubs[label, term]

    def take(self, node: Node, triple: Triple, subject: str, object_: str, name: str = "") -> None:
        """Make a triple one of a node's own. The other arguments are the items of its pattern."""
        self.document.take(triple)
        pattern: Pattern = (subject, name or triple[1], object_)
        if isinstance(literal := triple[2], Literal) and literal.datatype:
            pattern = (*pattern, name_of(literal.datatype))
        node.patterns.append(pattern)

    def take_classes(self, node: Node, term: str, names: Collection[str], at: str = SELF) -> None:
        """Take the triples that only say what the node's label says too."""
        for triple, class_ in self.document.resources(term, TYPE):
            if current(name_of(class_)) in names:
                self.take(node, triple, at, name_of(class_))

    def complete_rows(self) -> None:
        """Give each row what is known only when all the triples are taken."""
        labels = self.document.labels
        for node in self.all:
            row, term = node.row, node.term
            if node.label not in _WITHOUT_LAYOUT and not row.get("stub"):
                row["layout"] = layout.encode(node.patterns)
            if term is not None and node.label != "Trait":
                row["source_id"] = labels.get(term) if is_blank(term) else term
                if node.label in ("Concept", "Sense"):
                    row["universal_id"] = universal_id(term)

    def finish(self) -> Graph:
        for node in self.all:
            self.builder.add("RELATES" if node.label == "Relation" else node.label, node.row)
            if node.label == "Relation" and node.size:
                self.builder.add("Relation", {"id": node.id})
        return self.builder.finish()

    def _new_record(self, label: str, term: str | None, row: Row, name: str | None = None) -> Node:
        if name is None and term is not None:
            name = "blank" if is_blank(term) else split(term.rstrip("/#"))[1]
        row["id"] = id_ = self._ids.named(label.lower(), name or "", self.kept_id(label, term))
        return Node(label, id_, row, term, None)

    def _add(self, node: Node) -> Node:
        self.all.append(node)
        if node.term is not None and self.by_term.setdefault(node.term, node) is not node:
            self.document.named(node.term)
            if (first := self.by_term[node.term]).record is not node.record:
                self.has_shared_parts = True
                self.shared_parts.update([node.term] if first.label == node.label else [])
        return node


def universal_id(iri: str | None) -> str | None:
    """Return the id by which other lexicons know a resource. A relative IRI is none."""
    return (ili_of(iri) or iri) if iri and is_absolute(iri) else None


def written(literal: Literal) -> Row:
    return {"value": literal.value, "lang": literal.lang}
