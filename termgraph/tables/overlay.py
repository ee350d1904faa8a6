"""A version of a lexicon that is an earlier version and a change set. No table is copied."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from heapq import merge
from operator import itemgetter
from typing import Any

from termgraph.schema.mapping import mapping_for
from termgraph.tables.change_set import ChangeSet, key_of
from termgraph.tables.graph import SERIAL, Graph, Row, table_of
from termgraph.tables.language_counts import LanguageCounts, language_counts
from termgraph.tables.row_source import RowSource

# The new rows of one table, by each value of one column and then by their keys.
_ByValue = defaultdict[str, dict[str, Row]]


class Overlay(RowSource):
    def __init__(self, base: RowSource, changes: ChangeSet | None = None) -> None:
        """The overlay takes `changes` over, and `record` adds to them."""
        self.base = base
        self.changes = ChangeSet() if changes is None else changes
        self.lexicon = next((new for _, new in self.changes["Lexicon"].changed), base.lexicon)
        self.mapping = mapping_for(self.lexicon["format"], self.lexicon.get("mapping"))
        self._indexes: defaultdict[str, dict[str, _ByValue]] = defaultdict(dict)
        self._next_serials: dict[str, int] = {}

    def record(self, name: str, old: Row | None, new: Row | None) -> None:
        """Put a row in the place of the one that this version has."""
        key = key_of(name, new or old or {})
        for column, index in self._indexes[name].items():
            for value in self._values(name, column, old):
                index[value].pop(key, None)
        self.changes.record(name, old, new)
        if new and key in self.changes[name]:
            for column, index in self._indexes[name].items():
                for value in self._values(name, column, new):
                    index[value][key] = new
            self._next_serials[name] = max(self.next_serial(name), new[SERIAL] + 1)

    @property
    def table_names(self) -> Collection[str]:
        return {*self.base.table_names, *self.changes}

    def where(self, name: str, column: str, values: Iterable[str]) -> list[Row]:
        if not (changes := self.changes.get(name)):
            return self.base.where(name, column, values)
        wanted, index = set(values), self._index(name, column)
        rows = [x for x in self.base.where(name, column, wanted) if key_of(name, x) not in changes]
        if new := {key: x for value in wanted if value in index for key, x in index[value].items()}:
            return sorted([*rows, *new.values()], key=itemgetter(SERIAL))
        return rows

    def each(self, name: str, column: str, value: str) -> Iterator[Row]:
        changes, new = self.changes[name], self._index(name, column).get(value, {})
        rows = (x for x in self.base.each(name, column, value) if key_of(name, x) not in changes)
        return merge(rows, sorted(new.values(), key=itemgetter(SERIAL)), key=itemgetter(SERIAL))

    def next_serial(self, name: str) -> int:
        if name not in self._next_serials:
            serials = (new[SERIAL] + 1 for _, new in self.changes[name].values() if new)
            self._next_serials[name] = max(self.base.next_serial(name), max(serials, default=0))
        return self._next_serials[name]

    @property
    def last_position(self) -> int:
        positions = (new.get("position", 0) for _, _, new in self.changes.rows() if new)
        return max(self.base.last_position, max(positions, default=0))

    @property
    def languages(self) -> LanguageCounts:
        def counts(side: int) -> LanguageCounts:
            rows = {x: [y[side] for y in self.changes[x].values()] for x in ("Entry", "Form")}
            return language_counts(Graph({x: table_of(x, [*filter(None, rows[x])]) for x in rows}))

        return self.base.languages + counts(1) - counts(0)

    def sample(self, name: str, *columns: str) -> Iterator[tuple[Any, ...]]:
        yield from self.base.sample(name, *columns)
        yield from (tuple(map(row.get, columns)) for row in self.changes[name].created)

    def whole(self) -> Graph:
        return self.changes.applied_to(self.base.whole())

    def _index(self, name: str, column: str) -> _ByValue:
        if column not in self._indexes[name]:
            index: _ByValue = defaultdict(dict)
            for key, (_, new) in self.changes[name].items():
                for value in self._values(name, column, new) if new else ():
                    index[value][key] = new or {}
            self._indexes[name][column] = index
        return self._indexes[name][column]

    def _values(self, name: str, column: str, row: Row | None) -> Iterable[str]:
        return () if row is None else self.values_in(name, column, row)
