"""The store as one graph. What is added here goes into the indexes, and is never stored."""

from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.hierarchy_edges import hierarchy_edges
from termgraph.derive.same_concepts import same_concepts
from termgraph.schema.graph import PATH_EDGES
from termgraph.tables.columns import Column, col, empty_to_null, mapped, normalize_spaces
from termgraph.tables.graph import ENDS, Graph, concatenate, distinct_rows, is_in
from termgraph.tables.ownership import with_entry_properties
from termgraph.text.normalize import casefold_key

# All that `same_as` looks at.
LINKING_TABLES = ("Lexicon", "Entry", "Sense", "Concept", "HAS_SENSE", "HAS_SUBSENSE", "RELATES")
# All that the store-wide edges are derived from.
SOURCES_OF_STORE_WIDE_EDGES = (*LINKING_TABLES, "DENOTES", *PATH_EDGES)


def whole_graph(lexicons: Sequence[Graph]) -> Graph:
    graph = Graph.union(lexicons)
    return graph.replacing({"Sense": with_entry_properties(graph), "SAME_AS": same_as(graph)})


def graph_for_queries(lexicons: Sequence[Graph]) -> Graph:
    """The whole graph with every store-wide edge, as Cypher, SPARQL and Neo4j have it."""
    whole = whole_graph(lexicons)
    return whole.replacing(hierarchy_edges(whole))


def are_linked(some: Sequence[Graph], others: Sequence[Graph]) -> bool:
    """Whether two sets of lexicons have any `SAME_AS` together that neither has alone."""
    together, *alone = (len(same_as(Graph.union(x))) for x in ([*some, *others], some, others))
    return together > sum(alone)


def same_as(graph: Graph) -> pa.Table:
    senses = [defining_senses(graph)] if len(graph["Lexicon"]) > 1 else []
    edges = concatenate([same_concepts(graph), *senses])
    return edges.sort_by([(end, "ascending") for end in ENDS])


def defining_senses(graph: Graph) -> pa.Table:
    """Link each stub to the senses of other lexicons that have its keys or its universal ID."""
    is_stub = graph.column("Sense", "stub")
    senses = with_entry_properties(graph) if pc.any(is_stub).as_py() else Graph()["Sense"]
    stubs = senses.filter(is_stub[: len(senses)])
    defined = senses.filter(pc.invert(is_stub[: len(senses)]))
    lemmas, wanted = (normalize_spaces(col(x, "lemma")) for x in (defined, stubs))
    namesakes = defined.filter(is_in(lemmas, wanted))
    universal = ("universal_id", "key_universal_id")
    pairs = [
        _pairs(_keyed(stubs, _five_keys(stubs)), _keyed(namesakes, _five_keys(namesakes))),
        _pairs(_by_ids(stubs, "source_id", "key_universal_id"), _by_ids(defined, *universal)),
    ]
    return distinct_rows(concatenate(pairs))


def _five_keys(senses: pa.Table) -> Column:
    """Join OLIF's five keys, if all are given. Case matters in the canonical form alone."""
    others = (mapped(col(senses, x), casefold_key) for x in ("lang", "pos", "subject", "reading"))
    return pc.binary_join_element_wise(normalize_spaces(col(senses, "lemma")), *others, "\0")


def _by_ids(nodes: pa.Table, *names: str) -> pa.Table:
    return concatenate([_keyed(nodes, empty_to_null(col(nodes, name))) for name in names])


def _keyed(nodes: pa.Table, keys: Column) -> pa.Table:
    return pa.table({"id": nodes["id"], "lexicon": col(nodes, "lexicon"), "key": keys}).drop_null()


def _pairs(sources: pa.Table, targets: pa.Table) -> pa.Table:
    """The nodes of different lexicons that have the same key."""
    sources = sources.rename_columns(["from_id", "from_lexicon", "key"])
    targets = targets.rename_columns(["to_id", "to_lexicon", "key"])
    both = sources.join(targets, "key", join_type="inner")
    return both.filter(pc.field("from_lexicon") != pc.field("to_lexicon")).select(ENDS)
