"""A lexicon's rows, a few at a time, in a time that does not depend on the lexicon's size."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from termgraph.schema.graph import LABELS
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.graph import Graph, Row
from termgraph.tables.language_counts import LanguageCounts
from termgraph.tables.mentions import mentioned_ids
from termgraph.tables.names import name_keys

# Stands for a column that has each of a node's `name_keys`.
NAME = "name key"
# Stands for a column that has each of a node's `mentioned_ids`.
MENTION = "mentioned id"
_LIKELIEST_FIRST = tuple(dict.fromkeys(("Sense", "Entry", "Concept", "Section", "Text", *LABELS)))


class RowSource(ABC):
    """One version of a lexicon. A row has its `SERIAL` and no nulls, and may not be changed."""

    lexicon: Row
    mapping: FormatMapping

    @property
    @abstractmethod
    def table_names(self) -> Collection[str]:
        """The tables that may have rows."""

    @abstractmethod
    def where(self, name: str, column: str, values: Iterable[str]) -> list[Row]:
        """The rows that have one of `values` as their `id`, an end, a `NAME` or a `MENTION`."""

    @abstractmethod
    def each(self, name: str, column: str, value: str) -> Iterator[Row]:
        """`where` for one value that very many rows may have. Rows are read as they are taken."""

    @abstractmethod
    def next_serial(self, name: str) -> int: ...

    @property
    @abstractmethod
    def last_position(self) -> int:
        """No node has a higher `position` than this."""

    @property
    @abstractmethod
    def languages(self) -> LanguageCounts: ...

    @abstractmethod
    def sample(self, name: str, *columns: str) -> Iterator[tuple[Any, ...]]:
        """Yield some values of a table's first few thousand rows, and of its new rows."""

    @abstractmethod
    def whole(self) -> Graph:
        """The numbered graph."""

    def values_in(self, name: str, column: str, row: Row) -> Iterable[str]:
        """The values by which `where` finds a row."""
        if column == NAME:
            return name_keys(name, row, self.mapping)
        return mentioned_ids(row) if column == MENTION else (row[column],)

    def get(self, label: str, id_: str) -> Row | None:
        return next(iter(self.where(label, "id", [id_])), None)

    def find(
        self, ids: Iterable[str], labels: Iterable[str] = _LIKELIEST_FIRST
    ) -> dict[str, tuple[str, Row]]:
        """The label and row of each of these nodes, by id."""
        wanted, found = set(ids), dict[str, tuple[str, Row]]()
        present = self.table_names if wanted else ()
        for label in (x for x in labels if wanted and x in present):
            for row in self.where(label, "id", wanted):
                found[row["id"]] = (label, row)
                wanted.discard(row["id"])
        return found

    def ends(self, edge_type: str, start: str, ids: Iterable[str]) -> list[str]:
        """The other ends of the edges that have one of these nodes as their `start`."""
        end = "to_id" if start == "from_id" else "from_id"
        return [edge[end] for edge in self.where(edge_type, start, ids)]
