"""Splits edges by the labels of their ends, since engines find a node by its label and id."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.schema.graph import EDGE_TYPES
from termgraph.tables.graph import Graph, is_in


def by_labels(graph: Graph, name: str, edges: pa.Table) -> Iterator[tuple[str, str, pa.Table]]:
    """Split edges by their ends' labels. Yields the source's, the target's and the edges."""
    sources, targets = zip(*EDGE_TYPES[name].pairs, strict=True)
    for source, leaving in _by_label(graph, edges, "from_id", sources) if len(edges) else ():
        for target, part in _by_label(graph, leaving, "to_id", targets):
            yield source, target, part


def _by_label(
    graph: Graph, edges: pa.Table, end: str, labels: tuple[str, ...]
) -> Iterator[tuple[str, pa.Table]]:
    *others, last = sorted(set(labels) & graph.tables.keys(), key=lambda x: (len(graph[x]), x))
    for label in others:
        mask = is_in(edges[end], graph[label]["id"])
        if pc.any(mask).as_py():
            yield label, edges.filter(mask)
            edges = edges.filter(pc.invert(mask))
    if len(edges):
        yield last, edges
