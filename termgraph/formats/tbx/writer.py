"""Writes TBX from the graph."""

from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.errors import EditError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import as_written
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import lexicon_tree, plain_record
from termgraph.formats.tbx.grammar import ITEM, TYPED, grammar, holder_of
from termgraph.formats.termbase.terms import with_lemmas
from termgraph.formats.xml.column_write import serialised
from termgraph.formats.xml.layout import element_of
from termgraph.formats.xml.writer import UNWRITTEN, write_lexicon
from termgraph.schema.mapping import FormatMapping
from termgraph.tables import spelling
from termgraph.tables.columns import col
from termgraph.tables.forest import Branch, Forest, forest_of
from termgraph.tables.graph import Graph, Row, joined, with_column
from termgraph.tables.row_numbers import updated


def write(ctx: FormatContext, graph: Graph) -> list[Path]:
    is_2008 = graph.lexicon.get("version") == "2008"
    bindings = grammar(is_2008, ctx.mapping)
    graph = _join_targets(graph.without(UNWRITTEN))
    nodes = forest_of(graph, "Concept", graph.records("Concept"), inverse=["IN_SECTION"])
    concepts = _Fields(ctx.mapping, "tig" if is_2008 else "termSec").of(nodes)
    if ctx.id_carry_over:  # An edit needs every record, for the ids of its nodes.
        records = concepts.fold(_record)
    else:
        records = serialised(concepts, bindings, _record)
    write_lexicon(ctx, bindings, plain_record(lexicon_tree(graph)), records)
    return []


def _join_targets(graph: Graph) -> Graph:
    targets = graph.nodes("source_id", labels=("Concept", "Sense"))
    links = joined(graph["RELATES"], "to_id", targets, "id", {"source_id": "target"})
    return with_lemmas(graph).replacing({"RELATES": links})


def _record(label: str, row: Row, children: list[Record]) -> Record:
    ids = {"id": row["id"], "entry": row.get("entry"), "target": row.get("to_id")}
    return Record(label, row, children, ids)


def _as_written(rows: pa.Table) -> pa.Table:
    spellings = pc.unique(col(rows, "spelling")).to_pylist()
    names = {name for spelled in spellings for name in spelling.decode(spelled)}
    return updated(rows, {name: col(rows, name) for name in ("spelling", *names)}, as_written)


class _Fields:
    """Gives nodes the labels and the fields of the records that are written for them."""

    def __init__(self, mapping: FormatMapping, sense_element: str) -> None:
        self._mapping = mapping
        self._sense_element = sense_element

    def of(self, nodes: Forest) -> Forest:
        label, rows = nodes.label, nodes.rows
        if label == "Extra" or not len(rows):
            return nodes
        rows = _as_written(rows)
        if label == "Sense":
            rows = updated(rows, {"layout": col(rows, "layout")}, self._sense)
        elif label in ("Text", "Trait", "Relation"):
            label, rows = ITEM, self._items(label, rows, nodes.branches)
        return Forest(label, rows, [Branch(x.parents, self.of(x.children)) for x in nodes.branches])

    def _sense(self, row: Row) -> Row:
        return {"element": element_of(row["layout"]) if row["layout"] else self._sense_element}

    def _items(self, label: str, rows: pa.Table, branches: list[Branch]) -> pa.Table:
        if label == "Trait":
            rows = with_column(rows, "type", col(rows, "name"))
        elif label == "Relation":
            rows = with_column(rows, "lang", col(rows, "xml_lang"))
        is_described = np.zeros(len(rows), bool)
        for parents, children in branches:
            is_described[parents] |= children.label != "Extra"
        given = {name: col(rows, name) for name in ("layout", "type", "kind")}
        given["is_described"] = pa.array(is_described)
        rows = updated(rows, given, partial(self._item, label))
        return with_column(rows, "value", pc.coalesce(col(rows, "value"), rows["default_value"]))

    def _item(self, label: str, row: Row) -> Row:
        """Choose a data category's element. A new one is written even if it has no value."""
        layout, default = row["layout"], None if row["layout"] else ""
        # In the DCT style the type is the element's name, so another type needs another element.
        if layout and (row["type"] is None or holder_of(layout) in (*TYPED, "note")):
            element = element_of(layout)
        else:
            layout, element = None, self._element_for(label, row)
        if row["is_described"] and element in ("termNote", "descrip", "admin", "transac"):
            layout, element = None, f"{element}Grp"
        return {"element": element, "layout": layout, "type": row["type"], "default_value": default}

    def _element_for(self, label: str, row: Row) -> str:
        if label == "Text" and row.get("type") is None:
            if row.get("kind") == "note":
                return "note"
            types = {kind: name for name, kind in reversed(self._mapping.texts.items())}
            if row.get("kind") not in types:
                raise EditError(f"in TBX, a Text's kind is one of: {', '.join(sorted(types))}")
            row["type"] = types[row["kind"]]
        if row.get("type") is None:
            raise EditError(f"a new {label} needs a {'name' if label == 'Trait' else 'type'}")
        usual = "ref" if label == "Relation" else "descrip"
        return self._mapping.elements.get(row["type"], usual)
