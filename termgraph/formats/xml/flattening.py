"""Gathers streamed records into one table for each label, so that a reader can work by columns.

Records that match a template go from their text to the columns with no object for each node.
Besides the records' fields, each table has:

    root           the position of the streamed record that the row belongs to
    path, parent   the row's place in that record, and its parent's: "", ".0", ".0.2"
    keep_ROLE      the id that a node had when the record was written, if it is being read back
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.xml.record import Record
from termgraph.formats.xml.templates import Match, Part
from termgraph.graph.tables import Row, columns_of, concatenate, shared_array

_BATCH = 4_000
_INTEGERS = ("root", "order", "position", "line")


class Flattener:
    def __init__(self) -> None:
        self._rows: defaultdict[str, list[Row]] = defaultdict(list)
        self._matches: defaultdict[Part, list[tuple[int, int, tuple[str, ...]]]] = defaultdict(list)
        self._batches: defaultdict[str, list[pa.Table]] = defaultdict(list)
        self._count = 0

    def add(self, streamed: Record | Match) -> None:
        if isinstance(streamed, Record):
            self._add_record(streamed)
        else:
            template, line, values = streamed
            matches = self._matches[template]
            matches.append((self._count, line, values))
            if len(matches) == _BATCH:
                self._pack_matches(template)
        self._count += 1

    def finish(self) -> dict[str, pa.Table]:
        """The tables, each in the order of the document."""
        for template in list(self._matches):
            self._pack_matches(template)
        for label in list(self._rows):
            self._pack_rows(label)
        tables = {}
        while self._batches:
            label, batches = self._batches.popitem()
            table = concatenate(batches).sort_by([("root", "ascending"), ("order", "ascending")])
            tables[label] = table.drop_columns("order")
        return tables

    def _add_record(self, root: Record) -> None:
        for order, (record, path, parent) in enumerate(_walk(root)):
            row = record.fields
            row |= {"root": self._count, "order": order, "path": path, "parent": parent}
            for role, id_ in record.ids.items():
                row[f"keep_{role}"] = id_
            rows = self._rows[record.label]
            rows.append(row)
            if len(rows) == _BATCH:
                self._pack_rows(record.label)

    def _pack_rows(self, label: str) -> None:
        columns = columns_of(self._rows.pop(label))
        self._batches[label].append(pa.table({k: _array(k, v) for k, v in columns.items()}))

    def _pack_matches(self, template: Part) -> None:
        positions, lines, values = zip(*self._matches.pop(template), strict=True)
        roots, first_lines = _array("root", positions), _array("line", lines)
        arrays = [_array("value", column) for column in zip(*values, strict=True)]
        zeros = pa.repeat(pa.scalar(0, pa.int32()), len(roots))
        for order, (part, path, parent) in enumerate(_walk(template)):
            constants = part.fields | {"order": order, "path": path, "parent": parent}
            columns = {name: _array(name, [value]).take(zeros) for name, value in constants.items()}
            columns |= {name: arrays[at] for name, at in part.values}
            columns |= {"root": roots, "line": pc.add(first_lines, part.fields["line"] - 1)}
            if part is template:
                columns["position"] = roots
            self._batches[part.label].append(pa.table(columns))


def _walk(node: Any, path: str = "", parent: str = "") -> Iterator[tuple[Any, str, str]]:
    """A record, or a template's part, and all within it. Each comes with its path and parent's."""
    yield node, path, parent
    for child in node.children:
        yield from _walk(child, f"{path}.{child.fields['position']}", path)


def _array(name: str, values: Any) -> pa.Array:
    if name == "layout":
        return shared_array(values)
    return pa.array(values, pa.int64() if name in _INTEGERS else pa.string(), from_pandas=False)
