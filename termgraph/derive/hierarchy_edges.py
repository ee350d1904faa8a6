"""The edges that make each hierarchy one plain path, through concepts, entries and lexicons.

A file's link joins two nodes, and holds for all that is in the same place as either. A place is
what `tree` gives one row: a concept with its terms, or a stub with the sense that defines it.
"""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.node_numbers import NodeNumbers
from termgraph.schema.graph import PATH_EDGES
from termgraph.tables.columns import Column, col, mapped
from termgraph.tables.graph import ENDS, Graph, concatenate, distinct_rows, strings
from termgraph.text.languages import primary_language

# Concepts are joined to each other as the words of one language are. No language has this name.
_CONCEPTS = "*"


def hierarchy_edges(whole: Graph) -> dict[str, pa.Table]:
    """`REPRESENTED_BY` and each of `PATH_EDGES`, for a graph that has its `SAME_AS`."""
    if not (stated := [name for name in PATH_EDGES if name in whole.tables]):
        return {}
    numbering = NodeNumbers(whole, stated, "headword", "lemma", "lang", "locale")
    links = {name: numbering.edges(name).select(["a", "b"]) for name in stated}
    ends = concatenate([pa.table({"n": x[end]}) for x in links.values() for end in "ab"])
    places_of_ends = _places_of(numbering, pc.unique(ends["n"]))
    members = _members(numbering, places_of_ends)
    representatives = members.group_by("place", use_threads=False).aggregate([("n", "first")])
    representatives = representatives.rename_columns({"n_first": "representative"})
    members = members.join(representatives, "place")
    others = members.filter(pc.field("n") != pc.field("representative"))
    edges = {"REPRESENTED_BY": _by_ids(numbering, others["n"], others["representative"])}
    words = members.filter(pc.field("is_shown")).select(["place", "language", "n"])
    for name, table in links.items():
        pairs = _pairs_of_places(table, places_of_ends)
        edges[PATH_EDGES[name]] = _by_ids(numbering, *_word_pairs(pairs, words, representatives))
    return edges


def _places_of(numbering: NodeNumbers, nodes: Column) -> pa.Table:
    """Each node `n` with its `place`. An entry that has senses is in the place of each of them."""
    senses = numbering.edges("HAS_SENSE").select(["a", "b"])
    found = pa.table({"n": nodes}).join(senses, "n", "a")
    places = numbering.hierarchy_groups.take(pc.coalesce(found["b"], found["n"]))
    return distinct_rows(pa.table({"n": found["n"], "place": places}))


def _members(numbering: NodeNumbers, places_of_ends: pa.Table) -> pa.Table:
    """All that is in the linked places, with the best node to represent each place first.

    An entry counts only if a link names it. A member `is_shown` unless it has no word, or another
    member stands for it: an entry's senses do, and so does a stub's definition.
    """
    nodes = numbering.nodes
    everything = pa.table({"n": numbering.numbers, "place": numbering.hierarchy_groups})
    is_linked = pc.is_in(everything["place"], value_set=strings(places_of_ends["place"]))
    is_entry = pc.equal(nodes["label"], "Entry")
    senses_and_concepts = everything.filter(pc.and_(is_linked, pc.invert(is_entry)))
    members = distinct_rows(concatenate([senses_and_concepts, places_of_ends]))
    n = members["n"]
    has_senses = pc.is_in(n, value_set=strings(numbering.edges("HAS_SENSE")["a"]))
    is_replaced = pc.or_(has_senses, pc.not_equal(numbering.defined.take(n), n))
    is_concept = numbering.are(n, "Concept")
    word = pc.if_else(is_concept, col(nodes, "lemma").take(n), col(nodes, "headword").take(n))
    tags = pc.coalesce(col(nodes, "locale"), col(nodes, "lang"), "").take(n)
    languages = mapped(tags, lambda tag: primary_language(tag.partition(" ")[0]))
    order = {
        "is_replaced": is_replaced,
        "is_blank": pc.is_null(word),
        "is_word": pc.invert(is_concept),
        "stub": nodes["stub"].take(n),
        "n": n,
    }
    more = {
        "place": members["place"],
        "language": pc.if_else(is_concept, _CONCEPTS, languages),
        "is_shown": pc.and_(pc.invert(is_replaced), pc.is_valid(word)),
    }
    return pa.table(order | more).sort_by([(name, "ascending") for name in order])


def _pairs_of_places(links: pa.Table, places_of_ends: pa.Table) -> pa.Table:
    for end, name in (("a", "lower"), ("b", "upper")):
        links = links.join(places_of_ends.rename_columns([end, name]), end, join_type="inner")
    pairs = distinct_rows(links.select(["lower", "upper"]))
    return pairs.filter(pc.field("lower") != pc.field("upper"))


def _word_pairs(pairs: pa.Table, words: pa.Table, representatives: pa.Table) -> list[Column]:
    """Join the words of each two places, language by language, and their representatives.

    To join all to all would take thousands of edges for each link of a thesaurus in many languages.
    Where a place has no word in a language, its representative carries that language's path on.
    """
    sides = {"lower": "a", "upper": "b"}
    lower, upper = (
        pairs.join(words.rename_columns([side, "language", end]), side, join_type="inner")
        for side, end in sides.items()
    )
    by_language = lower.join(upper, [*sides, "language"], join_type="full outer")
    found = concatenate([by_language, pairs])
    for side in sides:
        found = found.join(representatives.rename_columns([side, f"{side}_default"]), side)
    ends = {end: pc.coalesce(found[end], found[f"{side}_default"]) for side, end in sides.items()}
    return list(distinct_rows(pa.table(ends)).columns)


def _by_ids(numbering: NodeNumbers, *ends: Column) -> pa.Table:
    edges = pa.table(list(ends), names=ENDS).sort_by([(end, "ascending") for end in ENDS])
    return pa.table({end: numbering.nodes["id"].take(edges[end]) for end in ENDS})
