"""Sets of node ids, held as Arrow arrays, and the steps from one set to another."""

from typing import TypeAlias

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.schema.graph import OWNING_EDGE_TYPES
from termgraph.tables.columns import Column
from termgraph.tables.graph import ENDS, Graph, concatenate, is_in, strings

Ids: TypeAlias = pa.Array


def union(*sets: Column) -> Ids:
    return pc.unique(pa.chunked_array(map(strings, sets), pa.string()))


def among(ids: Column, others: Column) -> Ids:
    return strings(ids.filter(is_in(ids, others)))


def besides(ids: Column, others: Column) -> Ids:
    return strings(ids.filter(pc.invert(is_in(ids, others))))


def defined(graph: Graph, label: str) -> Ids:
    """The nodes of a label that are no stubs."""
    return strings(graph[label]["id"].filter(pc.invert(graph.column(label, "stub"))))


def targets(edges: pa.Table, ids: Column) -> Ids:
    return strings(edges["to_id"].filter(is_in(edges["from_id"], ids)))


def sources(edges: pa.Table, ids: Column) -> Ids:
    return strings(edges["from_id"].filter(is_in(edges["to_id"], ids)))


def owning_edges(graph: Graph) -> pa.Table:
    """The edges from each node to what it owns, which includes its relations."""
    relations = graph.select("RELATES", "from_id", "id").rename_columns(list(ENDS))
    return concatenate([relations, *(graph.select(name, *ENDS) for name in OWNING_EDGE_TYPES)])


def with_all_below(edges: pa.Table, ids: Column) -> Ids:
    found = level = strings(ids)
    while len(level := besides(targets(edges, level), found)):
        found = union(found, level)
    return found


def with_all_above(edges: pa.Table, ids: Column) -> Ids:
    return with_all_below(edges.select(ENDS[::-1]).rename_columns(list(ENDS)), ids)
