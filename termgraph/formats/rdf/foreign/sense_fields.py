"""Writes a sense's part of speech, subject or status in OntoLex, where each is a trait."""

from termgraph.formats.rdf.foreign.fields import property_given
from termgraph.rdf.foreign.names import TYPE, iri_of
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.graph import Row
from termgraph.tables.spelling import decode
from termgraph.tables.working_copy import Edit, WorkingCopy
from termgraph.text.normalize import casefold_key

# LexInfo gives these to an entry, so that all its senses have them.
OF_ENTRY = ("pos", "gender", "number")


def follow_properties(edit: WorkingCopy) -> None:
    """Traits are what gets written, so a change to a property such as `pos` is carried to them."""
    changed = (new for _, new in edit.changed("Sense"))
    for sense in (*edit.created("Sense"), *changed):
        implied = decode(sense.get("spelling"))
        for prop in (*OF_ENTRY, "subject"):
            if sense.get(prop) != implied.get(prop, (None, None))[1]:
                _set_property(edit, sense["id"], prop, sense.get(prop))


def new_trait(mapping: FormatMapping, prop: str, value: str) -> Row:
    """Return the trait for a value: a term of LexInfo if there is one, and otherwise a literal."""
    is_standard = value in mapping.written.get(prop, {}).values()
    object_ = {"target": iri_of(f"lexinfo:{value}")} if is_standard else {"value": value}
    return {"name": mapping.written["fields"][prop], **object_}


def _set_property(edit: Edit, sense: str, prop: str, value: str | None) -> None:
    mapping, entries = edit.mapping, edit.ends("HAS_SENSE", "to_id", [sense])
    # A sense has the subjects of its concept besides its own. Of other properties, its own win.
    concepts = edit.ends("DENOTES", "from_id", [sense]) if prop == "subject" else []
    edges = edit.where("HAS_TRAIT", "from_id", [sense, *entries, *concepts])
    owners = {edge["to_id"]: edge["from_id"] for edge in edges}
    traits = edit.where("Trait", "id", owners)
    old = [x for x in traits if (given := property_given(x, mapping)) and given[0] == prop]
    edit.delete(trait["id"] for trait in old)
    if value is not None:
        usual = entries[0] if prop in OF_ENTRY and entries else sense
        trait = _as_elsewhere(edit, prop, value) or new_trait(mapping, prop, value)
        edit.create("Trait", trait, ("HAS_TRAIT", owners[old[0]["id"]] if old else usual))


def _as_elsewhere(edit: Edit, prop: str, value: str) -> Row | None:
    """The trait by which the file gives the same value to another word."""
    for name, shown, target in edit.base.sample("Trait", "name", "value", "target"):
        row = {"name": name, "value": shown, "target": target}
        if target and (given := property_given(row, edit.mapping)):
            is_alike = (given[0], casefold_key(given[1])) == (prop, casefold_key(value))
            if is_alike and (name == TYPE or shown == value):
                return {"name": name, "target": target}
    return None
