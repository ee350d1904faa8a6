"""Reads OLIF into the graph: first into a table for each label, and then column by column."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import SUBJECT_SCHEME
from termgraph.formats.olif.concepts import concept_tables
from termgraph.formats.olif.grammar import IDS, NAMES, grammar
from termgraph.formats.olif.links import Links
from termgraph.formats.olif.values import note_values
from termgraph.formats.xml.reader import read_records
from termgraph.formats.xml.records import Records
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.identity.new_ids import Ids
from termgraph.runtime.notices import Notices
from termgraph.tables.builder import GraphBuilder
from termgraph.tables.columns import (
    NULL,
    Column,
    any_given,
    col,
    empty_to_null,
    groups,
    hyphenated,
    is_given,
    mapped,
)
from termgraph.tables.graph import Graph, concatenate, is_in, with_column
from termgraph.tables.spelling import implied
from termgraph.text.normalize import normalize_space

_ENTRY_KEYS = ("lemma_id", "lemma", "lang", "pos")
_LINKS = ("Relation", "Transfer")


def read(ctx: FormatContext) -> Graph:
    bindings = grammar(ctx.mapping)
    records = read_records(ctx.path, bindings, ctx.notices, ctx.advance, ctx.written_records())
    nodes = NodeMaker(ctx, records, "olif")
    if "Sense" in records.tables:
        _add_entries(nodes, ctx.notices)
    else:
        nodes.name_the_rest()
    for label in ("Condition", "Change", "Trait", "Extra"):
        nodes.add_owned(label, *records.of(label))
    graph = nodes.builder.finish()
    note_values(graph, ctx.notices)
    return graph


def _add_entries(nodes: NodeMaker, notices: Notices) -> None:
    records, builder, ids = nodes.records, nodes.builder, nodes.ids
    senses = _with_xml_lang(_with_kept_ids(records, "Sense", "id", "entry", "concept"))
    links = Links(senses, notices)
    resolved = {x: links.resolved(x, _links(records, x)) for x in _LINKS if x in records.tables}
    senses = with_column(_with_source_ids(senses), "stub", pa.repeat(False, len(senses)))
    senses = concatenate([senses, links.stubs()])
    keys = pc.coalesce(empty_to_null(senses["source_id"]), hyphenated(senses, NAMES))
    senses = with_column(senses, "id", ids.all_named("sense", keys, senses["keep_id"]))
    nodes.give(records.numbers["Sense"], senses["id"][: len(records.numbers["Sense"])])
    nodes.name_the_rest()

    builder.extend("Sense", senses.drop_columns(["lemma", "lang"]))
    _add_lemmas(senses, builder, ids)
    _add_subjects(senses, builder, ids)
    for name, table in concept_tables(senses, ids, notices).items():
        builder.extend(name, table)
    for label, table in resolved.items():
        numbers, targets = records.numbers[label], senses["id"].take(table["target"])
        if label == "Relation":
            nodes.add_relations(numbers, table, records.parent[numbers], targets)
        else:
            nodes.add_owned(label, numbers, table)
            builder.connect_all("TARGET", nodes.ids_of(numbers), targets)
    for label in ("Text", "Form"):
        nodes.add_owned(
            label, records.of(label)[0], _with_languages(records, label, senses["lang"])
        )


def _with_kept_ids(records: Records, label: str, *roles: str) -> pa.Table:
    """Return a label's table, with the ids from before an edit as `keep_id` and the like."""
    numbers, table = records.of(label)
    for role in roles:
        table = table.append_column(f"keep_{role}", records.kept_ids(numbers, role))
    return table


def _links(records: Records, label: str) -> pa.Table:
    """Return links with `source`, which is the row of the sense that each is in."""
    sources = records.row[records.parent[records.numbers[label]]]
    return _with_kept_ids(records, label, "target", "target_entry").append_column(
        "source", [sources]
    )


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


def _with_languages(records: Records, label: str, languages: Column) -> pa.Table:
    """A sense's own text is in its language, but notes may be in the administrative one."""
    numbers, texts = records.of(label)
    parents = records.parent[numbers]
    is_note = np.asarray(is_in(col(texts, "kind"), ["note", "usage"]))
    is_said = is_note | is_given(col(texts, "lang")) | ~records.has_label(parents, "Sense")
    unsaid = languages.take(pa.array(records.row[parents], mask=is_said))
    texts = with_column(texts, "spelling", implied("lang", unsaid))
    return with_column(texts, "lang", pc.coalesce(col(texts, "lang"), unsaid))
