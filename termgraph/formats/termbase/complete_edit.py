"""Completes a user's edit of a termbase."""

from collections import defaultdict

from termgraph.formats.common.implied_nodes import give_senses
from termgraph.tables.graph import Row, rows_of
from termgraph.tables.ownership import with_entry_properties
from termgraph.tables.spelling import decode
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.normalize import casefold_key


def complete_concepts(edit: WorkingCopy) -> None:
    """Give each term a concept and a section, and each changed property its trait."""
    _follow_sections(edit)
    give_senses(edit)
    _assign_sections(edit)
    _follow_properties(edit)


def _follow_sections(edit: WorkingCopy) -> None:
    """A section's language is that of its terms."""
    for old, new in edit.changed("Section"):
        if old.get("lang") != new.get("lang"):
            senses = (e["from_id"] for e in edit.graph.where("IN_SECTION", "to_id", [new["id"]]))
            for edge in edit.graph.where("HAS_SENSE", "to_id", senses):
                edit.update("Entry", edge["from_id"], lang=new.get("lang"))


def _assign_sections(edit: WorkingCopy) -> None:
    """Each term gets a concept, and the section of that concept for its language."""
    graph = edit.graph
    concepts, memberships = (
        {edge["from_id"]: edge for edge in rows_of(graph[name])}
        for name in ("DENOTES", "IN_SECTION")
    )
    langs = {row["id"]: row.get("lang") for row in rows_of(graph["Section"])}
    section_keys = {
        e["to_id"]: (e["from_id"], langs[e["to_id"]]) for e in rows_of(graph["HAS_SECTION"])
    }
    sections = {key: section for section, key in section_keys.items()}
    for sense in rows_of(with_entry_properties(graph)):
        id_, lang = sense["id"], sense.get("lang")
        if sense["stub"]:
            continue
        if id_ not in concepts:
            concepts[id_] = {"from_id": id_, "to_id": edit.create("Concept", {})}
            edit.add("DENOTES", concepts[id_])
        key = (concepts[id_]["to_id"], lang)
        if id_ in memberships and section_keys.get(memberships[id_]["to_id"]) == key:
            continue
        if id_ in memberships:
            edit.remove("IN_SECTION", memberships[id_])
        if key not in sections:
            sections[key] = edit.create("Section", {"lang": lang}, owner=("HAS_SECTION", key[0]))
        edit.connect("IN_SECTION", id_, sections[key])
        edit.update("Sense", id_, position=edit.next_position())
    # A termbase has no section without a term.
    left = {edge["to_id"] for edge in edit.deleted("IN_SECTION")}
    left -= set(edit.graph["IN_SECTION"]["to_id"].to_pylist())
    owning = ("HAS_TEXT", "HAS_TRAIT", "HAS_EXTRA")
    occupied = {e["from_id"] for name in owning for e in edit.graph.where(name, "from_id", left)}
    edit.delete(left - occupied)


def _follow_properties(edit: WorkingCopy) -> None:
    """Traits are what gets written, so a change to a property such as `pos` is carried to them."""
    mapping = edit.before.mapping
    names = mapping.written["fields"]
    changed = [
        (sense, prop)
        for sense in rows_of(edit.graph["Sense"])
        for prop in names
        if sense.get(prop) != decode(sense.get("spelling")).get(prop, (None, None))[1]
    ]
    edges = edit.graph.where("HAS_TRAIT", "from_id", (sense["id"] for sense, _ in changed))
    traits = edit.graph.find(edge["to_id"] for edge in edges)
    own: defaultdict[tuple[str, str | None], list[Row]] = defaultdict(list)
    for edge in edges:
        trait = traits[edge["to_id"]][1]
        given = mapping.properties.get(casefold_key(trait.get("name") or ""))
        own[edge["from_id"], given].append(trait)
    to_delete = []
    for sense, prop in changed:
        found, value = sorted(own[sense["id"], prop], key=lambda t: t["position"]), sense.get(prop)
        if value is None:
            to_delete += [trait["id"] for trait in found]
        elif found:
            edit.update("Trait", found[0]["id"], value=value)
        else:
            edit.create("Trait", {"name": names[prop], "value": value}, ("HAS_TRAIT", sense["id"]))
    edit.delete(to_delete)
