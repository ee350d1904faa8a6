"""Reads MultiTerm XML into the graph."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import with_implied, with_respelled
from termgraph.formats.multiterm.grammar import FIELD, GRAMMAR
from termgraph.formats.multiterm.link_traits import link_traits
from termgraph.formats.multiterm.media import kind_of_file
from termgraph.formats.termbase.terms import Said, add_terms, said_by, section_languages
from termgraph.formats.xml.reader import read_records
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.columns import NULL, Column, col, is_given, mapped, mask_of, selected
from termgraph.tables.graph import Graph, rows_of, with_column
from termgraph.tables.indices import Indices, Mask
from termgraph.text.languages import conventional, tag_in_words
from termgraph.text.normalize import casefold_key
from termgraph.text.xrefs import is_one_link, xrefs_in

_LEVELS = ("Concept", "Section", "Sense")


def read(ctx: FormatContext) -> Graph:
    records = read_records(ctx.path, GRAMMAR, ctx.notices, ctx.advance, ctx.written_records())
    if (sections := records.tables.get("Section")) is not None:
        sections = with_respelled(sections, "lang", conventional)
        named = mapped(col(sections, "name"), tag_in_words)
        records.tables["Section"] = with_implied(sections, lang=named)

    nodes = NodeMaker(ctx, records, "multiterm")
    concepts, table = records.of("Concept")
    nodes.name(concepts, "concept", pc.fill_null(col(table, "source_id"), ""))
    nodes.name_the_rest()
    nodes.add("Concept", concepts, table)
    for label in ("Section", "Extra"):
        nodes.add_owned(label, *records.of(label))
    add_terms(nodes, _add_fields(nodes, ctx.mapping))
    return nodes.builder.finish()


def _add_fields(nodes: NodeMaker, mapping: FormatMapping) -> Said:
    """Make each field a picture, a text or a trait, as its name and its content show."""
    records = nodes.records
    numbers, fields = records.of(FIELD)
    fields = with_implied(fields, name=pc.if_else(_is(fields, "date"), "date", NULL))
    owners, keys = records.parent[numbers], mapped(col(fields, "name"), casefold_key)
    is_link = _add_links(nodes, numbers, fields, mapping)

    is_descrip = _is(fields, "descripGrp")
    is_named_as_media = mask_of(keys, lambda name: mapping.is_field_of("media", name))
    is_media = np.asarray(is_named_as_media) | is_given(col(fields, "source_id"))
    is_media &= is_descrip & records.has_label(owners, *_LEVELS)
    is_media &= ~is_given(col(fields, "markup"))
    # A relation's field that has more than one link is a text, since no one term is its value.
    is_relation = np.asarray(mask_of(keys, mapping.relations.__contains__))
    is_list = is_relation & is_given(col(fields, "markup")) & ~is_link
    kinds = pc.if_else(is_list, "field", mapped(keys, mapping.kind_of_text))
    is_text = is_descrip & ~is_media & is_given(kinds)
    is_trait = ~(is_media | is_text)

    typed = with_column(fields, "type", col(fields, "name"))
    hrefs = col(fields, "value")
    media = with_column(with_column(typed, "href", hrefs), "kind", mapped(hrefs, kind_of_file))
    nodes.add_owned("Media", numbers[is_media], media.filter(is_media))
    texts = with_column(typed, "kind", kinds).filter(is_text)
    langs = section_languages(records, numbers[is_text], None)
    nodes.add_owned("Text", numbers[is_text], with_implied(texts, lang=langs))
    traits = with_implied(fields, lang=_languages_of_links(fields, is_link)).filter(is_trait)
    nodes.add_owned("Trait", numbers[is_trait], traits)
    return said_by(owners[is_trait], keys.filter(is_trait), col(traits, "value"), mapping)


def _is(fields: pa.Table, element: str) -> Mask:
    return np.asarray(pc.fill_null(pc.equal(col(fields, "element"), element), False))


def _languages_of_links(fields: pa.Table, is_link: Mask) -> Column:
    markups = pc.if_else(is_link, col(fields, "markup"), NULL)
    return mapped(markups, lambda markup: tag_in_words(xrefs_in(markup)[0].index_name or ""))


def _add_links(
    nodes: NodeMaker, numbers: Indices, fields: pa.Table, mapping: FormatMapping
) -> Mask:
    """Add a trait for each link in a text. Returns a mask of the fields that are one link."""
    records, is_link = nodes.records, np.zeros(len(numbers), bool)
    marked = np.flatnonzero(is_given(col(fields, "markup")))
    owners = parents = records.parent[numbers[marked]]
    # Only a concept or a term can have a relation.
    while (is_lower := ~records.has_label(owners, "Concept", "Sense")).any():
        owners = np.where(is_lower, records.parent[owners], owners)
    rows = selected(fields, "line", "name", "value", "markup").take(marked)
    rows = with_column(rows, "id", nodes.ids_of(numbers[marked]))
    columns = (marked, rows_of(rows), nodes.ids_of(owners).to_pylist(), owners == parents)
    for at, field, owner, is_its_own in zip(*columns, strict=True):
        is_relation = is_its_own and casefold_key(field.get("name") or "") in mapping.relations
        is_link[at] = is_relation and is_one_link(field["markup"], field.get("value"))
        for trait in () if is_link[at] else link_traits(field, mapping):
            nodes.builder.add("Trait", trait)
            nodes.builder.connect("HAS_TRAIT", owner, trait["id"])
    return is_link
