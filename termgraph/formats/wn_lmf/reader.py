"""Reads WN-LMF into the graph."""

import re

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.file_head import FileHead
from termgraph.formats.common.implied_nodes import with_implied
from termgraph.formats.wn_lmf.attributes import add_attributes
from termgraph.formats.wn_lmf.grammar import (
    EXTERNAL,
    GRAMMAR,
    ILI,
    ILI_DEFINITION,
    OTHER_FORM,
    SUBJECT,
)
from termgraph.formats.wn_lmf.links import Links
from termgraph.formats.wn_lmf.wordnets import Wordnets
from termgraph.formats.xml.reader import read_records
from termgraph.formats.xml.records import Records
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.tables.columns import NULL, Column, col, empty_to_null, index_in
from termgraph.tables.graph import Graph, is_in, rows_of, with_column
from termgraph.text.normalize import split_names

_VERSION = re.compile(r"WN-LMF-(?:relaxed-)?(\d+\.\d+)\.dtd")
_OF_ISO_LMF = re.compile(r"<(?:GlobalInformation|feat)[\s/>]")


def is_wordnet(head: FileHead) -> bool:
    """ISO's LMF and Kyoto-LMF have the same root element, and say everything in other ways."""
    if head.root != "LexicalResource":
        return False
    return bool(_VERSION.search(head.text)) or not _OF_ISO_LMF.search(head.text)


def read(ctx: FormatContext) -> Graph:
    records = read_records(ctx.path, GRAMMAR, ctx.notices, ctx.advance, ctx.written_records())
    _mark_externals(records)
    records.tables["Lexicon"] = with_implied(records.tables["Lexicon"], version=_version(records))
    nodes = NodeMaker(ctx, records, "wn-lmf")
    for label, key in (("Scheme", "name"), ("Entry", "source_id"), ("Concept", "source_id")):
        numbers, table = records.of(label)
        nodes.name(numbers, label.lower(), pc.fill_null(col(table, key), ""))
    nodes.name_by_source_id("Sense")
    nodes.name_the_rest()

    wordnets = Wordnets(records.of("Scheme")[1])
    _add_entries(nodes, wordnets)
    _add_synsets(nodes, wordnets)
    _add_texts_and_forms(nodes, wordnets)
    for label in ("Scheme", "Trait"):
        nodes.add_owned(label, *records.of(label))
    links = Links(nodes, ctx.notices)
    _add_senses(nodes, links.add_synsets_of_senses(), add_attributes(nodes))
    links.add_relations()
    return nodes.builder.finish()


def _mark_externals(records: Records) -> None:
    """An external element is a stub, since another file defines what it stands for."""
    for label in records.tables.keys() & {"Entry", "Sense", "Concept", "Form"}:
        table = records.tables[label]
        is_external = pc.starts_with(col(table, "element"), EXTERNAL).fill_null(False)
        records.tables[label] = with_column(table, "stub", is_external)


def _version(records: Records) -> str | None:
    extras = records.of("Extra")[1]
    doctypes = rows_of(extras.filter(is_in(col(extras, "kind"), ["doctype"])))
    return next((found[1] for x in doctypes if (found := _VERSION.search(x["value"]))), None)


def _add_entries(nodes: NodeMaker, wordnets: Wordnets) -> None:
    numbers, entries = nodes.records.of("Entry")
    homes = wordnets.read_from(nodes.records.position[numbers])
    nodes.add("Entry", numbers, with_implied(entries, lang=homes["lang"], wordnet=homes["name"]))


def _add_synsets(nodes: NodeMaker, wordnets: Wordnets) -> None:
    numbers, synsets = nodes.records.of("Concept")
    written = empty_to_null(col(synsets, "ili"))
    is_ili = pc.match_substring_regex(written, f"^{ILI.pattern}$")
    synsets = with_column(synsets, "universal_id", pc.if_else(is_ili, written, NULL))
    synsets = with_column(synsets, "ili", pc.if_else(is_ili, NULL, written))
    homes = wordnets.read_from(nodes.records.position[numbers])
    nodes.add("Concept", numbers, with_implied(synsets, wordnet=homes["name"]))


def _add_texts_and_forms(nodes: NodeMaker, wordnets: Wordnets) -> None:
    records = nodes.records
    numbers, texts = records.of("Text")
    langs = wordnets.read_from(records.position[records.top[numbers]])["lang"]
    # A definition for the Interlingual Index need not be in its wordnet's language.
    langs = pc.if_else(is_in(col(texts, "kind"), [ILI_DEFINITION]), NULL, langs)
    nodes.add_owned("Text", numbers, with_implied(texts, lang=langs))
    numbers, forms = records.of("Form")
    kinds = pc.fill_null(col(forms, "kind"), OTHER_FORM)
    nodes.add_owned("Form", numbers, with_column(forms, "kind", kinds))


def _add_senses(nodes: NodeMaker, synsets: Column, traits: pa.Table) -> None:
    """A sense has the part of speech and the subject of its entry, or else of its synset."""
    records = nodes.records
    numbers, senses = records.of("Sense")
    entries = records.parent[numbers]
    pos = col(records.of("Entry")[1], "pos").take(records.row[entries])
    if pos.null_count:
        concepts, table = records.of("Concept")
        pos = pc.coalesce(pos, col(table, "pos").take(index_in(synsets, nodes.ids_of(concepts))))
    said = traits.filter(is_in(traits["name"], [SUBJECT]))
    rows = (index_in(owners, said["owner"]) for owners in (nodes.ids_of(entries), synsets))
    senses = with_implied(senses, pos=pos, subject=said["value"].take(pc.coalesce(*rows)))
    nodes.add_owned("Sense", numbers, senses)
    nodes.add_subjects(numbers, col(senses, "subject"), split_names)
