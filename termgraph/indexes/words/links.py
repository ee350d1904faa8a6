"""What leads from one node of the word index to another: links, transfers and steps."""

import json
from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.formations import with_formations
from termgraph.derive.named_links import all_relations
from termgraph.derive.node_numbers import NodeNumbers
from termgraph.derive.roles import relation_roles
from termgraph.indexes.words.index import IN_CATEGORY, Mappings
from termgraph.restrictions.codec import encoded
from termgraph.restrictions.describe import change_in_words, in_words
from termgraph.restrictions.parse import Restrictions
from termgraph.schema.mapping import FORMATIONS, INVERSE
from termgraph.tables.columns import (
    NULL,
    Column,
    col,
    empty_to_null,
    index_in,
    mapped,
    normalize_spaces,
)
from termgraph.tables.graph import ENDS, Graph, concatenate, is_in, strings
from termgraph.tables.subtrees import subtrees
from termgraph.text.normalize import casefold_key

_PLACE_BITS = 32
_HIERARCHIES = {"kinds": "BROADER", "parts": "PART_OF"}


def relations(graph: Graph, mappings: Mappings) -> pa.Table:
    """The relations that articles show: their ends, `type`, `formation` and `subtype`."""
    found = with_formations(all_relations(graph), graph, mappings)
    if found["formation"].null_count < len(found):
        entries = graph.select("Entry", "id", "stub", "source_id")
        is_unnamed = pc.and_(entries["stub"], pc.is_null(empty_to_null(entries["source_id"])))
        unnamed = entries["id"].filter(is_unnamed)
        is_void = pc.and_(pc.is_valid(found["formation"]), is_in(found["to_id"], unnamed))
        found = found.filter(pc.invert(is_void))
    return found.select([*ENDS, "type", "position", "formation", "subtype"])


def links(graph: Graph, numbering: NodeNumbers, mappings: Mappings) -> pa.Table:
    """The table of links. A role, a formation or a mutual match is shown at both its ends.

    A node's links are in the order of the words that state them, and of the `place` in each. The
    `source` of a link to a category is that category.
    """
    edges, nodes = numbering.edges("RELATES"), numbering.nodes
    types, formations, subtypes = (
        col(graph["RELATES"], name).take(edges["row"]) for name in ("type", "formation", "subtype")
    )
    types = pc.fill_null(types, "")
    lexicons, roles = nodes["lexicon"].take(edges["a"]), pa.nulls(len(edges), pa.string())
    mutual = pa.nulls(len(edges), pa.string())
    for name, mapping in mappings.items():
        own = graph["Category"].filter(is_in(graph.column("Category", "lexicon"), [name]))
        known = relation_roles(graph.replacing({"Category": own}), mapping)
        in_lexicon = pc.if_else(pc.equal(lexicons, name), types, NULL)
        roles = pc.coalesce(roles, mapped(mapped(in_lexicon, casefold_key), known.get))
        if mapping.matches:
            is_mutual = pc.equal(mapped(in_lexicon, mapping.kind_of_match), "mutual")
            mutual = pc.coalesce(mutual, pc.if_else(is_mutual, types, NULL))
    roles = pc.if_else(pc.equal(roles, "related"), NULL, roles)
    formations = pc.if_else(pc.is_null(roles), formations, NULL)
    a, b = (numbering.defined.take(edges[end]) for end in "ab")
    places = pc.multiply(graph.column("RELATES", "position").take(edges["row"]).fill_null(0), 2)
    ranks = pc.add(pc.shift_left(edges["a"], _PLACE_BITS), places)
    members = numbering.edges("IN_CATEGORY")
    # An OLIF or TBX subject has a column of its own.
    subjects = normalize_spaces(pc.fill_null(col(nodes, "subject").take(members["a"]), ""))
    members = members.filter(pc.not_equal(col(nodes, "name").take(members["b"]), subjects))
    categories = pc.shift_left(members["b"], _PLACE_BITS)
    reverse, none = mapped(formations, FORMATIONS.get), pa.nulls(len(members), pa.string())
    reverse_types = pc.coalesce(mapped(roles, INVERSE.get), reverse, mutual)
    parts = (
        [a, ranks, pc.coalesce(roles, empty_to_null(types), "related"), b, formations, subtypes],
        [b, pc.add(ranks, 1), reverse_types, a, reverse, subtypes],
        [members["a"], categories, pa.repeat(IN_CATEGORY, len(members)), members["b"], none, none],
    )
    names = ["origin", "rank", "type", "n", "formation", "subtype"]
    found = concatenate([pa.table(part, names=names) for part in parts])
    found = found.filter(pc.is_valid(found["type"]))
    used = (name for name in ("formation", "subtype") if found[name].null_count < len(found))
    keys = ["origin", "type", "n", *used]
    found = found.group_by(keys, use_threads=False).aggregate([("rank", "min")])
    found = ordered(found, "origin", "rank_min")
    order = {
        "source": pc.shift_right(found["rank_min"], _PLACE_BITS),
        "place": pc.bit_wise_and(found["rank_min"], (1 << _PLACE_BITS) - 1),
    }
    return pa.table({"origin": found["origin"], **order, **{x: col(found, x) for x in names[2:]}})


