"""Nodes with all that they own, as tables that are in the order of their trees."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import repeat
from typing import NamedTuple, TypeVar

import pyarrow as pa

from termgraph.schema.graph import EDGE_TYPES, OWNING_EDGE_TYPES
from termgraph.tables.columns import index_in
from termgraph.tables.graph import Graph, Row, is_in, rows_of
from termgraph.tables.indices import Indices, Mask
from termgraph.tables.row_numbers import equal_pairs

_Node = TypeVar("_Node")

# A node takes far more memory as an object than as a row.
_NODES_PER_FOLD = 5_000
# A forest is a copy of its rows. But each one scans the edge tables, so their number is bounded.
_LEAST_ROOTS, _MOST_FORESTS = 100_000, 8


class Branch(NamedTuple):
    """The children that the roots of a forest have by one type of edge."""

    parents: Indices
    """The row of each child's parent, in ascending order."""
    children: "Forest"


@dataclass(frozen=True, eq=False)
class Forest:
    """Trees whose roots have one label. A node with several owners is in it once for each."""

    label: str
    rows: pa.Table
    branches: list[Branch]

    def count_nodes(self) -> int:
        return len(self.rows) + sum(branch.children.count_nodes() for branch in self.branches)

    def slice(self, start: int, stop: int) -> "Forest":
        branches = []
        for parents, children in self.branches:
            first, last = parents.searchsorted((start, stop))
            if first < last:
                branches.append(Branch(parents[first:last] - start, children.slice(first, last)))
        return Forest(self.label, self.rows[start:stop], branches)

    def filter(self, mask: Mask) -> "Forest":
        if mask.all():
            return self
        numbers = mask.cumsum() - 1
        branches = [
            Branch(numbers[parents[kept]], children.filter(kept))
            for parents, children in self.branches
            if (kept := mask[parents]).any()
        ]
        return Forest(self.label, self.rows.filter(mask), branches)

    def batches(self, nodes: int) -> Iterator["Forest"]:
        """Split it into forests that have about this many nodes, on average."""
        size = nodes * len(self.rows) // max(self.count_nodes(), 1) + 1
        return (self.slice(start, start + size) for start in range(0, len(self.rows), size))

    def fold(self, make: Callable[[str, Row, list[_Node]], _Node]) -> Iterator[_Node]:
        """Yield each tree as an object, made from a node's label, its row and its children."""
        for batch in self.batches(_NODES_PER_FOLD):
            yield from batch._fold(make)

    def _fold(self, make: Callable[[str, Row, list[_Node]], _Node]) -> Iterator[_Node]:
        owned: list[list[_Node]] = [[] for _ in range(len(self.rows))]
        for parents, children in self.branches:
            for parent, child in zip(parents.tolist(), children._fold(make), strict=True):
                owned[parent].append(child)
        return map(make, repeat(self.label), rows_of(self.rows), owned)


def forest_of(
    graph: Graph,
    label: str,
    roots: pa.Table,
    skip: Collection[str] = (),
    inverse: Collection[str] = (),
) -> Forest:
    """Gather what `roots` own. An outgoing `RELATES` edge is a child too, labelled `Relation`.

    The edge types in `skip` are not followed. Those in `inverse` are, from target to source.
    """
    if not len(roots):
        return Forest(label, roots, [])
    branches = []
    for name in (*OWNING_EDGE_TYPES, "RELATES", *inverse):
        pairs, (start, end) = EDGE_TYPES[name].pairs, ("from_id", "to_id")
        if name in inverse:
            pairs, (start, end) = tuple((b, a) for a, b in pairs), (end, start)
        child = dict(pairs).get(label)
        if child is None or name in skip or name not in graph.tables:
            continue
        parents, edges = equal_pairs(roots["id"], graph[name][start])
        if not len(edges):
            continue
        if name == "RELATES":
            child, rows = "Relation", graph[name].take(edges)
        else:
            rows = _with_ids(graph[child], graph[name][end].take(edges))
        branches.append(Branch(parents, forest_of(graph, child, rows, skip, inverse)))
    return Forest(label, roots, branches)


def trees_of(
    graph: Graph,
    label: str,
    roots: pa.Table,
    make: Callable[[str, Row, list[_Node]], _Node],
    skip: Collection[str] = (),
) -> Iterator[_Node]:
    """Yield the tree of each root as an object, with only some of their rows copied at a time."""
    size = max(_LEAST_ROOTS, len(roots) // _MOST_FORESTS + 1)
    for start in range(0, len(roots), size):
        yield from forest_of(graph, label, roots.slice(start, size), skip).fold(make)


def _with_ids(nodes: pa.Table, ids: pa.ChunkedArray) -> pa.Table:
    """The row of each of these ids."""
    if len(nodes) > 2 * len(ids):
        # Hashing costs more than looking up, so only the rows that are wanted are hashed.
        nodes = nodes.filter(is_in(nodes["id"], ids))
    rows = index_in(ids, nodes["id"])
    assert not rows.null_count, "every edge leads to a node"
    return nodes.take(rows)
