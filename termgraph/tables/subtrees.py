"""Reads a graph back as trees, each a node with all that it owns, a batch at a time."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

import pyarrow as pa

from termgraph.tables.forest import trees_of
from termgraph.tables.graph import Graph, Row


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
    return trees_of(graph, label, roots, Tree, skip)
