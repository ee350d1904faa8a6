"""Reads LIFT into the graph."""

import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.to_graph import file_name
from termgraph.formats.lift.categories import Categories
from termgraph.formats.lift.grammar import VERSIONS, grammars
from termgraph.formats.lift.links import add_links
from termgraph.formats.lift.multitexts import Multitexts
from termgraph.formats.lift.ranges_files import RangesFile, read_companions
from termgraph.formats.xml.parser import root_of
from termgraph.formats.xml.reader import read_records
from termgraph.formats.xml.records import Records
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.schema.graph import OWNING_EDGE_TO
from termgraph.tables.columns import arange, col, empty_to_null
from termgraph.tables.graph import Graph, strings, with_column

_OWNED = ("Form", "Text", "Trait", "Annotation", "Media", "FieldDefinition", "Extra")


def read(ctx: FormatContext) -> Graph:
    root = root_of(ctx.path)
    version = root.attributes.get("version")
    if version is not None and version not in VERSIONS:
        ctx.notices.add(
            "the LIFT version is unknown, so the file is read as 0.13", repr(version), root.line
        )
    lift, ranges = grammars(version)
    own = read_records(ctx.path, lift, ctx.notices, ctx.advance, ctx.written_records())
    hrefs = col(own.of("Scheme")[1], "href").drop_null().to_pylist()
    files = list(read_companions(ctx, hrefs, ranges))
    records = Records.joined([own, *(file.records for file in files)])

    multitexts, nodes = Multitexts(records), NodeMaker(ctx, records, "lift")
    _add_files(nodes, files)
    categories = Categories(nodes, ctx.mapping, [ctx.notices, *(file.notices for file in files)])
    _name_words(nodes)
    multitexts.name_the_rest(nodes)

    _add_words(nodes)
    for label in _OWNED:
        numbers, table = multitexts.nodes_of(label, nodes)
        nodes.add(label, numbers, table)
        owners, rows = multitexts.owners(numbers)
        nodes.connect(OWNING_EDGE_TO[label], owners, numbers[rows])
    add_links(nodes, multitexts, ctx.notices)
    categories.add(multitexts)
    return nodes.builder.finish()


def _add_files(nodes: NodeMaker, files: list[RangesFile]) -> None:
    numbers, table = nodes.records.of("File")
    names = strings(file_name(file.path) for file in files)
    nodes.name(numbers, "file", names)
    table = with_column(with_column(table, "name", names), "position", arange(len(files)))
    nodes.add("File", numbers, table)
    nodes.connect("HAS_FILE", nodes.records.numbers["Lexicon"].repeat(len(files)), numbers)


def _name_words(nodes: NodeMaker) -> None:
    numbers, entries = nodes.records.of("Entry")
    names = (empty_to_null(col(entries, name)) for name in ("source_id", "guid", "lemma"))
    nodes.name(numbers, "entry", pc.coalesce(*names, ""))
    nodes.name_by_source_id("Sense")


def _add_words(nodes: NodeMaker) -> None:
    records = nodes.records
    nodes.add("Entry", *records.of("Entry"))
    senses, table = records.of("Sense")
    nodes.add("Sense", senses, table)
    for edge_type, owner in (("HAS_SENSE", "Entry"), ("HAS_SUBSENSE", "Sense")):
        owned = senses[records.has_label(records.parent[senses], owner)]
        nodes.connect(edge_type, records.parent[owned], owned)
