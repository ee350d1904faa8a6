"""Reads OLIF into the graph: first into a table for each label, and then column by column."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import SUBJECT_SCHEME
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import Assembler
from termgraph.formats.olif.concepts import concept_tables
from termgraph.formats.olif.grammar import IDS, NAMES, grammar
from termgraph.formats.olif.links import Links
from termgraph.formats.olif.values import note_values
from termgraph.formats.xml.assign_ids import ids_by_number
from termgraph.formats.xml.reader import read_streamed
from termgraph.formats.xml.to_tables import Flattener, NamedRows
from termgraph.identity.new_ids import Ids
from termgraph.schema.graph import OWNING_EDGE_TO
from termgraph.tables.builder import GraphBuilder
from termgraph.tables.columns import (
    NULL,
    Column,
    any_given,
    col,
    empty_to_null,
    groups,
    hyphenated,
    mapped,
)
from termgraph.tables.graph import Graph, concatenate, is_in, with_column
from termgraph.tables.spelling import implied
from termgraph.text.normalize import normalize_space

_ENTRY_KEYS = ("lemma_id", "lemma", "lang", "pos")


def read(ctx: FormatContext) -> Graph:
    assembler, flattener = Assembler(ctx), Flattener(_rows)
    bindings = grammar(ctx.mapping)
    for item in read_streamed(ctx.path, bindings, ctx.notices, ctx.advance, ctx.written_records()):
        if isinstance(item, Record) and item.label == "Lexicon":
            assembler.add_lexicon(item, "olif")
        else:
            flattener.add(item)
    if tables := flattener.finish():
        _add_entries(tables, assembler)
    graph = assembler.builder.finish()
    note_values(graph, ctx.notices)
    return graph


def _rows(entry: Record) -> NamedRows:
    rows: NamedRows = []

    def add(record: Record) -> None:
        row, n = record.fields, len(rows)
        rows.append((record.label, row))
        for role, id_ in record.ids.items():
            row[f"keep_{role}"] = id_
        for child in record.children:
            step = f".{child.fields['position']}"
            child.fields |= {"parent_n": n, "step": step, "is_inner": n > 0}
            add(child)

    add(entry)
    return rows


def _add_entries(tables: dict[str, pa.Table], assembler: Assembler) -> None:
    builder, ids = assembler.builder, assembler.ids
    senses = tables.pop("Sense")
    senses = _with_xml_lang(with_column(senses, "position", senses["root"]))
    links = Links(senses, assembler.notices)
    senses = with_column(_with_source_ids(senses), "stub", pa.repeat(False, len(senses)))
    for label in ("Relation", "Transfer"):
        if label in tables:
            tables[label] = links.resolved(label, tables[label])
    senses = concatenate([senses, links.stubs()])
    keys = pc.coalesce(empty_to_null(senses["source_id"]), hyphenated(senses, NAMES))
    senses = with_column(senses, "id", ids.all_named("sense", keys, col(senses, "keep_id")))

    builder.extend("Sense", senses.drop_columns(["lemma", "lang"]))
    _add_lemmas(senses, builder, ids)
    _add_subjects(senses, builder, ids)
    for name, table in concept_tables(senses, ids, assembler.notices).items():
        builder.extend(name, table)
    _add_children(_with_ids(tables, senses, ids), senses, builder)


def _with_xml_lang(senses: pa.Table) -> pa.Table:
    """An entry with no `language` is in that of its canonical form's `xml:lang`."""
    own = col(senses, "lang")
    fallback = pc.if_else(pc.is_null(own), empty_to_null(col(senses, "xml_lang")), NULL)
    senses = with_column(senses, "entry_spelling", implied("lang", fallback))
    return with_column(senses, "lang", pc.coalesce(own, fallback))


def _with_source_ids(senses: pa.Table) -> pa.Table:
    """A sense with no user ID of its own is known by the next best."""
    own = col(senses, "source_id")
    others = pc.coalesce(*(empty_to_null(col(senses, name)) for name in IDS[1:]))
    fallback = pc.if_else(pc.is_null(own), others, NULL)
    senses = with_column(senses, "spelling", implied("source_id", fallback))
    return with_column(senses, "source_id", pc.coalesce(own, fallback))


def _add_lemmas(senses: pa.Table, builder: GraphBuilder, ids: Ids) -> None:
    senses = senses.filter(pc.or_(pc.invert(senses["stub"]), any_given(senses, ("lemma", "lang"))))
    numbers, firsts = groups(*(col(senses, name) for name in _ENTRY_KEYS))
    first = senses.take(firsts)
    keys = pc.coalesce(empty_to_null(col(first, "lemma_id")), hyphenated(first, _ENTRY_KEYS))
    entries = {name: col(first, name) for name in ("lemma", "lang", "line", "stub")}
    entries["source_id"] = col(first, "lemma_id")
    entries["spelling"] = col(first, "entry_spelling")
    entries["id"] = ids.all_named("entry", keys, col(first, "keep_entry"))
    builder.extend("Entry", pa.table(entries))
    builder.connect_all("HAS_SENSE", entries["id"].take(numbers), senses["id"])


def _add_subjects(senses: pa.Table, builder: GraphBuilder, ids: Ids) -> None:
    def category(name: str) -> str:
        id_ = ids.named("category", f"{SUBJECT_SCHEME}-{name}")
        builder.add("Category", {"id": id_, "scheme": SUBJECT_SCHEME, "name": name})
        return id_

    categories = mapped(empty_to_null(mapped(col(senses, "subject"), normalize_space)), category)
    members = senses["id"].filter(pc.is_valid(categories))
    builder.connect_all("IN_CATEGORY", members, categories.drop_null())


def _with_ids(tables: dict[str, pa.Table], senses: pa.Table, ids: Ids) -> dict[str, pa.Table]:
    """Give each node within an entry its `id`, and its `owner`'s."""
    named = senses.select(["n", "id"]).drop_null()
    by_number = ids_by_number([named, *tables.values()], ids)
    for label, table in tables.items():
        table = with_column(table, "id", by_number.take(table["n"]))
        tables[label] = with_column(table, "owner", by_number.take(table["parent_n"]))
    return tables


def _add_children(tables: dict[str, pa.Table], senses: pa.Table, builder: GraphBuilder) -> None:
    for label, table in tables.items():
        if label == "Relation":
            edges = with_column(table, "to_id", senses["id"].take(table["target"]))
            builder.extend("RELATES", with_column(edges, "from_id", table["owner"]))
            inner = (t["owner"].filter(t["is_inner"]) for t in tables.values())
            owners = pa.chunked_array([c for column in inner for c in column.chunks], pa.string())
            builder.extend(label, table.filter(is_in(table["id"], owners)).select(["id", "line"]))
            continue
        if label == "Transfer":
            builder.connect_all("TARGET", table["id"], senses["id"].take(table["target"]))
        elif label in ("Text", "Form"):
            table = _with_languages(table, col(senses, "lang").take(table["root"]))
        builder.extend(label, table)
        builder.connect_all(OWNING_EDGE_TO[label], table["owner"], table["id"])


def _with_languages(texts: pa.Table, languages: Column) -> pa.Table:
    """A text is in its entry's language, but notes may be in the administrative one."""
    is_note = is_in(texts["kind"], ["note", "usage"])
    is_unsaid = pc.and_not(pc.is_null(col(texts, "lang")), texts["is_inner"])
    unsaid = pc.if_else(pc.and_not(is_unsaid, is_note), languages, NULL)
    texts = with_column(texts, "spelling", implied("lang", unsaid))
    return with_column(texts, "lang", pc.coalesce(col(texts, "lang"), unsaid))
