"""Makes each data category a text, a trait or a relation, as its type and its target show."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import with_implied
from termgraph.formats.tbx.grammar import ITEM, holder_of
from termgraph.formats.tbx.links import Links
from termgraph.formats.xml.records import Records
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.tables.columns import NULL, Column, col, empty_to_null, is_given, mapped, mask_of
from termgraph.tables.graph import strings, with_column
from termgraph.tables.indices import NONE, Indices, or_null
from termgraph.text.normalize import casefold_key

_LINKING = ("ref", "descrip", "termNote")


class Said(NamedTuple):
    """The traits that give senses a property, such as `pos`."""

    owners: Indices
    properties: pa.Array
    values: pa.Array


def add_data_categories(nodes: NodeMaker, ctx: FormatContext, admin_lang: str | None) -> Said:
    records, mapping = nodes.records, ctx.mapping
    numbers, items = records.of(ITEM)
    owners, targets = records.parent[numbers], col(items, "target")
    holders = mapped(col(items, "layout"), holder_of)
    keys = mapped(pc.coalesce(col(items, "type"), holders), casefold_key)
    kinds = {casefold_key(name): kind for name, kind in mapping.texts.items()}
    is_note = pc.equal(holders, "note")
    items = with_column(items, "kind", pc.if_else(is_note, "note", mapped(keys, kinds.get)))

    may_link = mask_of(holders, lambda holder: mapping.elements.get(holder, holder) in _LINKING)
    is_within = mask_of(targets, lambda target: target and "/" not in target)
    is_link = np.asarray(pc.and_(may_link, is_within)) & records.has_label(
        owners, "Concept", "Sense"
    )
    is_text = ~is_link & is_given(items["kind"]) & ~is_given(targets)
    is_trait = ~(is_link | is_text)

    links = items.filter(is_link)
    links = with_implied(
        with_column(links, "xml_lang", col(links, "lang")), type=holders.filter(is_link)
    )
    Links(nodes, ctx.notices).add(numbers[is_link], links)

    langs = _languages(records, numbers[is_text], admin_lang)
    types = pc.if_else(is_note, NULL, holders).filter(is_text)
    nodes.add_owned(
        "Text", numbers[is_text], with_implied(items.filter(is_text), lang=langs, type=types)
    )

    traits = items.filter(is_trait)
    traits = with_column(traits, "name", col(traits, "type"))
    nodes.add_owned("Trait", numbers[is_trait], with_implied(traits, name=holders.filter(is_trait)))

    properties = strings(mapped(keys.filter(is_trait), mapping.properties.get))
    is_said = is_given(properties)
    values = strings(empty_to_null(mapped(col(traits, "value").filter(is_said), str.strip)))
    has_value = is_given(values)
    return Said(
        owners[is_trait][is_said][has_value],
        properties.drop_null().filter(has_value),
        values.drop_null(),
    )


def _languages(records: Records, numbers: Indices, admin_lang: str | None) -> Column:
    """Return the language of the section that each record is in, else that of the file."""
    while (is_lower := ~records.has_label(numbers, "Section", "Concept")).any():
        numbers = np.where(is_lower, records.parent[numbers], numbers)
    is_in_a_section = records.has_label(numbers, "Section")
    rows = or_null(np.where(is_in_a_section, records.row[numbers], NONE))
    langs = col(records.of("Section")[1], "lang").take(rows)
    return pc.if_else(is_in_a_section, langs, pa.scalar(admin_lang, pa.string()))
