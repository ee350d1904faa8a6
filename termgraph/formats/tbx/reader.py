"""Reads TBX into the graph."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import with_implied
from termgraph.formats.tbx.data_categories import add_data_categories
from termgraph.formats.tbx.grammar import grammar
from termgraph.formats.termbase.terms import add_terms
from termgraph.formats.xml.parser import root_of
from termgraph.formats.xml.reader import read_records
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.tables.columns import col
from termgraph.tables.graph import Graph


def read(ctx: FormatContext) -> Graph:
    root = root_of(ctx.path)
    is_2008 = root.name == "martif"
    bindings = grammar(is_2008, ctx.mapping)
    records = read_records(ctx.path, bindings, ctx.notices, ctx.advance, ctx.written_records())
    version = pa.array(["2008" if is_2008 else "3"])
    records.tables["Lexicon"] = with_implied(records.tables["Lexicon"], version=version)

    nodes = NodeMaker(ctx, records, "tbx")
    concepts, table = records.of("Concept")
    nodes.name(concepts, "concept", pc.fill_null(col(table, "source_id"), ""))
    nodes.name_by_source_id("Sense")
    nodes.name_the_rest()
    nodes.add("Concept", concepts, table)
    for label in ("Section", "Extra"):
        nodes.add_owned(label, *records.of(label))
    said = add_data_categories(nodes, ctx, root.attributes.get("xml:lang"))
    add_terms(nodes, said)
    return nodes.builder.finish()
