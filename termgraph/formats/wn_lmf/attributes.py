"""Makes traits and notes of the attributes that WN-LMF defines, and attributes of them again."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.wn_lmf.grammar import ATTRIBUTES, NOTE, TRAIT_ELEMENTS
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.tables.columns import col
from termgraph.tables.graph import Row, is_in, with_column


def add_attributes(nodes: NodeMaker) -> pa.Table:
    """Add all that was read as an Extra. Returns the traits' `owner`, `name` and `value`."""
    records = nodes.records
    numbers, extras = records.of("Extra")
    owners, names = records.parent[numbers], col(extras, "name")
    is_defined = pc.and_(is_in(col(extras, "kind"), ["attribute"]), is_in(names, ATTRIBUTES))
    is_defined = np.asarray(is_defined) & ~records.has_label(owners, "Extra", "Lexicon")
    is_note = is_defined & np.asarray(is_in(names, [NOTE]))
    is_trait = is_defined & ~is_note

    notes, traits = extras.filter(is_note), extras.filter(is_trait)
    notes = with_column(notes, "kind", pa.repeat("note", len(notes)))
    nodes.add_owned("Text", numbers[is_note], notes)
    nodes.add_owned("Trait", numbers[is_trait], traits)
    nodes.add_owned("Extra", numbers[~is_defined], extras.filter(~is_defined))
    said = {name: col(traits, name) for name in ("name", "value")}
    return pa.table({"owner": nodes.ids_of(owners[is_trait]), **said})


def as_attribute(label: str, row: Row) -> Row | None:
    """Return the fields of the Extra that a node is written as, or None if it is an element."""
    if label == "Text" and row.get("kind") == "note":
        return row | {"kind": "attribute", "name": NOTE}
    if label == "Trait" and row.get("name") not in TRAIT_ELEMENTS:
        return row | {"kind": "attribute"}
    return None
