"""The records of a document, as a table for each label."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pyarrow as pa

from termgraph.formats.common.record import Record, WrittenRecords
from termgraph.tables.graph import concatenate, rows_of
from termgraph.tables.indices import NONE, Indices, Mask, indices

_EMPTY = pa.table({"position": indices([]), "line": indices([])})


@dataclass(eq=False)
class Records:
    """Records, numbered from 0 in the order of the file. The document's own come last."""

    tables: dict[str, pa.Table]
    """By label: `position`, `line`, `layout`, and a column for each field that some record has."""
    numbers: dict[str, Indices]
    """By label: the number of each row of the table."""
    parent: Indices
    """By number: the record that holds it, or NONE for a streamed record and for the document."""
    written: list[Record | None] = field(default_factory=list)
    """By number: the record that it was written from, if a lexicon is being read back."""

    @classmethod
    def joined(cls, parts: Sequence["Records"]) -> "Records":
        """Number the records of each part on from those of the part before."""
        tables: dict[str, list[pa.Table]] = {}
        numbers: dict[str, list[Indices]] = {}
        parents, start = [], 0
        for part in parts:
            for label, table in part.tables.items():
                tables.setdefault(label, []).append(table)
                numbers.setdefault(label, []).append(part.numbers[label] + start)
            parents.append(np.where(part.parent == NONE, NONE, part.parent + start))
            start += len(part)
        return cls(
            {label: concatenate(each) for label, each in tables.items()},
            {label: np.concatenate(each) for label, each in numbers.items()},
            np.concatenate(parents),
            [record for part in parts for record in part.written],
        )

    def __len__(self) -> int:
        return len(self.parent)

    def of(self, label: str) -> tuple[Indices, pa.Table]:
        """Return the numbers and the table of the records that have a label."""
        return self.numbers.get(label, indices([])), self.tables.get(label, _EMPTY)

    def has_label(self, numbers: Indices, *labels: str) -> Mask:
        wanted = [label in labels for label in self.tables]
        return np.array([*wanted, False])[self._label[numbers]]

    @cached_property
    def row(self) -> Indices:
        """By number: the record's row in its table."""
        return self._by_number([np.arange(len(table)) for table in self.tables.values()])

    @cached_property
    def position(self) -> Indices:
        """By number: the record's place among its parent's children, or among streamed records."""
        return self._by_number([indices(table["position"]) for table in self.tables.values()])

    @cached_property
    def top(self) -> Indices:
        """By number: the streamed record or the document that it is, or is in."""
        return np.maximum.accumulate(np.where(self.parent == NONE, np.arange(len(self)), 0))

    def kept_ids(self, numbers: Indices, role: str = "id") -> pa.Array:
        """Return the ids that these records' nodes had before an edit. See `Record.ids`."""
        if not self.written:
            return pa.nulls(len(numbers), pa.string())
        return pa.array([self.kept_id(number, role) for number in numbers.tolist()], pa.string())

    def kept_id(self, number: int, role: str = "id") -> str | None:
        source = self.written[number] if self.written else None
        return source.ids.get(role) if source else None

    def match_with(self, written: WrittenRecords) -> None:
        """Find the record that each one was written from."""
        labels, tops = list(self.tables), iter(written)
        columns = (self.parent.tolist(), self.position.tolist(), self._label[:-1].tolist())
        for parent, position, label in zip(*columns, strict=True):
            if parent == NONE:
                source = next(tops, None)
            else:
                siblings = above.children if (above := self.written[parent]) else []
                source = siblings[position] if position < len(siblings) else None
            self.written.append(source if source and source.label == labels[label] else None)

    def as_trees(self) -> list[Record]:
        """Return each top record with all that it holds, for a format that must walk them."""
        records: dict[int, Record] = {}
        for label, table in self.tables.items():
            for number, row in zip(self.numbers[label].tolist(), rows_of(table), strict=True):
                fields = {name: value for name, value in row.items() if value is not None}
                records[number] = Record(label, fields, [])
        tops: list[Record] = []
        for number, parent in enumerate(self.parent.tolist()):
            (tops if parent == NONE else records[parent].children).append(records[number])
        return tops

    @cached_property
    def _label(self) -> Indices:
        """One more item at the end stands for NONE."""
        return np.append(self._by_number(range(len(self.tables))), len(self.tables))

    def _by_number(self, by_label: Sequence[Indices | int]) -> Indices:
        values = np.empty(len(self), np.int64)
        for label, each in zip(self.tables, by_label, strict=True):
            values[self.numbers[label]] = each
        return values
