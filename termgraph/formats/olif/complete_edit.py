"""Completes a user's edit of an OLIF lexicon."""

from termgraph.errors import EditError
from termgraph.formats.common.implied_nodes import SUBJECT_SCHEME, give_senses
from termgraph.formats.olif.keys import UNKNOWN_KEYS, defined_namesakes, next_reading
from termgraph.formats.olif.operators import repair_operators
from termgraph.tables.graph import Row
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.normalize import casefold_key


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
    for sense in sorted(edit.created("Sense"), key=lambda x: (x["stub"], x.get("position", 0))):
        for entry in edit.where("Entry", "id", edit.ends("HAS_SENSE", "to_id", [sense["id"]])):
            keys = (_keys_of_stub if sense["stub"] else _keys_of_sense)(edit, entry, sense)
            edit.update("Sense", sense["id"], **{x: sense.get(x) or y for x, y in keys.items()})


def _keys_of_sense(edit: WorkingCopy, entry: Row, _sense: Row) -> Row:
    siblings = edit.where("Sense", "id", edit.ends("HAS_SENSE", "from_id", [entry["id"]]))
    pos = next((sibling["pos"] for sibling in siblings if sibling.get("pos")), None)
    return {"pos": pos, "reading": next_reading(edit, entry.get("lemma"), entry.get("lang"))}


def _keys_of_stub(edit: WorkingCopy, entry: Row, stub: Row) -> Row:
    """A link must have all five keys. If just one sense fits, they are that one's."""
    if entry.get("lemma") is None:
        return {}
    if entry.get("lang") is None:
        sources = edit.ends("HAS_SENSE", "to_id", edit.ends("RELATES", "to_id", [stub["id"]]))
        langs = (source.get("lang") for source in edit.where("Entry", "id", sources))
        edit.update("Entry", entry["id"], lang=(lang := next(filter(None, langs), "und")))
        entry = entry | {"lang": lang}
    given = {name: casefold_key(stub[name]) for name in UNKNOWN_KEYS if stub.get(name)}
    fitting = [
        sense
        for sense in defined_namesakes(edit, entry["lemma"], entry["lang"])
        if all(casefold_key(sense.get(name, "")) == value for name, value in given.items())
    ]
    if len(fitting) > 1 and len(given) < len(UNKNOWN_KEYS):
        raise EditError(
            f"the link to {entry['lemma']!r} fits several entries; "
            "make it lead to one of their senses"
        )
    return {x: fitting[0].get(x) for x in UNKNOWN_KEYS} if fitting else UNKNOWN_KEYS


def _complete_conditions(edit: WorkingCopy) -> None:
    for condition in edit.created("Condition"):
        if condition.get("kind") == "test" and condition.get("type") is None:
            test_type = "DATACAT" if condition.get("category") else "STRING"
            edit.update("Condition", condition["id"], type=test_type)
