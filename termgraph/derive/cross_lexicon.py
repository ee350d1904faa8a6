"""The store as one graph. What is added here goes into the indexes, and is never stored."""

from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.tables.columns import Column, col, empty_to_null, mapped, normalize_spaces
from termgraph.tables.graph import ENDS, Graph, concatenate, is_in
from termgraph.tables.ownership import with_entry_properties
from termgraph.text.normalize import casefold_key

# All that `same_as` looks at.
LINKING_TABLES = ("Entry", "Sense", "Concept", "HAS_SENSE", "HAS_SUBSENSE")


def whole_graph(lexicons: Sequence[Graph]) -> Graph:
    graph = Graph.union(lexicons)
    links = {"SAME_AS": same_as(graph)} if len(lexicons) > 1 else {}
    return graph.replacing({"Sense": with_entry_properties(graph), **links})


def are_linked(some: Sequence[Graph], others: Sequence[Graph]) -> bool:
    """Whether `SAME_AS` joins one of some lexicons to one of the others."""
    edges = same_as(Graph.union([*some, *others]))
    ids = Graph.union(others).nodes(labels=("Sense", "Concept"))["id"]
    return bool(pc.any(pc.xor(*(is_in(edges[end], ids) for end in ENDS))).as_py())


def same_as(graph: Graph) -> pa.Table:
    is_stub, concepts = graph.column("Sense", "stub"), graph["Concept"]
    senses = with_entry_properties(graph) if pc.any(is_stub).as_py() else Graph()["Sense"]
    stubs = senses.filter(is_stub[: len(senses)])
    defined = senses.filter(pc.invert(is_stub[: len(senses)]))
    lemmas, wanted = (normalize_spaces(col(x, "lemma")) for x in (defined, stubs))
    namesakes = defined.filter(is_in(lemmas, wanted))
    universal = ("universal_id", "key_universal_id")
    concept_ids = _by_ids(concepts, "universal_id")
    pairs = [
        _pairs(_keyed(stubs, _five_keys(stubs)), _keyed(namesakes, _five_keys(namesakes))),
        _pairs(_by_ids(stubs, "source_id", "key_universal_id"), _by_ids(defined, *universal)),
        _pairs(concept_ids, concept_ids).filter(pc.field("from_id") < pc.field("to_id")),
    ]
    distinct = concatenate(pairs).group_by(ENDS).aggregate([])
    return distinct.sort_by([(end, "ascending") for end in ENDS])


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
