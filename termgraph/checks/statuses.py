"""Statuses that are not understood, that contradict each other, or that are given twice."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.status_marks import status_marks
from termgraph.derive.term_status import term_keys
from termgraph.formats.common.findings import Finding, finding_at, first_of_each, repeats
from termgraph.schema.mapping import TERM_STATUSES, FormatMapping
from termgraph.tables.columns import index_in, mapped, mask_of
from termgraph.tables.graph import Graph, is_in, joined, rows_of
from termgraph.text.languages import normalize_language
from termgraph.text.normalize import casefold_key, compact_key
from termgraph.text.wording import on_line, quoted, times

_SHORT_FORMS = ("abb", "acr", "abbreviation", "acronym", "initialism", "shortform")
_DEPRECATED = TERM_STATUSES.index("deprecated")


def status_faults(graph: Graph) -> Iterator[Finding]:
    marks = status_marks(graph)
    yield from _unknown(marks.filter(marks["is_unknown"]), graph.mapping)
    yield from _conflicts(graph, marks)
    yield from _several_preferred(graph)


def _unknown(marks: pa.Table, mapping: FormatMapping) -> Iterator[Finding]:
    from rapidfuzz.distance import OSA
    from rapidfuzz.process import extractOne

    for row in first_of_each(marks, "value"):
        message = f"the status {quoted(row['value'])} is not understood{times(row['count'])}"
        key = compact_key(row["value"])
        near = extractOne(key, list(mapping.statuses), scorer=OSA.distance, score_cutoff=2)
        meant = mapping.statuses[near[0]] if near and len(key) > 5 else None
        correction = f"its spelling if it means {meant}" if meant in TERM_STATUSES else "it"
        remedy = f"correct {correction}, or add the status to a file for --mapping"
        yield finding_at(row, "unlisted-value", f"{message}; {remedy}")


def _conflicts(graph: Graph, marks: pa.Table) -> Iterator[Finding]:
    """Find the terms whose statuses conflict. A concept may list one term twice."""
    own = marks.filter(pc.is_valid(marks["worst"]))
    if not len(own):
        return
    at_sense = index_in(own["owner"], graph["Sense"]["id"])
    own = own.append_column("term", term_keys(graph).take(at_sense)).filter(pc.is_valid(at_sense))
    wanted = [("best", "min"), ("worst", "max"), ("owner", "last"), ("line", "max")]
    terms = own.group_by("term", use_threads=False).aggregate(wanted)
    is_both = (pc.field("worst_max") == _DEPRECATED) & (pc.field("best_min") < _DEPRECATED)
    for row in rows_of(terms.filter(is_both)):
        message = f"the term is both {TERM_STATUSES[row['best_min']]} and deprecated"
        message += "; it counts as deprecated until you remove one of the two statuses"
        yield Finding("conflicting-status", message, row.get("line_max"), row["owner_last"])


def _several_preferred(graph: Graph) -> Iterator[Finding]:
    columns = ("id", "line", "headword", "lang", "geog_usage", "entry_formation")
    is_preferred = is_in(graph.column("Sense", "term_status"), ["preferred"])
    senses = graph.select("Sense", *columns).filter(is_preferred)
    senses = senses.filter(pc.is_valid(senses["headword"]))
    senses = joined(senses, "id", graph["DENOTES"], "from_id", {"to_id": "concept"})
    # A full form and its abbreviation may both be preferred, as may the terms of two regions.
    is_short = mask_of(senses["entry_formation"], lambda form: casefold_key(form) in _SHORT_FORMS)
    forms, regions = pc.if_else(is_short, "short", ""), pc.fill_null(senses["geog_usage"], "")
    langs = mapped(senses["lang"], normalize_language)
    keys = pc.binary_join_element_wise(senses["concept"], langs, regions, forms, " ")
    for row in rows_of(repeats(senses, keys)):
        message = f"{quoted(row['headword'])} is its concept's preferred term in {row['lang']}"
        other = f"the term {on_line(row['first'])}" if row.get("first") else "another of its terms"
        message += f", and so is {other}"
        yield finding_at(row, "several-preferred", f"{message}; make one of them admitted")
