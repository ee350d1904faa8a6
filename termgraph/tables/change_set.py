"""The one description of a change to a lexicon, whoever makes it and whoever applies it."""

from collections.abc import Iterable, Iterator

import numpy as np
import pyarrow as pa

from termgraph.schema.graph import TABLES
from termgraph.schema.types import PropertyKind
from termgraph.tables.graph import SERIAL, Graph, Row, concatenate, table_of

# A row as it was, and as it is. A new row was None, and a deleted row is None.
RowChange = tuple[Row | None, Row | None]

_HAS_ID = {name for name, table in TABLES.items() if "id" in table.by_name}


def key_of(name: str, row: Row) -> str:
    """What tells a row from the others of its table: its id, or else its two ends."""
    return row["id"] if name in _HAS_ID else f"{row['from_id']} {row['to_id']}"


class TableChanges(dict[str, RowChange]):
    """The changes to the rows of one table, by `key_of`."""

    @property
    def created(self) -> list[Row]:
        return [new for old, new in self.values() if new and not old]

    @property
    def deleted(self) -> list[Row]:
        return [old for old, new in self.values() if old and not new]

    @property
    def changed(self) -> list[tuple[Row, Row]]:
        return [(old, new) for old, new in self.values() if old and new]


class ChangeSet(dict[str, TableChanges]):
    """The rows that are created, changed and deleted, by table. No row may be changed in place."""

    def __missing__(self, _name: str) -> TableChanges:
        return TableChanges()

    @classmethod
    def of(cls, changes: Iterable[tuple[str, Row | None, Row | None]]) -> "ChangeSet":
        change_set = cls()
        for change in changes:
            change_set.record(*change)
        return change_set

    def record(self, name: str, old: Row | None, new: Row | None) -> None:
        """Add a change to one row. It follows any change that this row already has."""
        table, key = self.setdefault(name, TableChanges()), key_of(name, new or old or {})
        if key in table:
            old = table[key][0]
        table[key] = (old, new)
        if old == new:
            del table[key]
        if not table:
            del self[name]

    def rows(self) -> Iterator[tuple[str, Row | None, Row | None]]:
        """Yield the name of each row's table, and the row as it was and as it is."""
        return ((name, *change) for name, table in self.items() for change in table.values())

    @property
    def size(self) -> int:
        return sum(map(len, self.values()))

    def inverse(self) -> "ChangeSet":
        return ChangeSet.of((name, new, old) for name, old, new in self.rows())

    def applied_to(self, graph: Graph) -> Graph:
        """Return a numbered graph with these changes. Its rows stay in the order of `SERIAL`."""
        return graph.replacing({name: applied(name, graph[name], x) for name, x in self.items()})


def applied(name: str, table: pa.Table, changes: TableChanges) -> pa.Table:
    """Return a numbered table with its changes."""
    rows = table_of(name, [new for _, new in changes.values() if new])
    if not len(table):
        return rows.sort_by(SERIAL) if len(rows) else rows
    both = concatenate([table, rows]) if len(rows) else table
    serials = both[SERIAL].to_numpy()
    is_kept = ~np.isin(serials, [old[SERIAL] for old, _ in changes.values() if old])
    is_kept[len(table) :] = True
    kept = np.flatnonzero(is_kept)
    order = kept[serials[kept].argsort(kind="stable")]
    return both if np.array_equal(order, np.arange(len(both))) else both.take(order)


def differing(name: str, old: Row, new: Row) -> Row:
    """The properties that have changed, with their new values. Derived ones do not count."""
    known = TABLES[name].by_name
    names = (x for x in old.keys() | new.keys() if x in known and old.get(x) != new.get(x))
    return {x: new.get(x) for x in sorted(names) if known[x].kind is not PropertyKind.DERIVED}
