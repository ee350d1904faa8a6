"""Works out the store-wide edges that a push has to write."""

from collections.abc import Iterator
from typing import NamedTuple

import networkx
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.cross_lexicon import whole_graph
from termgraph.derive.hierarchy_edges import hierarchy_edges
from termgraph.remote.neo4j import push_state
from termgraph.tables.graph import ENDS, Graph, distinct_rows, is_in, joined
from termgraph.tables.ownership import with_entry_properties
from termgraph.tables.split_edges import by_labels

_LEXICONS = [f"{end}_lexicon" for end in ENDS]


class Part(NamedTuple):
    type: str
    source: str
    target: str
    edges: pa.Table
    """Their ends, and the lexicon of each end."""


class StoreWideEdges(NamedTuple):
    parts: list[Part]
    others: list[str]
    """The other lexicons whose hierarchy edges these replace."""


def store_wide_edges(runner: push_state.Runner, name: str, store: list[Graph]) -> StoreWideEdges:
    """The edges for a push of one lexicon. Call this before its old version is removed.

    Hierarchies are derived from only the lexicons that Neo4j has, so that no path leads through
    a node that is not there. A lexicon changes the hierarchies of all that are linked to it.
    """
    pushed = {name, *push_state.pushed_lexicons(runner)} & {x.lexicon["name"] for x in store}
    whole = whole_graph(store)
    nodes = whole.nodes("lexicon", labels=("Entry", "Sense", "Concept"))
    same_as = _with_lexicons(whole["SAME_AS"], nodes)

    links = networkx.Graph([(name, x) for x in (name, *push_state.linked_lexicons(runner, name))])
    pairs = distinct_rows(same_as.select(_LEXICONS)).to_pylist()
    links.add_edges_from(tuple(pair.values()) for pair in pairs)
    linked = pushed & networkx.node_connected_component(links, name)

    graph = Graph.union([x for x in store if x.lexicon["name"] in linked])
    graph = graph.replacing({"Sense": with_entry_properties(graph), "SAME_AS": whole["SAME_AS"]})
    is_own = pc.or_(*(is_in(same_as[column], [name]) for column in _LEXICONS))
    tables = {x: _with_lexicons(edges, nodes) for x, edges in hierarchy_edges(graph).items()}
    parts = _split(whole, {"SAME_AS": same_as.filter(is_own), **tables})
    return StoreWideEdges(list(parts), sorted(linked - {name}))


def _with_lexicons(edges: pa.Table, nodes: pa.Table) -> pa.Table:
    for end, column in zip(ENDS, _LEXICONS, strict=True):
        edges = joined(edges, end, nodes, "id", {"lexicon": column})
    return edges


def _split(whole: Graph, tables: dict[str, pa.Table]) -> Iterator[Part]:
    for name, edges in tables.items():
        yield from (Part(name, *part) for part in by_labels(whole, name, edges))
