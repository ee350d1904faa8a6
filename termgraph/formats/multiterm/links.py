"""Writes links, and carries a change of a link's trait over to the markup that has the link."""

from collections import defaultdict
from html import unescape
from xml.sax.saxutils import escape

from termgraph.formats.common.implied_nodes import imply
from termgraph.formats.xml.doctype import Doctype
from termgraph.formats.xml.markup import Markup, attribute
from termgraph.schema.graph import OWNING_EDGE_TO
from termgraph.tables.graph import Row
from termgraph.tables.working_copy import Edit
from termgraph.text.languages import tag_in_words
from termgraph.text.normalize import casefold_key
from termgraph.text.xrefs import (
    SEPARATORS,
    XREF,
    field_of,
    is_list_of_links,
    is_one_link,
    trait_id,
    xref_of,
    xrefs_in,
)


def link_to(index: str, term: str, shown: str | None = None) -> str:
    """The markup of a link to a term. `index` is what the termbase calls its language."""
    return f"<xref{attribute('Tlink', f'{index}:{term}')}>{shown or escape(term)}</xref>"


def web_link(address: str, text: str) -> str:
    return f"<xref{attribute('Ulink', address)}>{escape(text)}</xref>"


def follow_links(edit: Edit) -> None:
    """Make each link lead where its trait now does. The words of a deleted one stay as text."""
    changed = [new for old, new in edit.changed("Trait") if _link_of(old) != _link_of(new)]
    by_field: defaultdict[str, dict[str, Row]] = defaultdict(dict)
    for trait in changed:
        markup, value = trait.get("markup") or "", trait.get("value")
        if field := field_of(trait):
            by_field[field][trait["id"]] = trait
            edit.update("Trait", trait["id"], markup=None)
        elif value and is_one_link(markup, shown := _plain(markup)) and shown != value:
            edit.update("Trait", trait["id"], markup=link_to(index_in(markup) or "", value))
    for trait in edit.deleted("Trait"):
        if field := field_of(trait):
            by_field[field][trait["id"]] = {}
    for id_, (label, row) in edit.find(by_field, ("Text", "Trait")).items():
        # A field that has been given a new text keeps only the links that the writer would keep.
        markup = Markup(None).fit(row.get("markup") or "", row.get("value") or "")
        if xrefs_in(markup):
            _rewrite(edit, label, row | {"markup": markup}, by_field[id_])


def _link_of(trait: Row) -> tuple[str | None, str | None]:
    return trait.get("value"), trait.get("markup")


def _plain(markup: str) -> str:
    return Doctype(None).plain_text(markup)


def index_in(markup: str | None) -> str | None:
    return next((xref.index_name for xref in xrefs_in(markup)), None)


def _rewrite(edit: Edit, label: str, field: Row, traits: dict[str, Row]) -> None:
    is_relation = casefold_key(field.get("type") or "") in edit.mapping.relations
    markup = _redirected(field, traits, is_relation and is_list_of_links(field["markup"]))
    value = _plain(markup)
    now = {"value": value, "markup": markup if "<" in markup else None}
    if is_relation and not value.strip():
        edit.delete([field["id"]])
    elif is_relation and (not now["markup"] or is_one_link(markup, value)):
        _make_trait(edit, field | now)
    else:
        edit.update(label, field["id"], **now)


def _redirected(field: Row, traits: dict[str, Row], is_list: bool) -> str:
    markup: str = field["markup"]
    for found in reversed(list(XREF.finditer(markup))):
        old, shown = xref_of(found), found[3] or ""
        if (trait := traits.get(trait_id(field["id"], old))) is None:
            continue
        before, after = markup[: found.start()], markup[found.end() :]
        # A trait has markup if its link passes to another term. A sentence then keeps its words.
        target, index = trait.get("value"), index_in(trait.get("markup"))
        if target and unescape(shown).strip() == old.target and (is_list or index is None):
            shown = escape(target)
        if target and old.index_name is None:
            shown = web_link(target, _plain(shown))
        elif target:
            shown = link_to(index or old.index_name or "", target, shown)
        elif is_list:
            shown, after = "", after.lstrip(SEPARATORS)
            before = before if after else before.rstrip(SEPARATORS)
        markup = before + shown + after
    return markup


def _make_trait(edit: Edit, text: Row) -> None:
    """A relation's field is a text only for as long as it has more than one term."""
    [owner] = edit.ends("HAS_TEXT", "to_id", [text["id"]])
    row = {name: text.get(name) for name in ("value", "markup", "layout")}
    imply(row, lang=tag_in_words(index_in(row["markup"]) or ""))
    trait = edit.create("Trait", row | {"name": text["type"]}, ("HAS_TRAIT", owner))
    edit.update("Trait", trait, position=text["position"])
    for edge_type in (OWNING_EDGE_TO[label] for label in ("Text", "Trait", "Extra")):
        for edge in edit.where(edge_type, "from_id", [text["id"]]):
            edit.remove(edge_type, edge)
            edit.connect(edge_type, trait, edge["to_id"])
    links = edit.find(trait_id(text["id"], x) for x in xrefs_in(text["markup"]))
    edit.delete([text["id"], *links])
