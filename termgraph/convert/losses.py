"""The loss report: all that a conversion did not use of its source, by kind."""

from termgraph.convert.conversion import Conversion
from termgraph.derive.status_marks import status_marks
from termgraph.model.nodes import Node
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import EDGE_TYPES, TABLES
from termgraph.tables.graph import rows_of
from termgraph.tables.spelling import is_implied
from termgraph.text.normalize import casefold_key, names_category, split_names
from termgraph.text.wording import with_article
from termgraph.text.xrefs import (
    Xref,
    field_of,
    has_other_markup,
    is_list_of_links,
    trait_id,
    xrefs_in,
)

# These say how a file is arranged, not what it means.
_STRUCTURAL = ("stub", "group_id", "about")
_EDGES = {
    "IN_CATEGORY": "the membership of a category",
    "SUBCATEGORY_OF": "the parent of a category",
    "HAS_SUBSENSE": "the nesting of a subsense",
    "REFERS_TO": "the target of a variant",
}
_NAMES = {"Condition": "transfer restriction", "Change": "structural change", "Scheme": "range"}
_NAMES |= {"FieldDefinition": "field definition"}
# The properties whose own names are not plain words. Losses are counted by name, so no two
# properties of one label may share a name.
_PROPERTIES = {
    "admin_lang": "administrative language",
    "aux_type": "auxiliary type",
    "community_url": "community's address",
    "created": "creation date",
    "deleted": "deletion date",
    "form_id": "canonical form's IRI",
    "geog_usage": "geographical usage",
    "guid": "GUID",
    "head": "head word",
    "href": "address",
    "ili": "ILI",
    "is_default": "default mark",
    "key_id": "keyDC ID",
    "key_universal_id": "universal keyDC ID",
    "lang": "language",
    "loc_info": "localisation information",
    "modified": "modification date",
    "morph_struct": "morphological structure",
    "nat_gender": "natural gender",
    "number": "grammatical number",
    "ordinal": "order number",
    "pos": "part of speech",
    "prep": "preposition",
    "reading": "semantic reading",
    "record_id": "record ID",
    "sem_type": "semantic type",
    "source_id": "ID",
    "sub_editor": "sub-editor",
    "sub_editor_url": "sub-editor's address",
    "syn_frame": "syntactic frame",
    "syn_position": "syntactic position",
    "syn_struct": "syntactic structure",
    "syn_type": "syntactic type",
    "time_restrict": "time restriction",
    "trans_type": "transitivity",
    "universal_id": "universal ID",
    "updater": "last editor",
    "verb_part": "verb particle",
    "who": "author",
    "xml_lang": "xml:lang",
}


def report_losses(conversion: Conversion) -> Notices:
    """Return a warning for each kind of loss. What is inside a lost thing is not listed again."""
    source, used, notices = conversion.source, conversion.used, conversion.losses
    marks = status_marks(source.graph)
    statuses = set(marks["id"].filter(marks["worst"].is_valid()).to_pylist())
    roots = ("Lexicon", "Entry", "Concept", "Category")
    pending = [node for label in roots for node in source.nodes(label).values()][::-1]
    seen: set[Node] = set()
    links = {node.id for node in used if node.label == "Trait" and field_of(node.row)}
    while pending:
        node = pending.pop()
        if node in seen or _is_bare_stub(node) or field_of(node.row):
            continue
        seen.add(node)
        if node in used:
            if "markup" not in used[node] and not (node.get("markup") and node.targets("NAMES")):
                for xref in _lost_links(node, links):
                    _note(notices, "link inside a text", node, xref.target)
            for name in _unused_properties(node, used[node]):
                value = node.get(name)
                _note(notices, _property_of(name, node), node, "" if value is True else str(value))
        elif not (
            node.label == "Section"
            or _is_said_otherwise(node, conversion, statuses)
            or _is_only_used_links(node, links)
        ):
            _note(notices, _kind(node, is_used=False), node)
            seen.update(node.children)
            continue
        pending += reversed(node.children)
    for edge_type, kind in _EDGES.items():
        labels = dict.fromkeys(label for label, _ in EDGE_TYPES[edge_type].pairs)
        for edge in rows_of(source.graph[edge_type]):
            is_used = (edge_type, edge["from_id"], edge["to_id"]) in conversion.used_edges
            if not is_used and (start := source.find(edge["from_id"], labels)) and start in used:
                _note(notices, kind, start)
    return notices


