"""Reads a graph back as trees, each a node with all that it owns, a batch at a time."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import pyarrow as pa

from termgraph.runtime.threads import prefetch
from termgraph.schema.graph import EDGE_TYPES, OWNING_EDGE_TYPES
from termgraph.tables.graph import Graph, Row, is_in, rows_of

# Each batch scans the edge tables, so their number is bounded to keep the whole linear.
_MOST_BATCHES = 16
_LEAST_BATCH = 10_000


@dataclass(slots=True, eq=False)
class Tree:
    """A node and what it owns. An outgoing `RELATES` edge is a child too, labelled `Relation`."""

    label: str
    row: Row
    children: list["Tree"] = field(default_factory=list)


class _Branch(NamedTuple):
    """Edges of one type, and the rows that they lead to."""

    label: str
    edges: pa.Table
    children: pa.Table


def subtrees(
    graph: Graph, label: str, roots: pa.Table, skip: Collection[str] = ()
) -> Iterator[Tree]:
    """The tree of each row of `roots`, in order, without the edge types in `skip`."""
    followed = [n for n in (*OWNING_EDGE_TYPES, "RELATES") if n in graph.tables and n not in skip]
    size = max(_LEAST_BATCH, len(roots) // _MOST_BATCHES + 1)
    batches = (roots.slice(start, size) for start in range(0, len(roots), size))
    gathered = ((batch, list(_levels(graph, followed, label, batch))) for batch in batches)
    for batch, levels in prefetch(gathered) if len(roots) > size else gathered:
        parents = trees = [Tree(label, row) for row in rows_of(batch)]
        for branches in levels:
            parents = _grow(parents, branches)
        yield from trees


def _levels(
    graph: Graph, followed: list[str], label: str, roots: pa.Table
) -> Iterator[list[_Branch]]:
    """Arrow does all of this, so it can go on while Python makes the trees of the batch before."""
    branches = [_Branch(label, roots, roots)]
    while branches := list(_branches(graph, followed, branches)):
        yield branches


def _branches(graph: Graph, followed: list[str], above: list[_Branch]) -> Iterator[_Branch]:
    labels = {branch.label for branch in above}
    ids = pa.concat_arrays([chunk for branch in above for chunk in branch.children["id"].chunks])
    for name in followed:
        pairs = EDGE_TYPES[name].pairs
        if labels.isdisjoint(owner for owner, _ in pairs):
            continue
        edges = graph[name].filter(is_in(graph[name]["from_id"], ids))
        if len(edges) and name == "RELATES":
            yield _Branch("Relation", edges, edges)
        elif len(edges):
            nodes = graph[label := pairs[0][1]]
            yield _Branch(label, edges, nodes.filter(is_in(nodes["id"], edges["to_id"])))


def _grow(level: list[Tree], branches: list[_Branch]) -> list[Tree]:
    """Give each tree of one level its children, and return those as the next level."""
    parents = {tree.row["id"]: tree for tree in level}
    grown: list[Tree] = []
    for label, edges, rows in branches:
        children = [Tree(label, row) for row in rows_of(rows)]
        grown += children
        if label != "Relation":
            by_id = {child.row["id"]: child for child in children}
            children = [by_id[id_] for id_ in edges["to_id"].to_pylist()]
        for parent, child in zip(edges["from_id"].to_pylist(), children, strict=True):
            parents[parent].children.append(child)
    return grown
