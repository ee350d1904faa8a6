"""Completes a user's edit of an OLIF lexicon."""

from itertools import count

from termgraph.formats.common.implied_nodes import SUBJECT_SCHEME, give_senses
from termgraph.formats.olif.operators import repair_operators
from termgraph.tables.graph import Row
from termgraph.tables.working_copy import WorkingCopy


def complete_edit(edit: WorkingCopy) -> None:
    _follow_subjects(edit)
    _complete_entries(edit)
    for concept in edit.created("Concept"):
        if concept.get("source_id") is None and concept.get("universal_id") is None:
            edit.update("Concept", concept["id"], source_id=concept["id"])
    _complete_conditions(edit)
    repair_operators(edit)


def _follow_subjects(edit: WorkingCopy) -> None:
    """`Sense.subject` is what gets written, so edits of its category are carried over to it."""
    for category in edit.created("Category"):
        if category.get("scheme") is None:
            edit.update("Category", category["id"], scheme=SUBJECT_SCHEME)
    touched = {new["id"] for old, new in edit.changed("Sense") if not _same(old, new, "subject")}

    subjects: dict[str, str | None] = {e["from_id"]: None for e in edit.deleted("IN_CATEGORY")}
    renamed = [new["id"] for old, new in edit.changed("Category") if not _same(old, new, "name")]
    edges = [*edit.graph.where("IN_CATEGORY", "to_id", renamed), *edit.created("IN_CATEGORY")]
    categories = edit.graph.find(edge["to_id"] for edge in edges)
    subjects |= {edge["from_id"]: categories[edge["to_id"]][1].get("name") for edge in edges}
    for sense in edit.graph.where("Sense", "id", subjects.keys() - touched):
        edit.update("Sense", sense["id"], subject=subjects[sense["id"]])


def _same(old: Row, new: Row, name: str) -> bool:
    return old.get(name) == new.get(name)


def _complete_entries(edit: WorkingCopy) -> None:
    """An OLIF entry is a sense, so a new lemma gets one, and a new sense gets keys of its own."""
    give_senses(edit)
    new_senses = {sense["id"]: sense for sense in edit.created("Sense") if not sense.get("stub")}
    owners = edit.graph.where("HAS_SENSE", "to_id", new_senses)
    edges = edit.graph.where("HAS_SENSE", "from_id", (edge["from_id"] for edge in owners))
    senses = edit.graph.find(edge["to_id"] for edge in edges)
    by_entry: dict[str, list[Row]] = {}
    for edge in edges:
        by_entry.setdefault(edge["from_id"], []).append(senses[edge["to_id"]][1])
    for siblings in by_entry.values():
        pos = next((sense["pos"] for sense in siblings if sense.get("pos")), None)
        taken = {sense.get("reading") for sense in siblings}
        free = (str(number) for number in count(1) if str(number) not in taken)
        for sense in sorted(siblings, key=lambda sense: sense.get("position") or 0):
            if sense["id"] in new_senses:
                reading = sense.get("reading") or next(free)
                edit.update("Sense", sense["id"], pos=sense.get("pos") or pos, reading=reading)


def _complete_conditions(edit: WorkingCopy) -> None:
    for condition in edit.created("Condition"):
        if condition.get("kind") == "test" and condition.get("type") is None:
            test_type = "DATACAT" if condition.get("category") else "STRING"
            edit.update("Condition", condition["id"], type=test_type)
