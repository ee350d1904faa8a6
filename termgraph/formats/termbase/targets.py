"""Keeps a `target` that is no edge, as in `<hi target="c1">`, on the concept or term it names."""

from termgraph.tables.graph import Row
from termgraph.tables.mentions import MENTIONED, MENTIONING, OWN_IDS, changed_ids, retargeted
from termgraph.tables.names import name_key
from termgraph.tables.row_source import MENTION, NAME
from termgraph.tables.working_copy import Edit


def follow_targets(edit: Edit, successor: str | None = None) -> list[Row]:
    """Point each `target` to its node's new id, or to `successor` if that node is deleted.

    A `target` that is left with nothing to name is removed. Returns the rows that have lost one.
    """
    moves = {
        old_id: new_id if new else successor
        for label in MENTIONED
        for old, new in edit.changes[label].values()
        for old_id, new_id in changed_ids(old, new).items()
        if not _is_defined(edit, old_id)
    }
    cut = []
    for label, row in ((x, row) for x in MENTIONING for row in edit.where(x, MENTION, moves)):
        if "markup" in row:
            edit.update(label, row["id"], markup=retargeted(row["markup"], moves))
        if (old_id := row.get("target", "").lstrip("#")) in moves:
            edit.update(label, row["id"], target=moves[old_id])
            edit.delete([] if moves[old_id] else [row["id"]])
        if not all(moves.get(id_, id_) for id_ in edit.values_in(label, MENTION, row)):
            cut.append(row)
    return cut


def _is_defined(edit: Edit, id_: str) -> bool:
    rows = (row for x in ("Concept", "Sense") for row in edit.where(x, NAME, [name_key(id_)]))
    return any(row.get(prop) == id_ and not row["stub"] for row in rows for prop in OWN_IDS)
