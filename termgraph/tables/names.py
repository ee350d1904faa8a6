"""The names by which a file can refer to a node: its word, its ids, or a category's name.

Each name has a key that is coarser than any reader's way of matching. So the nodes that have a key
include all that a reference could mean, and all that could be confused with each other.
"""

from collections.abc import Iterator
from itertools import zip_longest

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.schema.mapping import FormatMapping
from termgraph.tables.columns import NULL, Column, casefold_keys, col, mask_of
from termgraph.tables.graph import Row, strings
from termgraph.text.normalize import casefold_key, domain_code

# The properties that are names, by label.
NAMED = {
    "Entry": ("lemma", "headword", "source_id", "guid"),
    "Sense": ("source_id", "universal_id", "key_id", "key_universal_id", "record_id"),
    "Concept": ("source_id", "universal_id"),
    "Category": ("name", "full_name"),
    "Form": ("value",),
    "Trait": ("value",),
}


def name_key(name: str) -> str:
    """A TBX link may have `#` before an id."""
    return casefold_key(name).lstrip("#")


def category_keys(name: str) -> set[str]:
    """The keys of a category's name. A semantic domain also has its number and its label."""
    key, code = name_key(name), domain_code(name)
    return {key, *((code, key.removeprefix(code).strip()) if code else ())} - {""}


def is_link_by_name(trait: Row, mapping: FormatMapping) -> bool:
    """Whether a trait is named as a relation. In TBX, its value is then a term."""
    return casefold_key(trait.get("name") or "") in mapping.relations


def name_keys(label: str, row: Row, mapping: FormatMapping) -> set[str]:
    """The keys of a node's names. An LREC alternate can name an inflected form."""
    if label == "Form" and row.get("kind") != "inflection":
        return set()
    if label == "Trait" and not is_link_by_name(row, mapping):
        return set()
    names = [name for prop in NAMED.get(label, ()) if (name := row.get(prop))]
    if label == "Category":
        return {key for name in names for key in category_keys(name)}
    return set(map(name_key, names)) - {""}


def name_key_columns(label: str, nodes: pa.Table, mapping: FormatMapping) -> Iterator[Column]:
    """`name_keys` for a whole table. Each column has one key for a row, or else null."""
    for prop in (x for x in NAMED.get(label, ()) if x in nodes.schema.names):
        names = nodes[prop]
        if label == "Form":
            names = pc.if_else(pc.equal(col(nodes, "kind"), "inflection"), names, NULL)
        elif label == "Trait":
            is_link = mask_of(col(nodes, "name"), lambda x: is_link_by_name({"name": x}, mapping))
            names = pc.if_else(is_link, names, NULL)
        elif prop == "headword":
            names = pc.if_else(pc.equal(names, col(nodes, "lemma")).fill_null(False), NULL, names)
        if label == "Category":
            keys = (category_keys(name or "") for name in names.to_pylist())
            yield from map(strings, zip_longest(*keys))
        elif names.null_count < len(names):
            yield pc.ascii_ltrim(casefold_keys(names), "#")
