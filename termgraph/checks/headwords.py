"""Finds the headword that each finding is about, so that its reader can find it in an editor."""

from collections.abc import Iterable

from termgraph.formats.common.findings import Finding
from termgraph.schema.graph import OWNING_EDGE_TYPES
from termgraph.tables.graph import Graph, concatenate, is_in, rows_of
from termgraph.text.wording import quoted


def with_headwords(findings: Iterable[Finding], graph: Graph) -> list[Finding]:
    """Name the headword once in each finding. The senses of `graph` must have their headwords."""
    found = list(findings)
    headwords = _headwords(graph, {finding.id for finding in found if finding.id})
    named = []
    for finding in found:
        headword = headwords.get(finding.id or "")
        if headword and quoted(headword) not in finding.message:
            finding = finding._replace(message=f"in {quoted(headword)}, {finding.message}")
        named.append(finding._replace(headword=headword))
    return named


def _headwords(graph: Graph, ids: set[str]) -> dict[str, str]:
    """The headword of the nearest entry, sense or concept that owns each of these nodes."""
    if not ids:
        return {}
    relations = graph.select("RELATES", "from_id", "id").rename_columns({"id": "to_id"})
    # An empty term is named by its concept.
    terms = graph.select("DENOTES", "to_id", "from_id").rename_columns(["from_id", "to_id"])
    edges = concatenate([terms, *(graph[name] for name in OWNING_EDGE_TYPES), relations])
    found: dict[str, str] = {}
    holders = {id_: id_ for id_ in ids}
    while holders:
        rows = graph.find(holders.values())
        for id_, holder in list(holders.items()):
            _, row = rows.get(holder, ("", {}))
            if name := " ".join((row.get("headword") or row.get("lemma") or "").split()):
                found[id_] = name
                del holders[id_]
        above = rows_of(edges.filter(is_in(edges["to_id"], holders.values())))
        owners = {edge["to_id"]: edge["from_id"] for edge in reversed(above)}
        holders = {id_: owners[holder] for id_, holder in holders.items() if holder in owners}
    return found
