"""The rules that XML formats share: what must be there, and what has no place."""

from collections.abc import Iterator, Mapping

import pyarrow.compute as pc

from termgraph.formats.common.findings import Finding, finding_at
from termgraph.formats.xml.grammar import Binding
from termgraph.tables.graph import Graph, excluding, joined, rows_of


def missing(graph: Graph, required: Mapping[tuple[str, str], str]) -> Iterator[Finding]:
    """Find absent values. `required` has the message for each table and property."""
    for (name, prop), words in required.items():
        rows = graph.select(name, "id", "line").filter(pc.is_null(graph.column(name, prop)))
        rows = rows.filter(pc.is_valid(rows["line"]))
        if "stub" in graph[name].schema.names:
            stubs = graph[name]["id"].filter(graph[name]["stub"])
            rows = excluding(rows, "id", stubs)
        yield from (finding_at(row, "missing-value", f"{words}; add it") for row in rows_of(rows))


def undefined(graph: Graph, grammar: Binding, *, in_header: bool) -> Iterator[Finding]:
    """Find each Extra but comments and the like. One inside another is not counted again."""
    extras = graph.select("Extra", "id", "kind", "name", "value", "line")
    extras = joined(extras, "id", graph["HAS_EXTRA"], "to_id", {"from_id": "owner"})
    outer = [*extras["id"].to_pylist(), *([] if in_header else [graph.lexicon["id"]])]
    extras = excluding(extras, "owner", outer)
    single = _single_elements(grammar)
    for row in rows_of(extras):
        kind, name = row["kind"], row.get("name") or ""
        if kind == "element" and name in single:
            message = f"<{name}> is repeated or out of place, and is not read; move or remove it"
            yield finding_at(row, "repeated-element", message)
        elif kind == "text":
            yield finding_at(
                row, "unknown-content", "text stands between elements; move or remove it"
            )
        elif kind == "element" or (kind == "attribute" and not name.startswith(("xml:", "xsi:"))):
            what = f"<{name}>" if kind == "element" else f"the attribute {name}"
            remedy = "correct its name, or leave it if it is your own"
            yield finding_at(
                row, "unknown-content", f"{what} is not defined here by the format; {remedy}"
            )


def _single_elements(grammar: Binding) -> set[str]:
    seen, pending = {grammar}, [grammar]
    while pending:
        found = set(pending.pop().children) - seen
        seen |= found
        pending += found
    return {binding.name for binding in seen if binding.label is None and binding.claims}
