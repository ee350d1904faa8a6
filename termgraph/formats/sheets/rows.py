"""Gathers the rows of a worksheet into concepts."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from termgraph.formats.sheets.cells import Cells, Worksheet, restored
from termgraph.formats.sheets.layout import SheetLayout, as_runs

# A review sheet numbers the further rows of a concept, so that they can be sorted.
FURTHER_ROW = re.compile(r"(.+) \((\d{1,6})\)")


@dataclass
class Body:
    """The rows that hold concepts. Empty rows are only a part of the layout."""

    rows: list[Cells] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    """For each row, its number in the worksheet."""
    concepts: list[int] = field(default_factory=list)
    """For each row, the number of its concept."""
    ordinals: list[int] = field(default_factory=list)
    """For each row, how many rows of its concept come before it."""
    firsts: list[int] = field(default_factory=list)
    """For each concept, its first row."""
    ids: list[str] = field(default_factory=list)
    shapes: defaultdict[int, dict[str, Any]] = field(default_factory=lambda: defaultdict(dict))
    """The fields of a `Shape`, for each concept that needs any."""
    after: list[Cells] = field(default_factory=list)

    def note(self, row: int, name: str, value: object) -> None:
        self.shapes[self.concepts[row]].setdefault(name, {})[str(self.ordinals[row])] = value

    def note_distances(self, distances: Mapping[int, int | None] | None) -> None:
        """Record where the rows of scattered concepts are. `distances` is by row number."""
        concepts = self.concepts
        further = (row for row, ordinal in enumerate(self.ordinals) if ordinal)
        scattered = {concepts[row] for row in further if concepts[row - 1] != concepts[row]}
        for row, number in enumerate(self.numbers) if scattered or distances else ():
            own = number - self.numbers[self.firsts[concepts[row]]]
            found = own if concepts[row] in scattered else None
            if (distance := found if distances is None else distances[number]) is not None:
                self.note(row, "distances", distance)


def body_of(sheet: Worksheet, start: int, layout: SheetLayout) -> Body:
    body, counts, by_id = Body(), list[int](), dict[str, int]()
    header = layout.header and list(map(restored, layout.header))
    for number, row in enumerate(sheet.rows[start:], start):
        id_ = "" if layout.ids is None else _cell(row, layout.ids)
        if "".join(row).strip() == id_ or row == header:
            body.after.append(row)
            continue
        concept = _earlier_concept(body, row, id_, by_id, layout)
        if concept is None:
            concept = by_id[id_] = len(counts)
            counts.append(0)
            body.firsts.append(len(body.rows))
            body.ids.append(id_)
        body.rows.append(row)
        body.numbers.append(number)
        body.concepts.append(concept)
        body.ordinals.append(counts[concept])
        counts[concept] += 1
        if body.after:
            body.note(-1, "before", as_runs(body.after))
            body.after = []
    return body


def _earlier_concept(
    body: Body, row: Cells, id_: str, by_id: dict[str, int], layout: SheetLayout
) -> int | None:
    if not id_:
        continues = layout.is_continued and body.rows and not _cell(row, layout.first_terms)
        return body.concepts[-1] if continues else None
    if id_ not in by_id:
        further = FURTHER_ROW.fullmatch(id_) if id_.endswith(")") else None
        return by_id.get(further[1]) if further else None
    # Where a row is a whole concept, an id that comes again later is more likely a mistake.
    return by_id[id_] if layout.language_columns or by_id[id_] == body.concepts[-1] else None


def _cell(row: Cells, at: int) -> str:
    return row[at].strip() if at < len(row) else ""
