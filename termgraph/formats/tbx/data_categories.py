"""Makes each data category a text, a trait or a relation, as its type and its target show."""

import numpy as np
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import with_implied
from termgraph.formats.tbx.grammar import ITEM, holder_of
from termgraph.formats.tbx.links import Links
from termgraph.formats.termbase.terms import Said, said_by, section_languages
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.tables.columns import NULL, col, is_given, mapped, mask_of
from termgraph.tables.graph import with_column
from termgraph.text.normalize import casefold_key

_LINKING = ("ref", "descrip", "termNote")


def add_data_categories(nodes: NodeMaker, ctx: FormatContext, admin_lang: str | None) -> Said:
    records, mapping = nodes.records, ctx.mapping
    numbers, items = records.of(ITEM)
    owners, targets = records.parent[numbers], col(items, "target")
    holders = mapped(col(items, "layout"), holder_of)
    keys = mapped(pc.coalesce(col(items, "type"), holders), casefold_key)
    is_note = pc.equal(holders, "note")
    items = with_column(
        items, "kind", pc.if_else(is_note, "note", mapped(keys, mapping.kind_of_text))
    )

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

    langs = section_languages(records, numbers[is_text], admin_lang)
    types = pc.if_else(is_note, NULL, holders).filter(is_text)
    nodes.add_owned(
        "Text", numbers[is_text], with_implied(items.filter(is_text), lang=langs, type=types)
    )

    traits = items.filter(is_trait)
    traits = with_column(traits, "name", col(traits, "type"))
    nodes.add_owned("Trait", numbers[is_trait], with_implied(traits, name=holders.filter(is_trait)))

    return said_by(owners[is_trait], keys.filter(is_trait), col(traits, "value"), mapping)
