"""Finds the concepts that mean the same, in one lexicon or in several."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.merged_groups import merged_groups
from termgraph.schema.mapping import mapping_for
from termgraph.tables.columns import arange, empty_to_null, index_in, mask_of
from termgraph.tables.graph import ENDS, Graph, concatenate, is_in, rows_of, table_of


def same_concepts(graph: Graph) -> pa.Table:
    """Link each stub to the concepts that define it, and each two concepts of one meaning.

    A universal ID and an exact match both give one meaning. They do so through any number of other
    concepts, which may be stubs.
    """
    concepts = graph.select("Concept", "id", "lexicon", "stub", "universal_id")
    keys, matches = empty_to_null(concepts["universal_id"]), _exact_matches(graph, concepts)
    if not len(matches) and pc.count_distinct(keys).as_py() == pc.count(keys).as_py():
        return table_of("SAME_AS", [])
    identities = pc.if_else(pc.is_valid(keys), index_in(keys, keys), arange(len(keys)))
    concepts = concepts.append_column("identity", identities)
    concepts = concepts.append_column("meaning", merged_groups(identities, matches))
    stubs, defined = (concepts.filter(pc.field("stub") == is_stub) for is_stub in (True, False))
    alike = _sharing("meaning", defined, defined).filter(pc.field("from_id") < pc.field("to_id"))
    # An OLIF file has one concept for each user ID, whatever their universal IDs.
    olif = graph.names_of_lexicons("olif")
    is_within = pc.equal(alike["from_lexicon"], alike["to_lexicon"])
    alike = alike.filter(pc.invert(pc.and_(is_within, is_in(alike["from_lexicon"], olif))))
    return concatenate([_sharing("identity", stubs, defined), alike]).select(ENDS)


def _exact_matches(graph: Graph, concepts: pa.Table) -> pa.Table:
    """The relations that give one meaning, with their ends `a` and `b` as rows of `concepts`."""
    parts = [pa.table({"a": arange(0), "b": arange(0)})]
    for lexicon in rows_of(graph["Lexicon"]):
        if (mapping := mapping_for(lexicon["format"], lexicon.get("mapping"))).matches:
            edges = graph.select("RELATES", *ENDS, "type")
            edges = edges.filter(mask_of(edges["type"], mapping.is_exact_match))
            a, b = (index_in(edges[end], concepts["id"]) for end in ENDS)
            is_own = pc.equal(concepts["lexicon"].take(a), lexicon["name"])
            parts.append(pa.table({"a": a, "b": b}).filter(is_own).drop_null())
    return concatenate(parts)


def _sharing(column: str, sources: pa.Table, targets: pa.Table) -> pa.Table:
    """The pairs of concepts that have the same value in a column."""
    starts, ends = (
        table.select(["id", "lexicon", column]).rename_columns([f"{x}_id", f"{x}_lexicon", column])
        for x, table in (("from", sources), ("to", targets))
    )
    return starts.join(ends, column, join_type="inner")
