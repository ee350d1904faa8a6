"""Reads LIFT into the graph: first into a table for each label, and then column by column."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import Assembler, file_name
from termgraph.formats.lift import links
from termgraph.formats.lift.categories import Categories
from termgraph.formats.lift.grammar import VERSIONS, grammars
from termgraph.formats.lift.ranges_files import read_companions
from termgraph.formats.lift.rows import MEMBERSHIPS, RowMaker
from termgraph.formats.xml.assign_ids import ids_by_number
from termgraph.formats.xml.parser import root_element
from termgraph.formats.xml.reader import read_streamed
from termgraph.formats.xml.to_tables import Flattener
from termgraph.identity.new_ids import Ids
from termgraph.schema.graph import LABELS
from termgraph.tables.columns import col, empty_to_null
from termgraph.tables.graph import Graph, strings, with_column


def read(ctx: FormatContext) -> Graph:
    assembler = Assembler(ctx)
    builder, ids = assembler.builder, assembler.ids
    categories = Categories(builder, ids, ctx.mapping, ctx.notices)
    tables = _flattened(assembler, RowMaker(ids, categories, ctx.notices))
    links.resolve(tables, ctx.notices)
    _name_words(tables, ids)
    by_number = ids_by_number((tables[x] for x in tables if x in (*LABELS, "RELATES")), ids)
    while tables:
        name, table = tables.popitem()
        table = _with_ids(table, by_number)
        if name == MEMBERSHIPS:
            categories.note_traits(table)
            continue
        builder.extend(name, table)
        if name == "RELATES":
            builder.extend("Relation", table.select(["id", "line"]).filter(table["has_node"]))
    categories.link()
    return builder.finish()


def _flattened(assembler: Assembler, maker: RowMaker) -> dict[str, pa.Table]:
    ctx, flattener = assembler.ctx, Flattener(maker.rows_of)
    _, attributes, line, _ = root_element(ctx.path)
    version = attributes.get("version")
    if version is not None and version not in VERSIONS:
        ctx.notices.add("unknown LIFT version, read as 0.13", repr(version), line)
    lift, ranges = grammars(version)
    for item in read_streamed(ctx.path, lift, ctx.notices, ctx.advance, ctx.written_records()):
        if isinstance(item, Record) and item.label == "Lexicon":
            lexicon = assembler.name_lexicon(item, "lift")
        flattener.add(item)
    for position, (path, document, notices) in enumerate(read_companions(ctx, maker.hrefs, ranges)):
        maker.notices = notices
        id_ = assembler.ids.named("file", file_name(path), document.ids.get("id"))
        document.fields |= {"id": id_, "name": file_name(path), "position": position}
        assembler.builder.connect("HAS_FILE", lexicon, id_)
        flattener.add(document)
    return flattener.finish()


def _name_words(tables: dict[str, pa.Table], ids: Ids) -> None:
    if entries := tables.get("Entry"):
        names = (empty_to_null(col(entries, name)) for name in ("source_id", "guid", "lemma"))
        named = ids.all_named("entry", pc.coalesce(*names, ""), col(entries, "keep_id"))
        entries = with_column(entries, "position", entries["root"])
        tables["Entry"] = with_column(entries, "id", named)
    if senses := tables.get("Sense"):
        # One with no id of its own is named after its place. A stub has no place.
        keys = empty_to_null(col(senses, "source_id"))
        keys = strings(pc.if_else(pc.is_null(senses["root"]), pc.fill_null(keys, ""), keys))
        has_key = pc.is_valid(keys)
        named = ids.all_named("sense", keys.drop_null(), col(senses, "keep_id").filter(has_key))
        tables["Sense"] = with_column(senses, "id", pc.replace_with_mask(keys, has_key, named))


def _with_ids(table: pa.Table, by_number: pa.Array) -> pa.Table:
    if "step" in table.column_names:
        table = with_column(table, "id", by_number.take(table["n"]))
    for role in ("from", "to", "group"):
        if f"{role}_n" in table.column_names:
            found = by_number.take(table[f"{role}_n"])
            if f"{role}_id" in table.column_names:
                found = pc.coalesce(table[f"{role}_id"], found)
            table = with_column(table, f"{role}_id", found)
    return table
