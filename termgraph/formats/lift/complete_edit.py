"""Completes a user's edit of a LIFT lexicon."""

from collections import Counter, defaultdict
from uuid import uuid4

from termgraph.errors import EditError
from termgraph.tables.graph import Graph, Row, rows_of
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.normalize import casefold_key, names_category, normalize_space


def complete_edit(edit: WorkingCopy) -> None:
    _name_new_targets(edit)
    _assign_ranges(edit)
    for label, edge_type in (("Scheme", "HAS_SCHEME"), ("FieldDefinition", "HAS_FIELD_DEFINITION")):
        for row in edit.unowned(label, edge_type):
            edit.connect(edge_type, edit.before.lexicon["id"], row["id"])
    _follow_categories(edit)


def _name_new_targets(edit: WorkingCopy) -> None:
    """A ref needs an id to name, which LIFT entries and senses need not have."""
    targets = (edge["to_id"] for name in ("RELATES", "REFERS_TO") for edge in edit.created(name))
    # A new entry gets an id in any case, with its guid.
    new = {entry["id"] for entry in edit.created("Entry")}
    for id_, (label, row) in edit.graph.find(set(targets) - new).items():
        if not row.get("source_id") and not row.get("stub"):
            edit.update(label, id_, source_id=str(uuid4()))


def _assign_ranges(edit: WorkingCopy) -> None:
    """Put each new category in the range that its `scheme` names."""
    unplaced = edit.unowned("Category", "HAS_CATEGORY")
    if not unplaced:
        return
    sizes = Counter(edit.graph["HAS_CATEGORY"]["from_id"].to_pylist())
    # A range may be listed twice: in the header with only an href, and where it is defined.
    ranked = sorted(
        rows_of(edit.graph["Scheme"]), key=lambda s: (sizes[s["id"]], not s.get("href"))
    )
    schemes = {scheme.get("name"): scheme["id"] for scheme in ranked}
    for category in unplaced:
        name = category.get("scheme")
        if name is None:
            raise EditError("a new Category needs a scheme: the id of its range")
        if name not in schemes:
            schemes[name] = edit.create("Scheme", {"name": name})
        edit.connect("HAS_CATEGORY", schemes[name], category["id"])


def _follow_categories(edit: WorkingCopy) -> None:
    """Traits are what gets written, so edits of `IN_CATEGORY` and of names are carried over."""
    for _, trait in _traits(edit.before, edit.deleted("IN_CATEGORY")):
        edit.delete([trait["id"]])

    renamed = {new["id"]: new for old, new in edit.changed("Category") if _key(old) != _key(new)}
    for edge, trait in _traits(edit.before, edit.before.where("IN_CATEGORY", "to_id", renamed)):
        category = renamed[edge["to_id"]]
        edit.update("Trait", trait["id"], name=category.get("scheme"), value=category.get("name"))

    created = edit.created("IN_CATEGORY")
    stated = {(edge["from_id"], edge["to_id"]) for edge, _ in _traits(edit.graph, created)}
    categories = edit.graph.find(edge["to_id"] for edge in created)
    scheme_of = _schemes(edit.graph, list(categories))
    for edge in created:
        if (edge["from_id"], edge["to_id"]) not in stated:
            category = categories[edge["to_id"]][1]
            name = category.get("scheme") or scheme_of.get(category["id"])
            trait = {"name": name, "value": category.get("name")}
            edit.create("Trait", trait, owner=("HAS_TRAIT", edge["from_id"]))


def _schemes(graph: Graph, categories: list[str]) -> dict[str, str | None]:
    edges = graph.where("HAS_CATEGORY", "to_id", categories)
    schemes = graph.find(edge["from_id"] for edge in edges)
    return {edge["to_id"]: schemes[edge["from_id"]][1].get("name") for edge in edges}


def _key(category: Row) -> tuple[str, str]:
    return casefold_key(category.get("scheme") or ""), normalize_space(category.get("name") or "")


def _traits(graph: Graph, memberships: list[Row]) -> list[tuple[Row, Row]]:
    """Each of these `IN_CATEGORY` edges, with each trait that states it."""
    categories = graph.find(edge["to_id"] for edge in memberships)
    owned = graph.where("HAS_TRAIT", "from_id", (edge["from_id"] for edge in memberships))
    traits, by_owner = graph.find(edge["to_id"] for edge in owned), defaultdict(list)
    for edge in owned:
        by_owner[edge["from_id"]].append(traits[edge["to_id"]][1])
    found: list[tuple[Row, Row]] = []
    for edge in memberships:
        scheme, name = _key(categories[edge["to_id"]][1])
        own = by_owner[edge["from_id"]]
        alike = [trait for trait in own if casefold_key(trait.get("name") or "") == scheme]
        exact = [trait for trait in alike if normalize_space(trait.get("value") or "") == name]
        stating = exact or [trait for trait in alike if names_category(trait.get("value"), name)]
        found += ((edge, trait) for trait in stating)
    return found
