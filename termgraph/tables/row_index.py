"""Finds the rows of a lexicon's tables by their ids, their ends and their names."""

from abc import abstractmethod
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, groupby
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.schema.mapping import mapping_for
from termgraph.tables.diff import without_nulls
from termgraph.tables.graph import SERIAL, Graph, Row, rows_of
from termgraph.tables.language_counts import LanguageCounts, language_counts
from termgraph.tables.mentions import mentioned_id_columns
from termgraph.tables.names import name_key_columns
from termgraph.tables.row_source import MENTION, NAME, RowSource
from termgraph.tables.text_hashes import Hashes, hash_of, hashes_of

# A key is a value's hash, and then the number of its row in this many bits.
_ROW_BITS = 32
_ROW_MASK = (1 << _ROW_BITS) - 1
# Up to this many rows are read value by value, which is quicker than to take them as a table.
_FEW_ROWS = 3
_MOST_REMEMBERED = 50_000
_SAMPLE = 3_000
_serial = itemgetter(SERIAL)


class Keys(NamedTuple):
    """The sorted keys of one column, in blocks."""

    firsts: Sequence[int]
    block: Callable[[int], Sequence[int]]

    def rows(self, value: str) -> Iterator[int]:
        """The numbers of the rows that have this value's hash, in ascending order."""
        low = hash_of(value) << _ROW_BITS
        high = low + _ROW_MASK
        for at in range(max(bisect_left(self.firsts, low) - 1, 0), bisect_right(self.firsts, high)):
            block = self.block(at)
            start = bisect_left(block, low)
            for place in range(start, bisect_right(block, high, start)):
                yield block[place] & _ROW_MASK


class Batches(NamedTuple):
    """The rows of one table. `Table.take` would first copy all its batches into one."""

    starts: Sequence[int]
    """The number of each batch's first row, and then the number of rows."""
    batch: Callable[[int], pa.RecordBatch]


class RowIndex(RowSource):
    """Tables that do not change, with the sorted keys of their columns."""

    def __init__(self, tables: dict[str, Batches]) -> None:
        self._tables = tables
        self._rows: defaultdict[str, dict[int, Row]] = defaultdict(dict)
        self._found: defaultdict[tuple[str, str], dict[str, list[Row]]] = defaultdict(dict)
        [self.lexicon] = self._take("Lexicon", [0])
        self.mapping = mapping_for(self.lexicon["format"], self.lexicon.get("mapping"))

    @abstractmethod
    def keys(self, name: str, column: str) -> Keys: ...

    @property
    def table_names(self) -> Collection[str]:
        return self._tables.keys()

    def where(self, name: str, column: str, values: Iterable[str]) -> list[Row]:
        if name not in self._tables or not (wanted := set(values)):
            return []
        known = self._found[name, column]
        if len(known) > _MOST_REMEMBERED:
            known = self._found[name, column] = {}
        if missing := wanted.difference(known):
            known |= self._search(name, column, missing)
        rows = [row for value in wanted for row in known[value]]
        if len(wanted) == 1:
            return rows
        # A node may have several of the names.
        distinct = (
            {row[SERIAL]: row for row in rows}.values() if column in (NAME, MENTION) else rows
        )
        return sorted(distinct, key=_serial)

    def each(self, name: str, column: str, value: str) -> Iterator[Row]:
        for number in self.keys(name, column).rows(value) if name in self._tables else ():
            yield from (row for row in self._take(name, [number]) if row[column] == value)

    def next_serial(self, name: str) -> int:
        return self._tables[name].starts[-1] if name in self._tables else 0

    def sample(self, name: str, *columns: str) -> Iterator[tuple[Any, ...]]:
        if name not in self._tables:
            return
        starts, batch = self._tables[name]
        for at, start in enumerate(starts[: min(bisect_left(starts, _SAMPLE), len(starts) - 1)]):
            rows = batch(at).slice(0, _SAMPLE - start)
            if set(columns) <= set(rows.schema.names):
                yield from zip(*(rows[column].to_pylist() for column in columns), strict=True)

    def _search(self, name: str, column: str, values: set[str]) -> dict[str, list[Row]]:
        keys, found = self.keys(name, column), {value: list[Row]() for value in values}
        for row in self._take(name, sorted({row for value in values for row in keys.rows(value)})):
            # Another value may have the same hash.
            for value in self.values_in(name, column, row):
                if value in found:
                    found[value].append(row)
        return found

    def _take(self, name: str, numbers: list[int]) -> list[Row]:
        """Return the rows with these numbers, which are in ascending order."""
        known, (starts, batch) = self._rows[name], self._tables[name]
        if len(known) > _MOST_REMEMBERED:
            known = self._rows[name] = {}
        if missing := [number for number in numbers if number not in known]:
            runs = groupby(missing, lambda number: bisect_right(starts, number) - 1)
            places = ((batch(at), [number - starts[at] for number in run]) for at, run in runs)
            rows = _by_values(places) if len(missing) <= _FEW_ROWS else _by_columns(places)
            for number, row in zip(missing, rows, strict=True):
                row[SERIAL] = number
                known[number] = without_nulls(row) if None in row.values() else row
        return [known[number] for number in numbers]


class GraphRows(RowIndex):
    """A graph in memory. The keys of a column are made when it is first searched."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._keys: dict[tuple[str, str], Keys] = {}
        super().__init__({name: _batches(table) for name, table in graph.tables.items()})

    def keys(self, name: str, column: str) -> Keys:
        if (name, column) not in self._keys:
            keys = memoryview(sorted_keys(self._graph, name, column).tobytes()).cast("Q")
            self._keys[name, column] = Keys(keys[:1], lambda _: keys)
        return self._keys[name, column]

    @cached_property
    def last_position(self) -> int:
        tables = (x for x in self._graph.tables.values() if "position" in x.schema.names)
        return max((pc.max(table["position"]).as_py() or 0 for table in tables), default=0)

    @cached_property
    def languages(self) -> LanguageCounts:
        return language_counts(self._graph)

    def whole(self) -> Graph:
        return self._graph.numbered()


def sorted_keys(graph: Graph, name: str, column: str) -> Hashes:
    table = graph[name]
    if column == NAME:
        texts = name_key_columns(name, table, graph.mapping)
    elif column == MENTION:
        texts = mentioned_id_columns(table)
    else:
        texts = iter([table[column]])
    parts = [np.empty(0, np.uint64)]
    for values in texts:
        first = np.uint64(0)
        for chunk in getattr(values, "chunks", [values]):
            rows = np.asarray(pc.indices_nonzero(chunk.is_valid())) + first
            parts.append(hashes_of(chunk.drop_null()) << np.uint64(_ROW_BITS) | rows)
            first += np.uint64(len(chunk))
    keys = np.concatenate(parts)
    keys.sort()
    return keys


def _batches(table: pa.Table) -> Batches:
    batches = [batch for batch in table.to_batches() if len(batch)]
    return Batches([0, *accumulate(map(len, batches))], batches.__getitem__)


def _by_values(places: Iterable[tuple[pa.RecordBatch, list[int]]]) -> list[Row]:
    return [
        {name: batch[name][at].as_py() for name in batch.schema.names}
        for batch, rows in places
        for at in rows
    ]


def _by_columns(places: Iterable[tuple[pa.RecordBatch, list[int]]]) -> list[Row]:
    parts = [
        batch.slice(rows[0], len(rows))
        if rows[-1] - rows[0] < len(rows)
        else batch.take(np.array(rows))
        for batch, rows in places
    ]
    return rows_of(pa.Table.from_batches(parts).combine_chunks())
