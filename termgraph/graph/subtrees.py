"""Reads a graph back as trees, each a node with all that it owns, a batch at a time."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

import pyarrow as pa

from termgraph.graph.model import EDGE_TYPES, OWNING_EDGE_TYPES
from termgraph.graph.tables import Graph, Row, among, rows_of, strings

# Each batch scans the edge tables, so their number is bounded to keep the whole linear.
_MOST_BATCHES = 16
_LEAST_BATCH = 10_000


@dataclass(slots=True, eq=False)
class Tree:
    """A node and what it owns. An outgoing `RELATES` edge is a child too, labelled `Relation`."""

    label: str
    row: Row
    children: list["Tree"] = field(default_factory=list)


def subtrees(
    graph: Graph, label: str, roots: pa.Table, skip: Collection[str] = ()
) -> Iterator[Tree]:
    """The tree of each row of `roots`, in order, without the edge types in `skip`."""
    followed = [n for n in (*OWNING_EDGE_TYPES, "RELATES") if n in graph.tables and n not in skip]
    size = max(_LEAST_BATCH, len(roots) // _MOST_BATCHES + 1)
    for start in range(0, len(roots), size):
        trees = [Tree(label, row) for row in rows_of(roots.slice(start, size))]
        level = trees
        while level:
            level = _grow(graph, followed, level)
        yield from trees


def _grow(graph: Graph, followed: list[str], level: list[Tree]) -> list[Tree]:
    """Give each tree of one level its children, and return those as the next level."""
    parents = {tree.row["id"]: tree for tree in level}
    labels = {tree.label for tree in level}
    ids = strings(parents)
    grown: list[Tree] = []
    for name in followed:
        pairs = EDGE_TYPES[name].pairs
        if labels.isdisjoint(owner for owner, _ in pairs):
            continue
        edges = graph[name].filter(among(graph[name]["from_id"], ids))
        if not len(edges):
            continue
        if name == "RELATES":
            for row in rows_of(edges):
                grown.append(Tree("Relation", row))
                parents[row["from_id"]].children.append(grown[-1])
            continue
        label = pairs[0][1]
        children = {row["id"]: Tree(label, row) for row in graph.where(label, "id", edges["to_id"])}
        ends = zip(edges["from_id"].to_pylist(), edges["to_id"].to_pylist(), strict=True)
        for parent, child in ends:
            parents[parent].children.append(children[child])
        grown += children.values()
    return grown
