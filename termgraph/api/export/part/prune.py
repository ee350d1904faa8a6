"""Takes nodes out of a graph, with all that cannot be without them."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.api.export.part.ids import Ids, besides, owning_edges, sources, targets, union
from termgraph.schema.graph import EDGE_TYPES
from termgraph.tables.columns import Column, blank_to_null
from termgraph.tables.graph import ENDS, Graph, concatenate, excluding, has_column, is_in
from termgraph.tables.stubs import undeclared_stubs

LINKS = ("RELATES", "TARGET", "REFERS_TO")
_WORDS = ("Entry", "Sense", "Concept")


def with_dependants(graph: Graph, ids: Column) -> Ids:
    """These nodes, what only they own, and the relations and transfers that lead to any of them."""
    owning, needing = owning_edges(graph), _needs(graph)
    gone = level = union(ids)
    while len(level):
        below = targets(owning, level)
        # The parallel forms of a LIFT multitext own its children together.
        owners = owning.filter(is_in(owning["to_id"], below))
        orphans = besides(below, excluding(owners, "from_id", gone)["to_id"])
        level = besides(union(orphans, sources(needing, level)), gone)
        gone = union(gone, level)
    return gone


def without(graph: Graph, gone: Ids) -> Graph:
    """The graph without these nodes and relations, and without their edges."""
    tables = {}
    for name, table in graph.tables.items():
        for column in (*ENDS, "id") if name in EDGE_TYPES else ("id",):
            if has_column(table, column):
                table = excluding(table, column, gone)
        tables[name] = table
    return Graph(tables)


def without_unused(graph: Graph) -> Graph:
    """Drop the stubs and the categories that the file has only by naming them, and no longer names.

    The ranges that it defines stay whole, since a part may share its ranges file with the lexicon.
    """
    named = union(*(graph[name]["to_id"] for name in (*LINKS, "DENOTES")))
    # A wordnet's extension may add to what another file defines.
    owners = besides(owning_edges(graph)["from_id"], undeclared_stubs(graph, _WORDS))
    named = union(named, owners, sources(graph["HAS_SENSE"], named))
    nodes = graph.nodes("stub", labels=_WORDS)
    stubs = besides(nodes["id"].filter(nodes["stub"]), named)
    stubs = besides(stubs, sources(graph["HAS_SENSE"], besides(nodes["id"], stubs)))
    graph = without(graph, with_dependants(graph, stubs))
    edges = concatenate([graph[x].select(ENDS) for x in ("IN_CATEGORY", "SUBCATEGORY_OF")])
    used = union(edges["from_id"], edges["to_id"], graph["HAS_CATEGORY"]["to_id"])
    return without(graph, with_dependants(graph, besides(graph["Category"]["id"], used)))


def _needs(graph: Graph) -> pa.Table:
    """An edge from each link to its target. A variant that has a form of its own is more."""
    relations = graph.select("RELATES", "id", "to_id").rename_columns(list(ENDS))
    forms = graph["Form"]["id"].filter(pc.is_null(blank_to_null(graph.column("Form", "value"))))
    variants = graph["REFERS_TO"].filter(is_in(graph["REFERS_TO"]["from_id"], forms))
    return concatenate([relations, graph["TARGET"].select(ENDS), variants.select(ENDS)])
