"""Chooses the term that each concept is shown by."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.schema.mapping import rank
from termgraph.tables.columns import Column, col, index_in, mapped
from termgraph.tables.graph import Graph, joined, strings
from termgraph.tables.ownership import with_entry_properties
from termgraph.text.languages import primary_language


def with_concept_names(graph: Graph) -> Graph:
    """Adds to each concept its best term, if possible in its wordnet or the file's main language.

    If the file states no main language, the language of the concept's first term stands in for it.
    An OLIF concept is only an ID that entries share, and gets none.
    """
    if "DENOTES" not in graph.tables or graph.lexicon["format"] == "olif":
        return graph
    senses = with_entry_properties(graph, ("headword", "lang", "wordnet"))
    senses = joined(senses, "id", graph["DENOTES"], "from_id", {"to_id": "concept"})
    senses = senses.filter(pc.is_valid(col(senses, "headword")))
    order = {
        "is_foreign": _is_foreign(graph, senses),
        "rank": pc.fill_null(mapped(col(senses, "term_status"), lambda x: str(rank(x))), "1"),
        "member": _places_among_members(graph, senses),
    }
    terms = pa.table({name: col(senses, name) for name in ("concept", "headword", "lang")} | order)
    terms = terms.sort_by([(name, "ascending") for name in order])
    best = terms.take(index_in(graph["Concept"]["id"], terms["concept"]))
    return graph.with_columns("Concept", lemma=best["headword"], lang=best["lang"])


def _is_foreign(graph: Graph, senses: pa.Table) -> Column:
    if len(pc.unique(wordnets := col(senses, "wordnet"))) > 1:
        homes = joined(senses, "concept", graph["Concept"], "id", {"wordnet": "home"})
        return pc.not_equal(wordnets, col(homes, "home"))
    langs = mapped(col(senses, "lang"), primary_language)
    if stated := graph.lexicon.get("admin_lang"):
        return pc.not_equal(langs, primary_language(stated))
    return pc.not_equal(langs, langs.take(index_in(senses["concept"], senses["concept"])))


def _places_among_members(graph: Graph, senses: pa.Table) -> Column:
    """Sorts the senses of a synset as its `members` does, which names senses or their entries."""
    lists = pc.utf8_split_whitespace(strings(graph.column("Concept", "members")))
    if lists.null_count == len(lists):
        return pa.nulls(len(senses), pa.int64())
    synsets = graph["Concept"]["id"].take(pc.list_parent_indices(lists))
    members = pc.binary_join_element_wise(synsets, lists.flatten(), " ")
    senses = joined(senses, "id", graph["HAS_SENSE"], "to_id", {"from_id": "entry"})
    senses = joined(senses, "entry", graph["Entry"], "id", {"source_id": "entry_id"})
    keys = (
        pc.binary_join_element_wise(senses["concept"], col(senses, name), " ")
        for name in ("source_id", "entry_id")
    )
    return pc.coalesce(*(index_in(key, members) for key in keys))
