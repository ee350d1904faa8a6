"""An edit: changes to one lexicon's stated graph, held beside it."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.runtime.file_names import unique_name
from termgraph.schema.graph import EDGE_TYPES, FIRST_NEW_POSITION, OWNING_EDGE_TYPES
from termgraph.tables.diff import TableDiff, key_of, keys_of
from termgraph.tables.graph import Graph, Row, concatenate, is_in, rows_of, table_of


class WorkingCopy:
    def __init__(self, before: Graph) -> None:
        self.before = before
        self._lexicon = before.lexicon["name"]
        self._created: defaultdict[str, dict[str, Row]] = defaultdict(dict)
        self._updates: defaultdict[str, dict[str, Row]] = defaultdict(dict)
        self._deleted: defaultdict[str, set[str]] = defaultdict(set)
        self._graph = before
        self._stale: set[str] = set()
        # After all that a query can have made, and like those in steps of two.
        self._positions = count(2 * FIRST_NEW_POSITION, 2)

    @property
    def graph(self) -> Graph:
        """The lexicon with the edit so far."""
        self._graph = self._graph.replacing({name: self._edited(name) for name in self._stale})
        self._stale.clear()
        return self._graph

    def created(self, name: str) -> list[Row]:
        return list(self._created[name].values())

    def deleted(self, name: str) -> list[Row]:
        return rows_of(self._rows(name, self._deleted[name]))

    def changed(self, name: str) -> list[tuple[Row, Row]]:
        """Each row as it was, and as it is."""
        updates = self._updates[name]
        return [(r, r | updates[key_of(name, r)]) for r in rows_of(self._rows(name, updates))]

    def differences(self) -> dict[str, TableDiff]:
        """What the edit has done so far, by table."""
        touched = (self._created, self._updates, self._deleted)
        names = (name for tables in touched for name in tables if tables[name])
        return {
            name: TableDiff(
                created=[dict(row) for row in self.created(name)],
                deleted=self.deleted(name),
                changed=[(old, new) for old, new in self.changed(name) if old != new],
            )
            for name in list(dict.fromkeys(names))
        }

    def unowned(self, label: str, edge_type: str) -> list[Row]:
        """The nodes, other than stubs, that no edge of this type leads to."""
        graph = self.graph
        owned = is_in(graph[label]["id"], graph[edge_type]["to_id"])
        return [row for row in rows_of(graph[label].filter(pc.invert(owned))) if not row["stub"]]

    def add(self, name: str, row: Row) -> None:
        self._created[name][key_of(name, row)] = dict(row)
        self._stale.add(name)

    def create(self, label: str, properties: Row, owner: tuple[str, str] | None = None) -> str:
        """Add a node, with an edge of the given type from the given owner. Returns its id."""
        id_ = f"new-{unique_name()}"
        common = {"id": id_, "lexicon": self._lexicon, "stub": False}
        self.add(label, {**common, "position": self.next_position(), **properties})
        if owner:
            self.connect(*owner, id_)
        return id_

    def connect(self, edge_type: str, from_id: str, to_id: str) -> None:
        self.add(edge_type, {"from_id": from_id, "to_id": to_id})

    def next_position(self) -> int:
        return next(self._positions)

    def update(self, table: str, id_: str, /, **properties: Any) -> None:
        if id_ in self._created[table]:
            self._created[table][id_] |= properties
        elif id_ not in self._deleted[table]:
            self._updates[table].setdefault(id_, {}).update(properties)
        self._stale.add(table)

    def remove(self, name: str, row: Row) -> None:
        """Take out one row, and nothing that depends on it."""
        key = key_of(name, row)
        self._updates[name].pop(key, None)
        if self._created[name].pop(key, None) is None:
            self._deleted[name].add(key)
        self._stale.add(name)

    def delete(self, ids: Iterable[str]) -> None:
        """Delete nodes and their edges, and then whatever cannot be without those."""
        to_delete = set(ids)
        while to_delete:
            graph = self.graph
            for label, row in graph.find(to_delete).values():
                self.remove(label, row)
            dependants: set[str] = set()
            for name in graph.tables.keys() & EDGE_TYPES.keys():
                for end in ("from_id", "to_id"):
                    for edge in graph.where(name, end, to_delete):
                        self.remove(name, edge)
                        dependants.update(_dependant(name, edge))
            to_delete = self._unsupported(dependants - to_delete)

    def _unsupported(self, ids: set[str]) -> set[str]:
        """Those that have no owner left, and the transfers that have no target left."""
        graph = self.graph
        owned = {e["to_id"] for name in OWNING_EDGE_TYPES for e in graph.where(name, "to_id", ids)}
        aimed = {edge["from_id"] for edge in graph.where("TARGET", "from_id", ids)}
        unaimed = {row["id"] for row in graph.where("Transfer", "id", ids)} - aimed
        return (graph.find(ids).keys() - owned) | unaimed

    def _rows(self, name: str, keys: Iterable[str]) -> pa.Table:
        table = self.before[name]
        return table.filter(is_in(keys_of(name, table), keys))

    def _edited(self, name: str) -> pa.Table:
        table = self.before[name]
        touched = is_in(keys_of(name, table), [*self._deleted[name], *self._updates[name]])
        rows = [new for _, new in self.changed(name)] + self.created(name)
        return concatenate([table.filter(pc.invert(touched)), table_of(name, rows)])


def _dependant(edge_type: str, edge: Row) -> list[str]:
    """The node that may have to go when this edge does."""
    if EDGE_TYPES[edge_type].owning:
        return [edge["to_id"]]
    column = {"TARGET": "from_id", "RELATES": "id"}.get(edge_type)
    return [edge[column]] if column else []
