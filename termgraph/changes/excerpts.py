"""A few entries as a lexicon of their own, in which all else that they link to is a stub."""

from collections.abc import Iterable

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.schema.graph import EDGE_TYPES, LABELS, OWNING_EDGE
from termgraph.tables.columns import col, normalize_spaces
from termgraph.tables.graph import Graph, concatenate, is_in, with_column
from termgraph.text.normalize import normalize_space

_LINKS = ("RELATES", "TARGET", "REFERS_TO")


def entries_holding(graph: Graph, labels: set[str], ids: set[str]) -> set[str]:
    """The entries that are, or in the end own, these nodes of these labels."""
    entries: set[str] = set()
    while ids:
        if "Entry" in labels:
            entries |= _values([_found(graph, "Entry", "id", ids)], "id")
        names = {name for (_, child), name in OWNING_EDGE.items() if child in labels}
        edges = {name: _found(graph, name, "to_id", ids) for name in names}
        if "Relation" in labels:
            edges["RELATES"] = _found(graph, "RELATES", "id", ids)
        ids, labels = _values(edges.values(), "from_id"), _source_labels(graph, edges)
    return entries


def namesakes(graph: Graph, lemmas: Iterable[str]) -> set[str]:
    entries = graph["Entry"]
    mask = is_in(normalize_spaces(col(entries, "lemma")), map(normalize_space, lemmas))
    return set(entries["id"].filter(mask).to_pylist())


def entries_linking_to(graph: Graph, entries: set[str]) -> set[str]:
    words = entries | _values([_found(graph, "HAS_SENSE", "from_id", entries)], "to_id")
    links = {name: _found(graph, name, "to_id", words) for name in _LINKS}
    return entries_holding(graph, _source_labels(graph, links), _values(links.values(), "from_id"))


def excerpt(graph: Graph, entries: set[str]) -> Graph:
    """Cut some entries out of a stated graph, with the DOCTYPE for the entities in them."""
    edges: dict[str, list[pa.Table]] = {name: [] for name in graph.tables if name in EDGE_TYPES}
    doctypes = {row["id"] for row in graph.where("Extra", "kind", ["doctype"])}
    inside, level, labels = {graph.lexicon["id"], *doctypes}, entries, {"Entry"}
    while level:
        inside |= level
        leaving = (x for x in edges if any(a in labels for a, _ in EDGE_TYPES[x].pairs))
        found = {name: _found(graph, name, "from_id", level) for name in leaving}
        for name, table in found.items():
            edges[name].append(table)
        owning = [name for name in found if EDGE_TYPES[name].owning and len(found[name])]
        labels = {EDGE_TYPES[name].pairs[0][1] for name in owning}
        level = _values((found[name] for name in owning), "to_id")
        if "Relation" in graph.tables and "RELATES" in found:
            labels.add("Relation")
            level |= _values([found["RELATES"]], "id")

    outside = _values((table for tables in edges.values() for table in tables), "to_id") - inside
    for name, ids in (("HAS_SENSE", outside), ("HAS_EXTRA", doctypes)):
        edges.setdefault(name, []).append(_found(graph, name, "to_id", ids))
    outside |= _values(edges["HAS_SENSE"], "from_id") - inside
    tables = {name: concatenate(parts) for name, parts in edges.items() if parts}
    for label in graph.tables.keys() & LABELS.keys():
        nodes = _found(graph, label, "id", inside | outside)
        is_stub = pc.or_(nodes["stub"], is_in(nodes["id"], outside))
        tables[label] = with_column(nodes, "stub", is_stub)
    return Graph(tables)


def _found(graph: Graph, name: str, column: str, ids: set[str]) -> pa.Table:
    return graph[name].filter(is_in(graph.column(name, column), ids)) if ids else graph[name][:0]


def _values(tables: Iterable[pa.Table], column: str) -> set[str]:
    return {id_ for table in tables if len(table) for id_ in table[column].to_pylist()}


def _source_labels(graph: Graph, edges: dict[str, pa.Table]) -> set[str]:
    labels = {label for name in edges if len(edges[name]) for label, _ in EDGE_TYPES[name].pairs}
    return labels & graph.tables.keys()
