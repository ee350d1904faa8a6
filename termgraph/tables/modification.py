"""Which nodes an edit has modified, for the formats that record when that happened."""

from collections.abc import Callable, Iterable
from datetime import UTC, datetime

from termgraph.schema.graph import EDGE_TYPES, OWNING_EDGE_TYPES, TABLES
from termgraph.tables.working_copy import WorkingCopy

_DATED = tuple(name for name, table in TABLES.items() if "modified" in table.by_name)
# The file writes these as the id of their target.
_LINKS = ("RELATES", "REFERS_TO", "TARGET", "DENOTES")


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def update_dates(edit: WorkingCopy, date: Callable[[str], str], also: Iterable[str] = ()) -> None:
    """Replace the date of each modified node that has one, unless the user has set it.

    `date` gives the new date for an old one. The nodes in `also` count as modified too.
    """
    graph = edit.graph
    if not (dated := [x for x in _DATED if "modified" in graph[x].schema.names]):
        return
    ids = _with_owners(edit, {*also, *_changed(edit)})
    for name in dated:
        found = edit.changes[name]
        given = {row["id"] for row in found.created}
        given |= {a["id"] for a, b in found.changed if a.get("modified") != b.get("modified")}
        rows = [row for row in edit.where(name, "id", ids) if row.get("modified")]
        if "group_id" in TABLES[name].by_name:
            # Parallel forms are one element, with one date.
            groups = (row.get("group_id") for row in (*rows, *found.deleted))
            rows += graph.where(name, "group_id", filter(None, groups))
        for row in rows:
            if row.get("modified") and row["id"] not in given:
                edit.update(name, row["id"], modified=date(row["modified"]))


def _changed(edit: WorkingCopy) -> set[str]:
    """The nodes whose own elements have changed."""
    ids: set[str] = set()
    renamed: set[str] = set()
    for name, found in edit.changes.items():
        ids.update(new["id"] for _, new in found.changed if "id" in new)
        renamed.update(
            b["id"] for a, b in found.changed if a.get("source_id") != b.get("source_id")
        )
        if name in EDGE_TYPES and name != "IN_CATEGORY":
            ids.update(edge["from_id"] for edge in (*found.created, *found.deleted))
    for name in _LINKS:
        ids.update(x.get("id") or x["from_id"] for x in edit.where(name, "to_id", renamed))
    return ids


def _with_owners(edit: WorkingCopy, ids: set[str]) -> set[str]:
    """An element has changed if any of its children has."""
    found, level = set(ids), ids
    while level:
        edges = [x for name in OWNING_EDGE_TYPES for x in edit.where(name, "to_id", level)]
        edges += edit.where("RELATES", "id", level)
        level = {edge["from_id"] for edge in edges} - found
        found |= level
    return found
