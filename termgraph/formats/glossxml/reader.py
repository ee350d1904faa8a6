"""Reads GlossXML into the graph."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import with_implied
from termgraph.formats.common.to_graph import file_name
from termgraph.formats.glossxml.grammar import GRAMMAR
from termgraph.formats.glossxml.links import add_links
from termgraph.formats.xml.reader import read_records
from termgraph.formats.xml.records import Records
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.tables.columns import NULL, Column, any_given, arange, col, index_in, selected
from termgraph.tables.graph import Graph, Row, rows_of, with_column, without_columns


def read(ctx: FormatContext) -> Graph:
    records = read_records(ctx.path, GRAMMAR, ctx.notices, ctx.advance, ctx.written_records())
    nodes = NodeMaker(ctx, records, "glossxml")
    numbers, table = records.of("Sense")
    nodes.name(numbers, "sense", pc.fill_null(col(table, "lemma"), ""))
    nodes.name_the_rest()

    [lexicon] = rows_of(records.tables["Lexicon"])
    words = with_implied(selected(table, "lemma", "lang"), lang=lexicon.get("lang"))
    senses = _with_defaults(
        without_columns(table, "lemma", "lang"), records, lexicon, file_name(ctx.path)
    )
    nodes.add("Sense", numbers, senses)
    nodes.add_entries(numbers, words, nodes.ids_of(numbers))
    nodes.add_subjects(numbers, col(senses, "subject"))

    texts, table = records.of("Text")
    langs = words["lang"].take(records.row[records.parent[texts]])
    nodes.add_owned("Text", texts, with_implied(table, lang=langs))
    for label in ("Form", "Extra"):
        nodes.add_owned(label, *records.of(label))
    add_links(nodes, with_column(words, "community", col(senses, "community")))
    return nodes.builder.finish()


def _with_defaults(senses: pa.Table, records: Records, lexicon: Row, file: str) -> pa.Table:
    """Give senses what the lexicon says of them all, and what their definitions say."""
    name, url = lexicon.get("community"), lexicon.get("community_url")
    has_own = any_given(senses, ("community", "community_url"))
    return with_implied(
        senses,
        subject=lexicon.get("subject"),
        pos=_agreed_parts_of_speech(records),
        community=pc.if_else(has_own, NULL, name or (NULL if url else file)),
        community_url=pc.if_else(has_own, NULL, url or NULL),
    )


def _agreed_parts_of_speech(records: Records) -> Column:
    """Return for each sense the part of speech of its definitions, if they have just one."""
    numbers, texts = records.of("Text")
    said = pa.table({"sense": records.row[records.parent[numbers]], "pos": col(texts, "pos")})
    said = said.filter(pc.field("pos") != "Unclassified")
    said = said.group_by("sense").aggregate([("pos", "min"), ("pos", "max")])
    said = said.filter(pc.field("pos_min") == pc.field("pos_max"))
    return said["pos_min"].take(index_in(arange(len(records.of("Sense")[0])), said["sense"]))
