"""Records an edit as FieldWorks and WeSay do: with dates, guids and records of deleted entries."""

from contextlib import suppress
from datetime import datetime, timedelta
from uuid import uuid4

from termgraph.derive.headwords import with_headwords
from termgraph.runtime.notices import Notices
from termgraph.tables.graph import Row, is_in
from termgraph.tables.modification import update_dates
from termgraph.tables.ownership import entries_of_senses
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.normalize import normalize_space

_FORMAT = "%Y-%m-%dT%H:%M:%SZ"
_KEPT_WHEN_DELETED = ("id", "lexicon", "stub", "position", "source_id", "guid", "created")


def record_modification(edit: WorkingCopy, time: datetime) -> None:
    update_dates(edit, lambda old: _after(old, time), _joined(edit))
    entries = edit.changes["Entry"]
    defined = (new for old, new in entries.changed if old["stub"])
    _identify(edit, [row["id"] for row in (*entries.created, *defined) if not row["stub"]], time)
    _keep_deleted(edit, entries.deleted, time)


def _after(old: str, time: datetime) -> str:
    """FieldWorks can skip an entry whose date it has seen, so two quick edits get two dates."""
    with suppress(ValueError, TypeError):
        if timedelta(0) <= (earlier := datetime.fromisoformat(old)) - time < timedelta(minutes=1):
            time = earlier.astimezone(time.tzinfo) + timedelta(seconds=1)
    return time.strftime(_FORMAT)


def _joined(edit: WorkingCopy) -> list[str]:
    """The notes and fields to which a form in a further language is added."""
    graph = edit.graph
    new = {row["id"]: row for row in edit.created("Text")}
    wanted = {
        (edge["from_id"], row.get("kind"), row.get("type"))
        for edge in graph.where("HAS_TEXT", "to_id", new)
        if (row := new[edge["to_id"]]).get("kind") in ("note", "field")
    }
    edges = graph.where("HAS_TEXT", "from_id", (owner for owner, *_ in wanted))
    owners = {edge["to_id"]: edge["from_id"] for edge in edges}
    texts = graph.where("Text", "id", owners)
    return [x["id"] for x in texts if (owners[x["id"]], x.get("kind"), x.get("type")) in wanted]


def _identify(edit: WorkingCopy, entries: list[str], time: datetime) -> None:
    """Give new entries and their senses what the user has not: other tools match them by it."""
    if not entries:
        return
    for entry in edit.graph.where("Entry", "id", entries):
        guid, date = entry.get("guid") or str(uuid4()), time.strftime(_FORMAT)
        name = "_".join(filter(None, (normalize_space(entry.get("lemma") or ""), guid)))
        usual = {"source_id": name, "guid": guid, "created": date, "modified": date}
        edit.update("Entry", entry["id"], **{x: entry.get(x) or y for x, y in usual.items()})
    edges = entries_of_senses(edit.graph)
    for sense in edit.graph.where(
        "Sense", "id", edges["to_id"].filter(is_in(edges["from_id"], entries))
    ):
        if not sense.get("source_id"):
            edit.update("Sense", sense["id"], source_id=str(uuid4()))


def _keep_deleted(edit: WorkingCopy, deleted: list[Row], time: datetime) -> None:
    """An entry that is merely absent from a file stays in a project that imports the file."""
    entries = [row for row in deleted if row.get("guid") and not row.get("deleted")]
    if not entries:
        return
    graph, date = edit.graph, time.strftime(_FORMAT)
    guids = set(graph.column("Entry", "guid").to_pylist())
    names = set(graph.nodes("source_id", labels=("Entry", "Sense"))["source_id"].to_pylist())
    named = with_headwords(edit.before, Notices()).where("Entry", "id", (x["id"] for x in entries))
    headwords = {row["id"]: row.get("headword") for row in named}
    # Where another entry has the guid, the record would delete that entry.
    for entry in (row for row in entries if row["guid"] not in guids):
        guids.add(entry["guid"])
        record = {name: entry.get(name) for name in _KEPT_WHEN_DELETED}
        if record["source_id"] in names:
            record["source_id"] = None
        edit.add("Entry", record | {"modified": date, "deleted": date})
        kind = "a deleted entry leaves an empty record, so that FieldWorks deletes the entry too"
        edit.notices.add(kind, repr(headwords[entry["id"]] or entry["guid"]))
