"""Takes in a lexicon that has been outside the store, where anything may have been done to it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.changes.verify import derived_refusal
from termgraph.errors import EditError
from termgraph.formats.registry import all_formats, format_of
from termgraph.runtime.limits import DEEPEST
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import FROM_ENTRY, OWNING_EDGE, OWNING_EDGE_TYPES, TABLES
from termgraph.schema.types import PropertyKind
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.diff import diff_table
from termgraph.tables.graph import ENDS, Graph, Row, concatenate, excluding, is_in, rows_of
from termgraph.tables.ownership import with_entry_properties


@contextmanager
def reporting_damage() -> Iterator[None]:
    """Turn the many errors that a writer gives for a damaged layout into one EditError."""
    try:
        yield
    except (LookupError, ValueError, TypeError, AttributeError, pa.ArrowException) as error:
        cause = f"a node's layout, spelling or position is missing or damaged ({error})"
        raise EditError(cause) from None


def check_writable(graph: Graph, created: Mapping[str, list[Row]] | None = None) -> None:
    """Raise EditError unless the graph is one that a writer can walk."""
    if len(graph["Lexicon"]) != 1 or not all(map(graph.lexicon.get, ("name", "format", "file"))):
        raise EditError("it is cut short: it needs one Lexicon, with a name, a format and a file")
    format_ = all_formats().get(graph.lexicon["format"])
    if not format_ or format_.holds_any_lexicon:
        raise EditError(f"its Lexicon has the format {graph.lexicon['format']!r}, which is unknown")
    parts = [graph.select("RELATES", "from_id", "id").rename_columns(ENDS)]
    for name in OWNING_EDGE_TYPES:
        added = ({end: edge[end] for end in ENDS} for edge in (created or {}).get(name, ()))
        parts += graph.select(name, *ENDS), pa.Table.from_pylist(list(added), parts[0].schema)
    edges = concatenate(parts)
    for _ in range(DEEPEST):
        edges = edges.filter(is_in(edges["from_id"], edges["to_id"]))
    if len(edges):
        raise EditError(f"{edges['from_id'][0]} is a part of itself, or is nested too deeply")


def changes_made_outside(
    pushed: Graph, created: Mapping[str, list[Row]], version: Graph | None, notices: Notices
) -> tuple[Graph, ChangeSet]:
    """Return a lexicon, and the change set that an engine's user has made of it.

    An engine edits rows in place, so only the `version` that was pushed can show which those are.
    Without it, the lexicon is the one with those rows, and the changes are the `created` rows.
    """
    check_writable(pushed, created)
    repeated = [prop.name for prop in FROM_ENTRY if prop.name in pushed["Sense"].schema.names]
    own = _with_places(pushed.replacing({"Sense": pushed["Sense"].drop_columns(repeated)}))
    changes = ChangeSet()
    for name, table in TABLES.items() if version else ():
        if version and not table.derived:
            properties = [x for x in table.by_name if x not in table.derived_names]
            for old, new in diff_table(name, version, own, properties).values():
                changes.record(name, old, new)
    for name, rows in created.items():
        if TABLES[name].derived:
            raise derived_refusal(name)
        if name in ("Lexicon", "File"):
            raise EditError(f"a {name} cannot be created")
        for row in rows:
            changes.record(name, None, row)
    for label, orphans in _orphans(pushed, created):
        for row in orphans:
            changes.record(label, row, None)
        notices.add(
            f"{label} deleted too",
            f"{len(orphans):,} that could not exist without what was deleted",
        )
    return version or own, changes


def _orphans(graph: Graph, created: Mapping[str, list[Row]]) -> Iterator[tuple[str, list[Row]]]:
    """What deleting a node has left behind: all that it owned, and the transfers to it."""

    def ends(name: str, end: str) -> list[str]:
        return [*graph.column(name, end).to_pylist(), *(row[end] for row in created.get(name, ()))]

    supports = {
        child: ends(name, "to_id") for (_, child), name in OWNING_EDGE.items() if child != "Sense"
    }
    supports["Sense"] = ends("HAS_SENSE", "to_id") + ends("HAS_SUBSENSE", "to_id")
    supports["Transfer"] = list(set(supports["Transfer"]) & set(ends("TARGET", "from_id")))
    supports["Relation"] = ends("RELATES", "id")
    for label, supported in supports.items():
        lost = rows_of(excluding(graph[label], "id", supported))
        may_stand = label in ("Sense", "Category", "Construct")
        if lost := [
            r for r in lost if not (may_stand and (r["stub"] or r.get("position") is None))
        ]:
            yield label, lost


def _with_places(graph: Graph) -> Graph:
    """A stub that has been made a full record goes at the end of the file."""
    label = format_of(graph).record_label
    positions = graph.column(label, "position")
    is_new = pc.and_(pc.is_null(positions), pc.invert(graph.column(label, "stub")))
    last = (pc.max(positions).as_py() or 0) + 1
    return graph.with_columns(label, position=pc.if_else(is_new, last, positions))


def _note_derived_values(name: str, pushed: Graph, reread: Graph, notices: Notices) -> None:
    for prop in (x for x in TABLES[name].derived_names if x in pushed[name].schema.names):
        if count := len(diff_table(name, pushed, reread, [prop]).changed):
            _note_difference(f"{name}.{prop}", count, notices)


def _note_difference(what: str, count: int, notices: Notices) -> None:
    kind = f"{what} is worked out from the rest of the lexicon, and differs in Neo4j"
    notices.add(kind, f"{count:,} worked out again; a push brings Neo4j up to date")


def note_overruled(pushed: Graph, reread: Graph, notices: Notices) -> None:
    """What follows from the stated graph may be stale, or edited: there is no telling which."""
    reread = reread.replacing({"Sense": with_entry_properties(reread)})
    for name, table in TABLES.items():
        is_implied = table.derived or name == "IN_CATEGORY"
        compared = [
            prop.name
            for prop in table.properties
            if (prop in FROM_ENTRY and prop.name != "headword")
            or prop.name == "markup"
            or (is_implied and prop.kind is PropertyKind.STATED)
        ]
        _note_derived_values(name, pushed, reread, notices)
        if not (is_implied or compared):
            continue
        found = diff_table(name, pushed, reread, compared)
        if count := len(found.changed) + len(found.created) * is_implied:
            what = name if is_implied else f"{name}.{' or '.join(compared)}"
            _note_difference(what, count, notices)
