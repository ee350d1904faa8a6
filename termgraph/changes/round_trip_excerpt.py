"""Verifies an edit that only rewords a few entries, without writing the rest of the lexicon.

An excerpt is written and read back twice, with the edit and without. It has the entries that
changed, those with the same lemmas, which keys may confuse them with, and all that link to either.
If the two readings differ in nothing but values, those values are set in the lexicon. In any other
case there is no verdict, and the whole lexicon has to make the round trip.
"""

from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.changes import excerpts
from termgraph.changes.apply import apply_changes
from termgraph.changes.change_set import ChangeSet, differing
from termgraph.changes.round_trip import round_trip
from termgraph.derive import with_derived_properties
from termgraph.errors import EditError
from termgraph.formats.registry import format_of
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import LABELS, TABLES
from termgraph.schema.types import PropertyKind
from termgraph.tables.columns import arange, index_in
from termgraph.tables.diff import key_of
from termgraph.tables.graph import Graph, Row, concatenate, rows_of, table_of, with_column
from termgraph.tables.working_copy import WorkingCopy

_MOST_NODES = 1000
_IDS = ("source_id", "universal_id", "key_id", "key_universal_id")
# The rest of a lexicon can depend on these only by way of a lemma.
_LOCAL = {"Entry": {"lemma"}, "Form": {"value"}, "Text": {"value"}}
_LOCAL["Sense"] = LABELS["Sense"].by_name.keys() - {*_IDS, "stub", "xml_lang"}


def try_fast_edit(graph: Graph, changes: ChangeSet, scratch: Path) -> Graph | None:
    is_local = format_of(graph).entries_are_independent and _is_local(changes)
    if not (is_local and (part := _excerpt(graph, changes))):
        return None
    notices = Notices()
    try:
        edit = apply_changes(part, changes, notices)
        old = round_trip(WorkingCopy(part), scratch.with_suffix(".old"), Notices())
        new = round_trip(edit, scratch.with_suffix(".new"), notices)
    except EditError:
        return None
    # These can depend on a range or on another entry, so the whole lexicon has to give them.
    old, new = old.without_derived_properties(), new.without_derived_properties()
    tables = {}
    for name in old.tables.keys() | new.tables.keys() | part.tables.keys():
        if (updates := _updates(name, graph, edit, old, new)) is None:
            return None
        if updates:
            tables[name] = _updated(name, graph, updates)
    if any(notices):
        return None
    after = with_derived_properties(graph.replacing(tables), Notices())
    same = (name for name in after.tables.keys() - tables if after[name].equals(graph[name]))
    return after.replacing({name: graph[name] for name in same})


def _is_local(changes: ChangeSet) -> bool:
    pairs = [(name, *pair) for name, found in changes.items() for pair in found.changed]
    return (
        len(pairs) <= _MOST_NODES
        and not any(found.created or found.deleted for found in changes.values())
        and all(differing(*pair).keys() <= _LOCAL.get(pair[0], set()) for pair in pairs)
    )


def _excerpt(graph: Graph, changes: ChangeSet) -> Graph | None:
    """None if a stub has changed, or a node that is in no entry."""
    changed = {name: [new for _, new in found.changed] for name, found in changes.items() if found}
    ids = {row["id"] for rows in changed.values() for row in rows}
    entries = excerpts.entries_holding(graph, {*changed}, ids)
    rows = (*graph.where("Entry", "id", entries), *changed.get("Entry", ()))
    lemmas = [row["lemma"] for row in rows if row.get("lemma") is not None]
    entries |= excerpts.namesakes(graph, lemmas)
    part = excerpts.excerpt(graph.stated(), entries | excerpts.entries_linking_to(graph, entries))
    return part if sum(not row["stub"] for _, row in part.find(ids).values()) == len(ids) else None


def _updates(
    name: str, graph: Graph, edit: WorkingCopy, old: Graph, new: Graph
) -> dict[str, Row] | None:
    """The values that differ in one table, by id. None unless the lexicon would get the same."""
    before, after = ({key_of(name, row): row for row in rows_of(x[name])} for x in (old, new))
    if before.keys() != after.keys():
        return None
    updates = {key: values for key in before if (values := _new_values(before[key], after[key]))}
    asked = {a["id"]: differing(name, a, b) for a, b in edit.changed(name)}
    if not (updates or asked):
        return {}
    stored = {row["id"]: row for row in graph.where(name, "id", updates)} if name in LABELS else {}
    is_sound = asked.keys() <= updates.keys() == stored.keys() and all(
        _is_as_asked(name, values, asked.get(id_, {}))
        and all(stored[id_].get(x) == before[id_].get(x) for x in (*values, "stub"))
        for id_, values in updates.items()
    )
    return updates if is_sound else None


def _new_values(old: Row, new: Row) -> Row:
    return {name: new.get(name) for name in old | new if old.get(name) != new.get(name)}


def _is_as_asked(label: str, values: Row, asked: Row) -> bool:
    """Markup follows its text, and what is worked out or derived follows the rest."""
    table = TABLES[label]
    stated = {x for x in values if table.by_name[x].kind is PropertyKind.STATED and x != "markup"}
    return table.derived or {name: values[name] for name in stated} == asked


def _updated(label: str, graph: Graph, updates: dict[str, Row]) -> pa.Table:
    """Each row stays in its place, so that an index can be brought up to date value by value."""
    table = graph[label]
    fresh = table_of(label, [row | updates[row["id"]] for row in graph.where(label, "id", updates)])
    places = pc.add(index_in(table["id"], fresh["id"]), len(table))
    picks, both = pc.coalesce(places, arange(len(table))), concatenate([table, fresh])
    for name in sorted({name for values in updates.values() for name in values}):
        table = with_column(table, name, both[name].take(picks))
    return table
