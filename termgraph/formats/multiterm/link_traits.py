"""Gives each link inside a text a trait of its own, as a relation that names a term has.

The file has no element for such a trait. Its id is that of the text, with a digest of the link.
"""

from collections.abc import Iterator
from hashlib import blake2s

from termgraph.formats.common.implied_nodes import imply
from termgraph.formats.multiterm.xrefs import Xref, xrefs_in
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.graph import Row
from termgraph.text.normalize import casefold_key

_MARK = ".link-"
_WEB_LINK = "link"


def link_traits(field: Row, mapping: FormatMapping) -> Iterator[Row]:
    """`field` has the `id`, `line`, `name` and `markup` of a field."""
    name = field.get("name") or ""
    if casefold_key(name) not in mapping.relations:
        name = mapping.written["relations"]["related"]
    for xref in xrefs_in(field.get("markup")):
        row = {"id": trait_id(field["id"], xref), "line": field.get("line")}
        if xref.lang:
            imply(row, name=name, value=xref.target, lang=xref.lang)
        else:
            imply(row, name=_WEB_LINK, value=xref.target, target=xref.target)
        yield row


def trait_id(field: str, xref: Xref) -> str:
    return field + _MARK + blake2s(ascii(tuple(xref)).encode(), digest_size=6).hexdigest()


def field_of(trait: Row) -> str | None:
    """The id of the field whose link a trait stands for. None for a trait that the file has."""
    field, mark, _ = str(trait["id"]).rpartition(_MARK)
    return field if mark and trait.get("position") is None else None
