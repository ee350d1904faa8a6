"""Writes WN-LMF from the graph."""

from heapq import merge
from pathlib import Path

import pyarrow as pa

from termgraph.errors import EditError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import as_written
from termgraph.formats.common.record import Record
from termgraph.formats.wn_lmf.attributes import as_attribute
from termgraph.formats.wn_lmf.grammar import EXTERNAL, GRAMMAR, OTHER_FORM
from termgraph.formats.wn_lmf.wordnets import RECORD_LABELS, Wordnets
from termgraph.formats.xml.layout import element_of, has_place_for
from termgraph.formats.xml.writer import write_lexicon
from termgraph.tables.forest import trees_of
from termgraph.tables.graph import Graph, Row, excluding, joined
from termgraph.tables.stubs import undeclared_stubs

_ELEMENTS = {"Entry": "LexicalEntry", "Sense": "Sense", "Concept": "Synset", "Form": "Form"}


def write(ctx: FormatContext, graph: Graph) -> list[Path]:
    graph = _join_targets(graph)
    tables = Wordnets.of(graph).in_order({x: _with_elements(graph, x) for x in RECORD_LABELS})
    trees = (trees_of(graph, label, rows, _record) for label, rows in tables.items())
    [document] = trees_of(graph, "Lexicon", graph["Lexicon"], _record)
    write_lexicon(ctx, GRAMMAR, document, merge(*trees, key=lambda x: x.fields["rank"]))
    return []


def _join_targets(graph: Graph) -> Graph:
    senses = joined(graph["Sense"], "id", graph["DENOTES"], "from_id", {"to_id": "to_id"})
    senses = joined(senses, "to_id", graph["Concept"], "id", {"source_id": "synset"})
    targets = graph.nodes("source_id", labels=("Concept", "Sense"))
    links = joined(graph["RELATES"], "to_id", targets, "id", {"source_id": "target"})
    return graph.replacing({"Sense": senses, "RELATES": links})


def _with_elements(graph: Graph, label: str) -> pa.Table:
    """The nodes that are written. A stub is one of them only if the file declares it external."""
    return excluding(graph[label], "id", undeclared_stubs(graph, [label]))


def _record(label: str, row: Row, children: list[Record]) -> Record:
    ids, row = {"id": row["id"], "target": row.get("to_id")}, as_written(row)
    if attribute := as_attribute(label, row):
        return Record("Extra", attribute, children, ids)
    if label == "Scheme":
        row["element"] = element_of(row.get("layout") or "(Lexicon")
    elif label in _ELEMENTS and row.get("kind") != "pronunciation":
        row["element"] = (EXTERNAL if row["stub"] else "") + _ELEMENTS[label]
    if label == "Form" and row.get("kind") not in (OTHER_FORM, "pronunciation"):
        raise EditError(f"in WN-LMF, a Form's kind is {OTHER_FORM} or pronunciation")
    if label == "Concept" and not row["stub"]:
        row["ili"] = _ili(row)
    return Record(label, row, children, ids)


def _ili(synset: Row) -> str | None:
    """The attribute is required, so it is empty unless the file itself has left it out."""
    layout = synset.get("layout")
    empty = "" if not layout or has_place_for(layout, "ili") else None
    return synset.get("universal_id") or synset.get("ili") or empty
