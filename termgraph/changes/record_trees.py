"""Finds the record that a node is in, and the nodes that a record has, in a `RowSource`.

The root of a tree is a word (an entry, a sense or a concept), a category, a resource of an RDF
file, or the lexicon itself. Where a file has an element for its entries, a sense is a part of its
entry's tree. Elsewhere each sense is a root, and so is the entry that it only implies.
"""

from collections.abc import Iterable, Iterator

from termgraph.schema.graph import EDGE_TYPES, LABELS, OWNING_EDGE
from termgraph.tables.graph import Row
from termgraph.tables.names import is_link_by_name
from termgraph.tables.row_source import RowSource

WORDS = ("Sense", "Entry", "Concept")
# A node's label and its row.
Node = tuple[str, Row]

# A restriction's normal form belongs to its transfer, though no file holds it.
_PARTS = OWNING_EDGE | {("Transfer", "Clause"): "HOLDS_IF", ("Clause", "Test"): "REQUIRES"}
# A range may have thousands of elements, and a treebank is all constructs.
_NOT_PARTS = ("HAS_CATEGORY", "CHILD", "HAS_RESOURCE")
_RELATED = {label for label, _ in EDGE_TYPES["RELATES"].pairs}


class RecordTrees:
    def __init__(self, source: RowSource, record_label: str) -> None:
        self._source = source
        left_out = {*_NOT_PARTS, *(() if record_label == "Entry" else ["HAS_SENSE"])}
        present = source.table_names
        self._below: dict[str, dict[str, str]] = {label: {} for label in LABELS}
        self._above: dict[str, set[str]] = {label: set() for label in LABELS}
        for (owner, part), name in _PARTS.items():
            if name in present and name not in left_out:
                self._below[owner][name] = part
                self._above[part].add(name)

    def roots(self, ids: Iterable[str]) -> dict[str, Node]:
        """The roots above these nodes and relations. A TBX language section counts as one."""
        roots: dict[str, Node] = {}
        level, seen = set(ids), set[str]()
        while level := level - seen:
            seen |= level
            nodes = self._source.find(level)
            own = [id_ for id_ in level if id_ not in nodes or nodes[id_][0] == "Relation"]
            level = {edge["from_id"] for edge in self._source.where("RELATES", "id", own)}
            for label, rows in _by_label(nodes.values()).items():
                names = () if label == "Section" else self._above[label]
                edges = [x for name in names for x in self._source.where(name, "to_id", rows)]
                level.update(edge["from_id"] for edge in edges)
                if label != "Relation":
                    owned = {edge["to_id"] for edge in edges}
                    roots |= {id_: (label, rows[id_]) for id_ in rows.keys() - owned}
        return roots

    def rows(
        self, nodes: Iterable[Node], *, with_links: bool, without: str = ""
    ) -> Iterator[tuple[str, Row]]:
        """Yield these nodes, all their parts, and the edges to the parts, each after its table.

        A relation, a transfer and a trait that names a term are links. So is all that they hold.
        The parts that have the label `without` are left out.
        """
        level = list(nodes)
        while level:
            yield from level
            below: list[Node] = []
            for label, owners in _by_label(level).items():
                for name, part in self._below[label].items():
                    if part == without or (part == "Transfer" and not with_links):
                        continue
                    edges = self._source.where(name, "from_id", owners)
                    parts = self._source.where(part, "id", (edge["to_id"] for edge in edges))
                    if part == "Trait" and not with_links:
                        parts = [x for x in parts if not is_link_by_name(x, self._source.mapping)]
                        kept = {row["id"] for row in parts}
                        edges = [edge for edge in edges if edge["to_id"] in kept]
                    yield from ((name, edge) for edge in edges)
                    below += ((part, row) for row in parts)
                if with_links and label in _RELATED:
                    relations = self._source.where("RELATES", "from_id", owners)
                    yield from (("RELATES", edge) for edge in relations)
                    described = self._source.where("Relation", "id", (x["id"] for x in relations))
                    below += (("Relation", row) for row in described)
            level = below


def _by_label(nodes: Iterable[Node]) -> dict[str, dict[str, Row]]:
    found: dict[str, dict[str, Row]] = {}
    for label, row in nodes:
        found.setdefault(label, {})[row["id"]] = row
    return found
