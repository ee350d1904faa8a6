"""Gives each link inside a text a trait of its own, as a relation that names a term has."""

from collections.abc import Iterator

from termgraph.formats.common.implied_nodes import imply
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.graph import Row
from termgraph.text.languages import tag_in_words
from termgraph.text.normalize import casefold_key
from termgraph.text.xrefs import trait_id, xrefs_in

_WEB_LINK = "link"


def link_traits(field: Row, mapping: FormatMapping) -> Iterator[Row]:
    """`field` has the `id`, `line`, `name` and `markup` of a field.

    Outside a relation's field, an index that is no language is one of sources, and gives no trait.
    """
    is_relation = casefold_key(field.get("name") or "") in mapping.relations
    name = field["name"] if is_relation else mapping.written["relations"]["related"]
    for xref in xrefs_in(field.get("markup")):
        row = {"id": trait_id(field["id"], xref), "line": field.get("line")}
        if xref.index_name is None:
            imply(row, name=_WEB_LINK, value=xref.target, target=xref.target)
        elif (lang := tag_in_words(xref.index_name)) or is_relation:
            imply(row, name=name, value=xref.target, lang=lang)
        else:
            continue
        yield row