def transfers(graph: Graph, numbering: NodeNumbers, mappings: Mappings) -> pa.Table:
    edges, table = numbering.edges("HAS_TRANSFER"), graph["Transfer"]
    ids = graph["HAS_TRANSFER"]["to_id"].take(edges["row"])
    rows = graph.select("Transfer", "position", "equivalence", "is_default")
    rows = rows.take(index_in(ids, table["id"]))
    target_ids = graph["TARGET"]["to_id"].take(index_in(ids, graph["TARGET"]["from_id"]))
    targets = index_in(target_ids, numbering.nodes["id"])
    named = numbering.nodes.take(targets)
    details = dict(_details(graph, mappings))
    found = {
        "origin": edges["a"],
        "position": rows["position"],
        "n": numbering.defined.take(targets),
        "ref": pc.if_else(named["stub"], col(named, "source_id"), NULL),
        "equivalence": empty_to_null(mapped(rows["equivalence"], casefold_key)),
        "is_default": rows["is_default"],
        "details": strings(details.values()).take(index_in(ids, strings(details))),
    }
    return ordered(pa.table(found), "origin", "position")


def _details(graph: Graph, mappings: Mappings) -> Iterator[tuple[str, str]]:
    owners = concatenate([graph["HAS_CONDITION"], graph["HAS_CHANGE"]])["from_id"]
    detailed = graph["Transfer"].filter(is_in(graph["Transfer"]["id"], owners))
    for tree in subtrees(graph, "Transfer", detailed):
        restrictions = Restrictions(mappings[tree.row["lexicon"]])
        expression = restrictions.of(tree)
        details = {
            "restriction": expression and encoded(expression),
            "restriction in words": expression and in_words(expression),
            "alternatives": [
                (restriction and encoded(restriction), [*map(change_in_words, changes)])
                for restriction, changes in restrictions.alternatives(tree)
                if restriction or not expression
            ],
        }
        yield tree.row["id"], json.dumps(details)


def steps(numbering: NodeNumbers) -> Iterator[tuple[str, pa.Table, pa.Table]]:
    """Each hierarchy, with its steps down and up: from an `origin`, to a node `n`."""
    edges = concatenate([numbering.edges(name) for name in ("SUBCATEGORY_OF", "IN_CATEGORY")])
    yield "categories", _steps(edges["b"], edges["a"]), _steps(edges["a"], edges["b"])
    for name, edge_type in _HIERARCHIES.items():
        lower, upper = (numbering.edges(edge_type)[end] for end in "ab")
        if len(lower):
            yield name, _word_steps(numbering, upper, lower), _word_steps(numbering, lower, upper)


def _word_steps(numbering: NodeNumbers, origins: Column, targets: Column) -> pa.Table:
    """The steps between words. An entry's steps go for its senses, and theirs for the entry."""
    found = pa.table({"origin": origins, "n": targets})
    if pc.any(numbering.are(targets, "Concept")).as_py():
        terms = numbering.edges("DENOTES").select(["a", "b"])
        found = found.join(terms, "n", "b")
        found = pa.table({"origin": found["origin"], "n": pc.coalesce(found["a"], found["n"])})
    ends = concatenate([pa.table({"n": origins}), pa.table({"n": targets})])["n"]
    senses = numbering.edges("HAS_SENSE").select(["a", "b"])
    senses = senses.filter(pc.is_in(senses["a"], value_set=strings(ends)))
    parts = [found]
    for own, other in ("ab", "ba") if len(senses) else ():
        shared = found.join(senses, "origin", own, join_type="inner")
        parts.append(pa.table({"origin": shared[other], "n": shared["n"]}))
    found = concatenate(parts)
    groups = numbering.hierarchy_groups.take(found["origin"])
    return _steps(groups, numbering.defined.take(found["n"]))


def _steps(origins: Column, targets: Column) -> pa.Table:
    return ordered(pa.table({"origin": origins, "n": targets}), "origin", "n")


def tops(numbering: NodeNumbers, hierarchy: str, up: pa.Table) -> pa.Table:
    """One node for each place that has something below it and nothing above."""
    groups = numbering.hierarchy_groups.take(up["n"]) if hierarchy in _HIERARCHIES else up["n"]
    found = pa.table({"hierarchy_group": groups, "n": up["n"]})
    found = found.filter(pc.invert(pc.is_in(groups, value_set=strings(up["origin"]))))
    found = found.group_by("hierarchy_group").aggregate([("n", "min")])
    return pa.table({"place": found["hierarchy_group"], "n": found["n_min"]})


def ordered(table: pa.Table, *keys: str) -> pa.Table:
    """Sort a table by its key, in which order SQLite takes rows far faster."""
    return table.combine_chunks().sort_by([(key, "ascending") for key in keys])
