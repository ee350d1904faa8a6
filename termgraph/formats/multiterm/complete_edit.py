"""Completes a user's edit of a MultiTerm termbase."""

from secrets import randbelow

from termgraph.formats.multiterm.languages import section_properties
from termgraph.formats.multiterm.links import follow_links
from termgraph.formats.termbase.complete_edit import complete_concepts
from termgraph.formats.termbase.plain_fields import refuse_new_relations
from termgraph.tables.working_copy import WorkingCopy

# An entry's number is a 32-bit integer. An edit sees only a few entries, so it cannot count on.
_FREE_NUMBERS = 1_000_000_000


def complete_edit(edit: WorkingCopy) -> None:
    refuse_new_relations(edit, "MultiTerm")
    complete_concepts(edit)
    for concept in (x for x in edit.created("Concept") if not x.get("source_id")):
        edit.update(
            "Concept", concept["id"], source_id=str(_FREE_NUMBERS + randbelow(_FREE_NUMBERS))
        )
    _name_languages(edit)
    follow_links(edit)


def _name_languages(edit: WorkingCopy) -> None:
    changed = [new for old, new in edit.changed("Section") if old.get("lang") != new.get("lang")]
    unnamed = [row for row in edit.created("Section") if not row.get("name")]
    known = dict(edit.base.sample("Section", "lang", "name")) if changed or unnamed else {}
    for section in (x for x in (*changed, *unnamed) if x.get("lang")):
        properties = section_properties(section["lang"], known.get(section["lang"]))
        edit.update("Section", section["id"], **properties | {"lang": section["lang"]})
