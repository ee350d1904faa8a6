"""Completes a user's edit of a TBX lexicon."""

from termgraph.errors import EditError
from termgraph.formats.common.word_editor import described
from termgraph.formats.termbase.complete_edit import complete_concepts
from termgraph.formats.termbase.targets import follow_targets
from termgraph.runtime.file_names import unique_name
from termgraph.tables.working_copy import WorkingCopy


def complete_edit(edit: WorkingCopy) -> None:
    complete_concepts(edit)
    for row in follow_targets(edit):
        edit.notices.add("a link to a deleted id is removed too", f"it was in {described(row)}")
    targets = edit.graph.find(edge["to_id"] for edge in edit.created("RELATES")).values()
    for label, row in (*targets, *(("Concept", row) for row in edit.created("Concept"))):
        if label == "Entry":
            raise EditError("in TBX, a relation leads to a Concept or a Sense")
        if not row.get("source_id"):
            edit.update(label, row["id"], source_id=f"{label[0].lower()}-{unique_name()}")
