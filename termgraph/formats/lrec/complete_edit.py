"""Completes a user's edit of an LREC lexicon."""

from collections import Counter

from termgraph.errors import EditError
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.normalize import casefold_key


def complete_edit(edit: WorkingCopy) -> None:
    """Carry edits of `IN_CATEGORY` over to the `Tagged` fields, which are what is written."""
    if max(Counter(edit.graph["HAS_SENSE"]["from_id"].to_pylist()).values(), default=1) > 1:
        raise EditError("an LREC lexeme has only one sense; add a gloss to that sense")
    for edge in edit.deleted("IN_CATEGORY"):
        [category] = edit.before.where("Category", "id", [edge["to_id"]])
        owned = (e["to_id"] for e in edit.graph.where("HAS_TRAIT", "from_id", [edge["from_id"]]))
        tag = ("tagged", casefold_key(category["name"]))
        edit.delete(
            trait["id"]
            for trait in edit.graph.where("Trait", "id", owned)
            if (casefold_key(trait.get("name") or ""), casefold_key(trait.get("value") or ""))
            == tag
        )
    for edge in edit.created("IN_CATEGORY"):
        [category] = edit.graph.where("Category", "id", [edge["to_id"]])
        trait = {"name": "Tagged", "value": category.get("name")}
        edit.create("Trait", trait, owner=("HAS_TRAIT", edge["from_id"]))