def _is_bare_stub(node: Node) -> bool:
    """Such a node is only the end of a link, and it is the link that is lost or not."""
    return node.is_stub and all(map(_is_bare_stub, node.children))


def _lost_links(field: Node, used_links: set[str]) -> list[Xref]:
    """The links in a MultiTerm field that have become neither a relation nor an address."""
    return [x for x in xrefs_in(field.get("markup")) if trait_id(field.id, x) not in used_links]


def _is_only_used_links(field: Node, used_links: set[str]) -> bool:
    is_list = field.get("kind") == "field" and is_list_of_links(field.get("markup"))
    return is_list and not _lost_links(field, used_links)


def _unused_properties(node: Node, used: set[str]) -> list[str]:
    stated = TABLES["RELATES" if node.label == "Relation" else node.label].stated_names
    return [
        name
        for name, value in node.row.items()
        if value and name not in used and name in stated and name not in _STRUCTURAL
        if name == "community" or not is_implied(node.row, name)
        if node.label != "Section" or name == "source_id"
        if node.label != "Media" or name != "source_id"
        if name != "universal_id" or value != node.source_id
        if name != "markup" or not xrefs_in(value) or has_other_markup(value)
    ]


def _is_said_otherwise(node: Node, conversion: Conversion, statuses: set[str]) -> bool:
    """Whether a trait is only the file's way to give a property, a status or a category."""
    if node.label not in ("Trait", "Extra") or node.owner is None:
        return False
    name, value = (casefold_key(node.get(key) or "") for key in ("name", "value"))
    mapping, used, terms = conversion.source.graph.mapping, conversion.used, node.owner.terms
    if node.id in statuses:
        return any("status" in used.get(term, ()) for term in terms)
    if node.label == "Extra":
        return False
    prop = mapping.properties.get(name, "")
    if any(prop in used.get(x, ()) and casefold_key(x.get(prop) or value) == value for x in terms):
        return True
    names_categories = bool(prop) or mapping.is_range_of("categories", name)
    categories = [
        casefold_key(category.get("name") or "")
        for member in (terms if prop == "subject" else [node.owner])
        for category in conversion.used_targets("IN_CATEGORY", member)
        if names_categories or name == casefold_key(category.get("scheme") or "")
    ]
    values = split_names(value) if prop == "subject" else [value]
    return bool(categories) and all(any(names_category(x, y) for y in categories) for x in values)


def _property_of(name: str, node: Node) -> str:
    """Name a property in plain words, as in "the semantic type of a sense"."""
    kind = _kind(node, is_used=True)
    owner = f"the {kind}" if node.label in ("Lexicon", "Trait") else with_article(kind)
    return f"the {_PROPERTIES.get(name, name.replace('_', ' '))} of {owner}"


def _kind(node: Node, *, is_used: bool) -> str:
    row = node.row
    if row.get("kind") == "field" and xrefs_in(row.get("markup")):
        return f"field {row.get('type')!r}"
    if node.label in ("Text", "Form", "Media"):
        return str(row.get("kind"))
    if node.label == "Extra":
        return "comment" if row.get("kind") == "comment" else "header or unknown markup"
    if node.label == "Entry" and row.get("deleted"):
        return "deleted entry"
    if node.label == "Entry" and not row.get("headword"):
        return "entry with no headword"
    if node.label == "Transfer" and not is_used and node.targets("HAS_CONDITION"):
        return "transfer with a restriction"
    if node.label == "Scheme" and row.get("lang"):
        return "description of a wordnet, with its licence"
    name = _NAMES.get(node.label, node.label.lower())
    return f"{name} {row.get('name')!r}" if node.label == "Trait" else name


def _name_of(node: Node) -> str | None:
    return node.row.get("headword") or node.row.get("lemma")


def _note(notices: Notices, kind: str, node: Node, value: str | None = None) -> None:
    kind = f"not carried over: {kind}"
    if kind in notices:
        notices.add(kind, "")
        return
    keys = ("source_id",) if node.label == "Resource" else ("value", "name", "type")
    own = (node.get(key) for key in keys)
    shown = " ".join((value or next(filter(None, own), "")).split())[:60]
    holder: Node | None = node
    while holder and not _name_of(holder):
        holder = holder.owner
    parts = (shown and repr(shown), f"in {_name_of(holder)!r}" if holder else "")
    notices.add(kind, " ".join(filter(None, parts)) or node.id, node.get("line"))
