"""The store as one graph. What is added here goes into the indexes, and is never stored."""

from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.graph.columns import Column, filled, mapped, text
from termgraph.graph.keys import loose, tidy
from termgraph.graph.ownership import with_entry_properties
from termgraph.graph.tables import ENDS, Graph, concatenate


def whole_graph(lexicons: Sequence[Graph]) -> Graph:
    graph = Graph.union(lexicons)
    senses = with_entry_properties(graph)
    tables = {"Sense": senses}
    if len(lexicons) > 1:
        tables["SAME_AS"] = _same_as(senses, graph.column("Sense", "stub"), graph["Concept"])
    return graph.replacing(tables)


def _same_as(senses: pa.Table, is_stub: Column, concepts: pa.Table) -> pa.Table:
    stubs, defined = senses.filter(is_stub), senses.filter(pc.invert(is_stub))
    universal = ("universal_id", "key_universal_id")
    concept_ids = _keyed(concepts, filled(text(concepts, "universal_id")))
    pairs = [
        _pairs(_keyed(stubs, _five_keys(stubs)), _keyed(defined, _five_keys(defined))),
        _pairs(_by_ids(stubs, "source_id", "key_universal_id"), _by_ids(defined, *universal)),
        _pairs(concept_ids, concept_ids).filter(pc.field("from_id") < pc.field("to_id")),
    ]
    distinct = concatenate(pairs).group_by(ENDS).aggregate([])
    return distinct.sort_by([(end, "ascending") for end in ENDS])


def _five_keys(senses: pa.Table) -> Column:
    """Null unless all five are given. Case matters in the canonical form alone."""
    others = (mapped(text(senses, name), loose) for name in ("lang", "pos", "subject", "reading"))
    return pc.binary_join_element_wise(mapped(text(senses, "lemma"), tidy), *others, "\0")


def _by_ids(senses: pa.Table, *names: str) -> pa.Table:
    return concatenate([_keyed(senses, filled(text(senses, name))) for name in names])


def _keyed(nodes: pa.Table, keys: Column) -> pa.Table:
    return pa.table({"id": nodes["id"], "lexicon": text(nodes, "lexicon"), "key": keys}).drop_null()


def _pairs(sources: pa.Table, targets: pa.Table) -> pa.Table:
    """The nodes of different lexicons that have the same key."""
    sources = sources.rename_columns(["from_id", "from_lexicon", "key"])
    targets = targets.rename_columns(["to_id", "to_lexicon", "key"])
    both = sources.join(targets, "key", join_type="inner")
    return both.filter(pc.field("from_lexicon") != pc.field("to_lexicon")).select(ENDS)
