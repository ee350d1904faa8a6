"""Completes a user's edit of a MultiTerm termbase."""

from secrets import randbelow

from termgraph.errors import EditError
from termgraph.formats.multiterm.languages import section_properties
from termgraph.formats.multiterm.link_traits import field_of, trait_id
from termgraph.formats.multiterm.xrefs import is_one_link, redirected
from termgraph.formats.termbase.complete_edit import complete_concepts
from termgraph.formats.xml.doctype import Doctype
from termgraph.tables.graph import Row
from termgraph.tables.working_copy import WorkingCopy

# An entry's number is a 32-bit integer. An edit sees only a few entries, so it cannot count on.
_FREE_NUMBERS = 1_000_000_000


def complete_edit(edit: WorkingCopy) -> None:
    if edit.created("RELATES"):
        raise EditError(
            "in MultiTerm, a relation is a field that names a term; create a Trait such as "
            "{name: 'See also', value: 'pump'}, or use `termgraph change WORD --kind-of OTHER`"
        )
    complete_concepts(edit)
    for concept in (x for x in edit.created("Concept") if not x.get("source_id")):
        edit.update(
            "Concept", concept["id"], source_id=str(_FREE_NUMBERS + randbelow(_FREE_NUMBERS))
        )
    _name_languages(edit)
    for old, new in (*edit.changed("Trait"), *((row, {}) for row in edit.deleted("Trait"))):
        if old.get("value") != new.get("value") and old.get("markup") == new.get("markup"):
            follow_link(edit, old, new.get("value"))


def _name_languages(edit: WorkingCopy) -> None:
    changed = [new for old, new in edit.changed("Section") if old.get("lang") != new.get("lang")]
    unnamed = [row for row in edit.created("Section") if not row.get("name")]
    known = dict(edit.base.sample("Section", "lang", "name")) if changed or unnamed else {}
    for section in (x for x in (*changed, *unnamed) if x.get("lang")):
        properties = section_properties(section["lang"], known.get(section["lang"]))
        edit.update("Section", section["id"], **properties | {"lang": section["lang"]})


def follow_link(edit: WorkingCopy, trait: Row, target: str | None) -> None:
    """Carry the new target of a trait that stands for a link over to the markup that has it."""
    if target and is_one_link(trait.get("markup"), trait.get("value")):
        edit.update("Trait", trait["id"], markup=redirected(trait["markup"], bool, target))
    elif field := field_of(trait):
        for label, row in edit.find([field], ("Text", "Trait")).values():
            own = row.get("markup") or ""
            markup = redirected(own, lambda x: trait_id(field, x) == trait["id"], target)
            if markup != own:
                value = Doctype(None).plain_text(markup)
                edit.update(label, field, value=value, markup=markup if "<" in markup else None)
