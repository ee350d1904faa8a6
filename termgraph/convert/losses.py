"""The loss report: all that a converter did not take from its source, by kind."""

from termgraph.convert.source import Node, Source
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import TABLES
from termgraph.schema.types import PropertyKind
from termgraph.tables.graph import rows_of
from termgraph.tables.spelling import is_implied
from termgraph.text.normalize import casefold_key, names_category, split_names

# These say how a file is arranged, not what it means.
_STRUCTURAL = ("stub", "group_id", "about")
_EDGES = {
    "IN_CATEGORY": "membership of a category",
    "SUBCATEGORY_OF": "parent of a category",
    "HAS_SUBSENSE": "nesting of a subsense",
    "REFERS_TO": "target of a variant",
}
_NAMES = {"Condition": "transfer restriction", "Change": "structural change", "Scheme": "range"}


def report_losses(source: Source, notices: Notices) -> None:
    seen: set[Node] = set()
    pending = source.roots[::-1]
    while pending:
        node = pending.pop()
        if node in seen or _is_bare_stub(node):
            continue
        seen.add(node)
        if node.taken is None and node.label != "Section" and not _is_said_otherwise(node, source):
            _note(notices, _kind(node), node)
            seen.update(node.children)
            continue
        for name in _left(node) if node.taken is not None else ():
            _note(notices, f"{name} of {_kind(node)}", node, str(node.row[name]))
        pending += reversed(node.children)
    for edge_type, kind in _EDGES.items():
        for edge in rows_of(source.graph[edge_type]):
            start = source.nodes.get(edge["from_id"])
            is_taken = (edge_type, edge["from_id"], edge["to_id"]) in source.edges_taken
            if start and start.taken is not None and not is_taken:
                _note(notices, kind, start)


def _is_bare_stub(node: Node) -> bool:
    """Such a node is only the end of a link, and it is the link that is lost or not."""
    return bool(node.row.get("stub")) and all(map(_is_bare_stub, node.children))


def _left(node: Node) -> list[str]:
    assert node.taken is not None
    properties = TABLES["RELATES" if node.label == "Relation" else node.label].by_name
    return [
        name
        for name, value in node.row.items()
        if value not in (None, "", False) and name not in node.taken and name not in _STRUCTURAL
        if name in properties and properties[name].kind is PropertyKind.STATED
        if name == "community" or not is_implied(node.row, name)
        if (node.label, name) != ("Section", "lang")
    ]


def _is_said_otherwise(node: Node, source: Source) -> bool:
    """Whether a trait is only the file's way to give a property, a status or a category."""
    if node.label not in ("Trait", "Extra") or node.owner is None:
        return False
    name, value = (casefold_key(node.row.get(key) or "") for key in ("name", "value"))
    mapping, owner = source.mapping, node.owner
    senses = source.senses_of(owner)
    if node.row["id"] in source.meanings.status_marks:
        return any("status" in (sense.taken or ()) for sense in senses)
    if node.label == "Extra":
        return False
    prop = mapping.properties.get(name)
    for sense in senses if prop else ():
        if (
            prop in (sense.taken or ())
            and casefold_key(sense.row.get(prop or "") or value) == value
        ):
            return True
    names_categories = bool(prop) or mapping.is_range_of("categories", name)
    taken = [
        casefold_key(category.row.get("name") or "")
        for member in (senses if prop == "subject" else [owner])
        for category in source.ends("IN_CATEGORY", member)
        if source.is_taken("IN_CATEGORY", member, category)
        if names_categories or name == casefold_key(category.row.get("scheme") or "")
    ]
    values = split_names(value) if prop == "subject" else [value]
    return bool(taken) and all(any(names_category(x, other) for other in taken) for x in values)


def _kind(node: Node) -> str:
    row = node.row
    if node.label in ("Text", "Form", "Media"):
        return str(row.get("kind"))
    if node.label == "Extra":
        return "comment" if row.get("kind") == "comment" else "header or unknown markup"
    if node.label == "Entry" and row.get("deleted"):
        return "deleted entry"
    if node.label == "Entry" and not row.get("headword"):
        return "entry with no headword"
    if node.label == "Transfer" and node.taken is None and node.is_restricted:
        return "transfer with a restriction"
    name = _NAMES.get(node.label, node.label.lower())
    return f"{name} {row.get('name')!r}" if node.label == "Trait" else name


def _name_of(node: Node) -> str | None:
    return node.row.get("headword") or node.row.get("lemma")


def _note(notices: Notices, kind: str, node: Node, value: str | None = None) -> None:
    own = (node.row.get(key) for key in ("value", "name", "type"))
    shown = " ".join((value or next(filter(None, own), "")).split())[:60]
    holder: Node | None = node
    while holder and not _name_of(holder):
        holder = holder.owner
    parts = (shown and repr(shown), f"in {_name_of(holder)!r}" if holder else "")
    notices.add(
        f"not carried over: {kind}",
        " ".join(filter(None, parts)) or node.row["id"],
        node.row.get("line"),
    )
