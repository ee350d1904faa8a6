"""An edit in progress: the operations that make a change set."""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

import pyarrow.compute as pc

from termgraph.runtime.file_names import unique_name
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import EDGE_TYPES, FIRST_NEW_POSITION, OWNING_EDGE_TYPES
from termgraph.tables.change_set import applied, key_of
from termgraph.tables.diff import without_nulls
from termgraph.tables.graph import ENDS, SERIAL, Graph, Row, is_in, rows_of, without_columns
from termgraph.tables.overlay import Overlay
from termgraph.tables.row_index import GraphRows
from termgraph.tables.row_source import RowSource

# In steps of two, as a query numbers its nodes, so that an operator fits between two operands.
POSITION_STEP = 2


class Edit(Overlay):
    """A lexicon with the changes that have been made to it so far."""

    def __init__(self, base: RowSource, positions: Iterator[int] | None = None) -> None:
        super().__init__(base)
        self.positions = positions or count(FIRST_NEW_POSITION, POSITION_STEP)

    def created(self, name: str) -> list[Row]:
        return self.changes[name].created

    def deleted(self, name: str) -> list[Row]:
        return self.changes[name].deleted

    def changed(self, name: str) -> list[tuple[Row, Row]]:
        """Each row as it was, and as it is."""
        return self.changes[name].changed

    def add(self, name: str, row: Row) -> None:
        """Add a row, or replace the one that has its key."""
        old = self._current(name, row)
        earlier = old or self.changes[name].get(key_of(name, row), (None,))[0]
        serial = earlier[SERIAL] if earlier else self.next_serial(name)
        self.record(name, old, without_nulls(row) | {SERIAL: serial})

    def create(self, label: str, properties: Row, owner: tuple[str, str] | None = None) -> str:
        """Add a node, with an edge of the given type from the given owner. Returns its id."""
        id_ = f"new-{unique_name()}"
        common = {"id": id_, "lexicon": self.lexicon["name"], "stub": False}
        self.add(label, {**common, "position": self.next_position(), **properties})
        if owner:
            self.connect(*owner, id_)
        return id_

    def connect(self, edge_type: str, from_id: str, to_id: str) -> None:
        self.add(edge_type, {"from_id": from_id, "to_id": to_id})

    def relate(self, from_id: str, to_id: str, **properties: Any) -> None:
        own = {"id": f"new-{unique_name()}", "position": self.next_position()}
        self.add("RELATES", {"from_id": from_id, "to_id": to_id, **own, **properties})

    def next_position(self) -> int:
        return next(self.positions)

    def update(self, table: str, id_: str, /, **properties: Any) -> None:
        self.amend(table, {"id": id_}, properties)

    def amend(self, name: str, row: Row, properties: Row) -> None:
        """Set some properties of a node or an edge, if it is still there. None removes one."""
        if old := self._current(name, row):
            self.record(name, old, without_nulls(old | properties))

    def remove(self, name: str, row: Row) -> None:
        """Take out one row, and nothing that depends on it."""
        if old := self._current(name, row):
            self.record(name, old, None)

    def delete(self, ids: Iterable[str]) -> None:
        """Delete nodes and their edges, and then whatever cannot be without those."""
        to_delete = set(ids)
        while to_delete:
            for label, row in self.find(to_delete).values():
                self.record(label, row, None)
            dependants: set[str] = set()
            stated = (x for x in self.table_names if x in EDGE_TYPES and not EDGE_TYPES[x].derived)
            for name in sorted(stated):
                for end in ENDS:
                    for edge in self.where(name, end, to_delete):
                        self.record(name, edge, None)
                        dependants.update(_dependant(name, edge))
            to_delete = self._unsupported(dependants - to_delete)

    def _current(self, name: str, row: Row) -> Row | None:
        if "id" in row:
            return self.get(name, row["id"])
        # A node has one owner, but an owner or a category may have very many edges.
        start, end = ENDS[::-1] if EDGE_TYPES[name].owning else ENDS
        return next((x for x in self.where(name, start, [row[start]]) if x[end] == row[end]), None)

    def _unsupported(self, ids: set[str]) -> set[str]:
        """Those that have no owner left, and the transfers that have no target left."""
        owned = {e["to_id"] for name in OWNING_EDGE_TYPES for e in self.where(name, "to_id", ids)}
        aimed = {edge["from_id"] for edge in self.where("TARGET", "from_id", ids)}
        unaimed = {row["id"] for row in self.where("Transfer", "id", ids)} - aimed
        return (self.find(ids).keys() - owned) | unaimed


class WorkingCopy(Edit):
    """An edit of a stated graph that is in memory, which can also be read as a graph."""

    def __init__(self, before: Graph, notices: Notices | None = None) -> None:
        # Its own new nodes come after all that the user can have made.
        super().__init__(GraphRows(before), count(2 * FIRST_NEW_POSITION, POSITION_STEP))
        self.before = before
        self.notices = notices or Notices()
        """What the user must be told of the changes that were added to their own."""
        self._graph = before
        self._stale: set[str] = set()

    def record(self, name: str, old: Row | None, new: Row | None) -> None:
        super().record(name, old, new)
        self._stale.add(name)

    @property
    def graph(self) -> Graph:
        """The lexicon with the edit so far."""
        if self._stale:
            old = Graph({name: self.before[name] for name in self._stale}).numbered()
            new = {name: applied(name, old[name], self.changes[name]) for name in self._stale}
            self._graph = self._graph.replacing({x: without_columns(new[x], SERIAL) for x in new})
            self._stale.clear()
        return self._graph

    def unowned(self, label: str, edge_type: str) -> list[Row]:
        """The nodes, other than stubs, that no edge of this type leads to."""
        graph = self.graph
        owned = is_in(graph[label]["id"], graph[edge_type]["to_id"])
        return [row for row in rows_of(graph[label].filter(pc.invert(owned))) if not row["stub"]]


def _dependant(edge_type: str, edge: Row) -> list[str]:
    """The node that may have to go when this edge does."""
    if EDGE_TYPES[edge_type].owning:
        return [edge["to_id"]]
    column = {"TARGET": "from_id", "RELATES": "id"}.get(edge_type)
    return [edge[column]] if column else []
