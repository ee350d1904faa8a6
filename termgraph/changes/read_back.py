"""Compares an excerpt with what came back when its edited version was written and read."""

from collections.abc import Iterator
from itertools import count

from termgraph.changes.excerpt import Excerpt
from termgraph.schema.graph import EDGE_TYPES, LABELS, TABLES
from termgraph.tables.change_set import ChangeSet, RowChange, key_of
from termgraph.tables.diff import without_nulls
from termgraph.tables.graph import SERIAL, Graph, Row, rows_of
from termgraph.text.xrefs import field_of


def changes_to_core(excerpt: Excerpt, reread: Graph) -> ChangeSet:
    """Return what has become of the core, and of the links into it, as changes to the lexicon."""
    return _Comparison(excerpt, reread).changes()


class _Comparison:
    def __init__(self, excerpt: Excerpt, reread: Graph) -> None:
        self._excerpt = excerpt
        self._new = {name: rows_of(table) for name, table in reread.tables.items()}
        # The writer sorts records by position, so a new one goes after all of the lexicon's.
        self._positions = count(excerpt.source.last_position + 1)
        self._scope = excerpt.core | {
            row["id"]
            for label in self._new.keys() & LABELS.keys() - {"Category"}
            for row in self._new[label]
            if row["id"] not in excerpt.rows[label]
        }
        # The context has no links, but a MultiTerm text implies its own again when it is read.
        implied = {x["id"]: field_of(x) for x in self._new.get("Trait", ())}
        again = [id_ for id_, field in implied.items() if field and field not in excerpt.core]
        self._scope -= excerpt.source.find(again, ["Trait"]).keys() - excerpt.core
        # A category that only the context names is in the lexicon, though not in the excerpt.
        members = (x for x in self._new.get("IN_CATEGORY", ()) if x["from_id"] in self._scope)
        self._scope |= {edge["to_id"] for edge in members} - excerpt.rows["Category"].keys()
        transfers = excerpt.rows["TARGET"].values()
        self._linking = {edge["from_id"] for edge in transfers if edge["to_id"] in self._scope}

    def changes(self) -> ChangeSet:
        names = (name for name in TABLES if self._excerpt.rows[name] or name in self._new)
        return ChangeSet.of((name, *change) for name in names for change in self._compared(name))

    def _compared(self, name: str) -> Iterator[RowChange]:
        stored = self._excerpt.rows[name]
        left = {key: row for key, row in stored.items() if self._is_in_scope(name, row)}
        serials = count(self._excerpt.source.next_serial(name))
        for row in (x for x in self._new.get(name, ()) if self._is_in_scope(name, x)):
            key = key_of(name, row)
            left.pop(key, None)
            old = stored.get(key)
            new = self._as_stored(name, old, row)
            new[SERIAL] = old[SERIAL] if old else next(serials)
            if new != old:
                yield old, new
        yield from ((row, None) for row in left.values())

    def _is_in_scope(self, name: str, row: Row) -> bool:
        if name not in EDGE_TYPES:
            return row["id"] in self._scope or (name == "Transfer" and row["id"] in self._linking)
        if row["from_id"] in self._excerpt.closed_sections:
            return False
        if row["to_id"] in self._excerpt.closed_sections:
            return name != "IN_SECTION"
        return row["from_id"] in self._scope or row["to_id"] in self._scope

    def _as_stored(self, name: str, old: Row | None, row: Row) -> Row:
        """Lines go on referring to the loaded file, and a place among records to all of them."""
        if old and row.get("id") in self._excerpt.closed_sections:
            return old | {"position": row["position"]}
        row["line"] = old and old.get("line")
        if name == "RELATES":
            is_placed = old is None or row["from_id"] in self._scope
        else:
            is_placed = name in EDGE_TYPES or row["id"] in self._scope
        if self._excerpt.format.is_record(name, row) and row.get("position") is not None:
            was_record = old and "position" in old and self._excerpt.format.is_record(name, old)
            row["position"] = old["position"] if old and was_record else next(self._positions)
        elif old and not is_placed:
            row["position"] = old.get("position")
        return without_nulls(row)
