"""Reads TBX into the graph."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import with_implied
from termgraph.formats.tbx.data_categories import Said, add_data_categories
from termgraph.formats.tbx.grammar import grammar
from termgraph.formats.xml.parser import root_of
from termgraph.formats.xml.reader import read_records
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.tables.columns import arange, col, index_in, mapped
from termgraph.tables.graph import Graph, without_columns
from termgraph.tables.indices import Indices, equal_numbers
from termgraph.text.normalize import casefold_key, split_names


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
    _add_terms(nodes, said)
    return nodes.builder.finish()


def _add_terms(nodes: NodeMaker, said: Said) -> None:
    records = nodes.records
    senses, table = records.of("Sense")
    sections = records.parent[senses]
    concepts = records.parent[sections]
    rows, said = _inherited(said, np.stack([senses, sections, concepts], axis=1))

    firsts = {}
    for name in sorted(pc.unique(said.properties).to_pylist()):
        is_about = np.asarray(pc.equal(said.properties, name))
        firsts[name] = said.values.filter(is_about).take(
            index_in(arange(len(senses)), pa.array(rows[is_about]))
        )
    table = with_implied(table, **firsts)
    nodes.add("Sense", senses, without_columns(table, "lemma"))
    nodes.connect("DENOTES", senses, concepts)
    nodes.connect("IN_SECTION", senses, sections)

    langs = col(records.of("Section")[1], "lang").take(records.row[sections])
    words = pa.table({"lemma": col(table, "lemma"), "lang": langs})
    nodes.add_entries(senses, words, mapped(pc.fill_null(col(table, "pos"), ""), casefold_key))
    is_subject = np.asarray(pc.equal(said.properties, "subject"))
    nodes.add_subjects(senses[rows[is_subject]], said.values.filter(is_subject), split_names)


def _inherited(said: Said, owners: Indices) -> tuple[Indices, Said]:
    """Return what is said of each row of owners, in their order, and for each item its row."""
    cells, items = equal_numbers(owners.ravel(), said.owners)
    rows = cells // owners.shape[1]
    return rows, Said(said.owners[items], said.properties.take(items), said.values.take(items))
