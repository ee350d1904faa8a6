"""Works out which terms are preferred, admitted or deprecated, and which are not translated."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.status_marks import status_marks
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import TERM_STATUSES
from termgraph.tables.columns import Column, groups, index_in
from termgraph.tables.graph import Graph, concatenate, is_in, joined, rows_of, strings
from termgraph.tables.ownership import entries_of_senses


def with_term_status(graph: Graph, notices: Notices) -> Graph:
    """Adds `term_status` to senses and entries, and `superseded` and `untranslatable` to senses."""
    marks = status_marks(graph)
    _note_unknown(marks.filter(marks["is_unknown"]), notices)
    marks = marks.filter(pc.or_(pc.is_valid(marks["worst"]), marks["untranslatable"]))
    if not len(marks):
        return graph
    senses, said = graph["Sense"]["id"], _for_senses(graph, marks)
    worst = _greatest(senses, said["sense"], said["worst"])
    terms = term_keys(graph)
    worst = _greatest(terms, terms, worst)
    is_kept = is_in(senses, said["sense"].filter(said["untranslatable"]))
    superseded = said["sense"].filter(pc.and_(said["superseded"], pc.is_valid(said["worst"])))
    is_superseded = _greatest(terms, terms, is_in(senses, superseded))
    names = strings(TERM_STATUSES)
    graph = graph.with_columns(
        "Sense",
        term_status=names.take(worst),
        superseded=pc.if_else(is_superseded, True, None),
        untranslatable=pc.if_else(is_kept, True, None),
    )
    entries = graph["Entry"]["id"]
    own = _greatest(entries, marks["owner"], marks["worst"])
    of_entries = pc.coalesce(_shared_by_senses(graph, worst), own)
    return graph.with_columns("Entry", term_status=names.take(of_entries))


def term_keys(graph: Graph) -> Column:
    """For each sense, a key that it shares only if its concept lists the same term again."""
    senses = graph.select("Sense", "id", "geog_usage", "subject")
    senses = joined(senses, "id", graph["DENOTES"], "from_id", {"to_id": "concept"})
    senses = joined(senses, "id", graph["HAS_SENSE"], "to_id", {"from_id": "entry"})
    meanings = pc.coalesce(senses["concept"], senses["id"])
    return groups(meanings, *(senses[name] for name in ("entry", "geog_usage", "subject")))[0]


def _for_senses(graph: Graph, marks: pa.Table) -> pa.Table:
    """Each mark, once for each `sense` that it is said of."""
    senses = graph["Sense"]["id"]
    holders = [
        pa.table({"owner": senses, "sense": senses}),
        entries_of_senses(graph).rename_columns({"from_id": "owner", "to_id": "sense"}),
    ]
    for edges in (graph["IN_SECTION"], graph["DENOTES"]):
        holders.append(pa.table({"owner": edges["to_id"], "sense": edges["from_id"]}))
    said = marks.join(concatenate(holders), "owner", join_type="inner")
    if not pc.any(said["is_on_translations"]).as_py():
        return said
    is_spared = pc.and_(said["is_on_translations"], is_in(said["sense"], _source_terms(graph)))
    worst = pc.if_else(is_spared, None, said["worst"])
    return said.drop_columns("worst").append_column("worst", worst)


def _source_terms(graph: Graph) -> Column:
    """The source terms of a bilingual glossary, which are in each concept's first section."""
    sections = joined(graph["HAS_SECTION"], "to_id", graph["Section"], "id", {"position": "at"})
    firsts = sections.sort_by("at").group_by("from_id", use_threads=False)
    sources = firsts.aggregate([("to_id", "first")])["to_id_first"]
    return graph["IN_SECTION"]["from_id"].filter(is_in(graph["IN_SECTION"]["to_id"], sources))


def _greatest(wanted: Column, keys: Column, values: Column) -> Column:
    """For each wanted key, the greatest of the values that have that key."""
    found = pa.table({"key": keys, "value": values}).group_by("key").aggregate([("value", "max")])
    return found["value_max"].take(index_in(wanted, found["key"]))


def _shared_by_senses(graph: Graph, statuses: Column) -> Column:
    edges, entries = entries_of_senses(graph), graph["Entry"]["id"]
    own = pc.fill_null(statuses.take(index_in(edges["to_id"], graph["Sense"]["id"])), -1)
    highest = _greatest(entries, edges["from_id"], own)
    lowest = pc.negate(_greatest(entries, edges["from_id"], pc.negate(own)))
    return pc.if_else(pc.and_(pc.equal(highest, lowest), pc.not_equal(lowest, -1)), lowest, None)


def _note_unknown(marks: pa.Table, notices: Notices) -> None:
    if len(marks):
        values = marks["value"].unique().to_pylist()
        shown = ", ".join(map(repr, values[:5])) + (", ..." if len(values) > 5 else "")
        example = f"{shown}; say what it means under [statuses] in a file for --mapping"
        line = rows_of(marks[:1])[0].get("line")
        notices.add(
            "a status is not understood, "
            "so it does not make the term preferred, admitted or deprecated",
            example,
            line,
            len(marks),
        )
