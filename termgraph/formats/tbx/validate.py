"""The rules of TBX's core structure, and common slips."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.common.findings import (
    Finding,
    duplicate_ids,
    finding_at,
    first_of_each,
)
from termgraph.formats.tbx.dialects import dialect_faults
from termgraph.formats.tbx.grammar import holder_of
from termgraph.formats.termbase.validate import concept_faults
from termgraph.formats.xml.validate import missing
from termgraph.schema.graph import LABELS
from termgraph.tables.columns import mapped, normalize_spaces
from termgraph.tables.graph import Graph, concatenate, is_in, rows_of
from termgraph.text.wording import quoted, times


def validate(graph: Graph) -> Iterator[Finding]:
    senses = graph.select("Sense", "id", "line", "stub", "record_id")
    terms = senses.rename_columns({"record_id": "source_id"})
    labels = ("Sense",) if _has_contexts_as_ids(graph) else ("Concept", "Sense")
    named = concatenate([graph.nodes("source_id", "line", "stub", labels=labels), terms])
    yield from duplicate_ids(named.filter(pc.invert(named["stub"])), "source_id")
    yield from missing(graph, {("Section", "lang"): "the language section has no xml:lang"})
    yield from concept_faults(graph)
    yield from _unknown_targets(graph)
    yield from dialect_faults(graph)


def _has_contexts_as_ids(graph: Graph) -> bool:
    """Weblate, through the Translate Toolkit, writes a term's context as its entry's id."""
    is_signed = is_in(normalize_spaces(graph.column("Extra", "value")), ["Translate Toolkit"])
    return bool(pc.any(is_signed).as_py()) and "RELATES" not in graph.tables


def _unknown_targets(graph: Graph) -> Iterator[Finding]:
    """A data category may point at a person or a source, in the header or the back matter."""
    traits = graph.select("Trait", "id", "line", "name", "target", "layout")
    traits = traits.filter(pc.match_substring_regex(traits["target"], r"^\s*#?[^/\\:\s]+\s*$"))
    if not len(traits):
        return
    holders = mapped(traits["layout"].cast(pa.string()), holder_of)
    is_external = is_in(mapped(holders, lambda x: graph.mapping.elements.get(x, x)), ["xref"])
    others = graph["Extra"].filter(is_in(graph.column("Extra", "name"), ["id", "xml:id"]))
    ids = [
        *graph.nodes("source_id", labels=LABELS)["source_id"].drop_null().to_pylist(),
        *graph.column("Sense", "record_id").drop_null().to_pylist(),
        *(row.get("value") or "" for row in rows_of(others)),
    ]
    is_known = is_in(pc.utf8_trim(traits["target"], "# \t\n"), ids)
    for row in first_of_each(
        traits.filter(pc.invert(pc.or_(is_external, is_known))), "name", "target"
    ):
        message = f"nothing has the id {quoted(row['target'])}, which {row.get('name')} names"
        remedy = "correct it, or add that person or source to the back matter"
        yield finding_at(row, "dangling-reference", f"{message}{times(row['count'])}; {remedy}")
