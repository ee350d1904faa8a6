"""Writes MultiTerm XML from the graph."""

from functools import partial
from pathlib import Path

from termgraph.errors import EditError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import as_written
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import lexicon_tree, plain_record
from termgraph.formats.multiterm.grammar import FIELD, GRAMMAR
from termgraph.formats.termbase.terms import with_lemmas
from termgraph.formats.xml.layout import element_of
from termgraph.formats.xml.writer import UNWRITTEN, write_lexicon
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.forest import forest_of
from termgraph.tables.graph import Graph, Row
from termgraph.text.xrefs import field_of

_TRANSACTIONS = ("origination", "modification")
_LINK = "link"


def write(ctx: FormatContext, graph: Graph) -> list[Path]:
    graph = with_lemmas(graph.without(UNWRITTEN))
    concepts = forest_of(graph, "Concept", graph.records("Concept"), inverse=["IN_SECTION"])
    records = concepts.fold(partial(_record, ctx.mapping))
    write_lexicon(ctx, GRAMMAR, plain_record(lexicon_tree(graph)), records)
    return []


def _record(mapping: FormatMapping, label: str, row: Row, children: list[Record]) -> Record:
    if label == "Trait" and field_of(row):
        return Record(_LINK, row, [])
    ids, row = {"id": row["id"], "entry": row.get("entry")}, as_written(row)
    if label in ("Text", "Trait", "Media"):
        label, row = FIELD, row | _field(label, row, mapping)
    return Record(label, row, [child for child in children if child.label != _LINK], ids)


def _field(label: str, row: Row, mapping: FormatMapping) -> Row:
    name = row.get("name" if label == "Trait" else "type")
    value = row.get("href" if label == "Media" else "value")
    if layout := row.get("layout"):
        return {"element": element_of(layout), "name": name, "value": value}
    if label != "Trait" and not name:
        names, kind = mapping.written["texts"], row.get("kind") or ""
        if not (name := names.get(kind)):
            raise EditError(f"in MultiTerm, a {label}'s kind is one of: {', '.join(names)}")
    if not name:
        raise EditError("a new Trait needs a name")
    element = "transacGrp" if name in _TRANSACTIONS else "date" if name == "date" else "descripGrp"
    return {"element": element, "name": name, "value": value or ""}
