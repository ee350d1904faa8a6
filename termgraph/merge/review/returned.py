"""Reads the rows of a review sheet, whatever order its rows and columns have been put in."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from termgraph.formats.sheets.cells import Cells, Worksheet
from termgraph.formats.sheets.header import MOST_TITLES
from termgraph.formats.sheets.review import ID, Field, ReviewSheet
from termgraph.formats.sheets.rows import FURTHER_ROW
from termgraph.runtime.notices import Notices
from termgraph.text.normalize import casefold_key

_NODE_ID = re.compile(r"[^.\s]+\.((?:concept|sense|entry|construct|lexicon|file)\.\S+)")


class ReturnedRow(NamedTuple):
    number: int
    """Which row of its concept it was exported as, from 0."""
    cells: dict[Field, str]
    place: str = ""
    """Where a user finds it."""


@dataclass
class ReturnedSheet:
    records: dict[str, list[ReturnedRow]] = field(default_factory=dict)
    """By `key_of` their id."""
    new: list[ReturnedRow] = field(default_factory=list)
    """The rows with no id."""


def key_of(id_: str) -> str:
    """An id without its lexicon's name, so that a sheet fits a file loaded under another name."""
    return found[1] if (found := _NODE_ID.fullmatch(id_)) else id_


def ids_in(sheets: list[Worksheet]) -> set[str]:
    """The ids of the concepts or the senses that a sheet has rows for."""
    rows = ((row, at) for sheet, top, at in _headed(sheets) for row in sheet.rows[top + 1 :])
    return {_id_and_number(row, at)[0] for row, at in rows} - {""}


def _id_and_number(row: Cells, at: int) -> tuple[str, int]:
    further = FURTHER_ROW.fullmatch(id_ := _text(row, at))
    return (further[1], int(further[2]) - 1) if further else (id_, 0)


def read_rows(sheets: list[Worksheet], review: ReviewSheet, notices: Notices) -> ReturnedSheet:
    found = ReturnedSheet()
    for sheet, top, ids in _headed(sheets):
        fields = _fields(sheet.rows[top:], ids, review, notices)
        name = f" of {sheet.name!r}" * (len(sheets) > 1)
        for at, row in enumerate(sheet.rows[top + 1 :], top + 1):
            cells = {field_: _text(row, column) for field_, column in fields.items()}
            id_, number = _id_and_number(row, ids)
            own = ReturnedRow(number, cells, f"row {at + 1}{name}")
            if id_:
                found.records.setdefault(key_of(id_), []).append(own)
            elif any(cells.values()):
                found.new.append(own)
    for rows in found.records.values():
        rows.sort(key=lambda row: row.number)
    return found


def rows_of_lexicon(review: ReviewSheet, like: ReviewSheet) -> ReturnedSheet:
    """The rows that an export of a lexicon would have now, with the fields of `like`."""
    return read_rows([Worksheet("", review.rows())], like, Notices())


def _headed(sheets: list[Worksheet]) -> Iterator[tuple[Worksheet, int, int]]:
    """Yield each worksheet that has a column of ids, with its header's row, and that column."""
    for sheet in sheets:
        cells = (
            (top, *x) for top, row in enumerate(sheet.rows[:MOST_TITLES]) for x in enumerate(row)
        )
        if found := next((x for x in cells if casefold_key(x[2]) == casefold_key(ID)), None):
            yield sheet, found[0], found[1]


def _fields(rows: list[Cells], ids: int, review: ReviewSheet, notices: Notices) -> dict[Field, int]:
    fields: dict[Field, int] = {}
    for at in (x for x in range(max(map(len, rows))) if x != ids):
        field_ = review.field_headed(heading := _text(rows[0], at))
        if field_ and field_ not in fields:
            fields[field_] = at
        elif any(_text(row, at) for row in rows[1:]):
            kind = "a column is not merged, since its heading is unknown or repeated"
            notices.add(kind, repr(heading) if heading else f"column {at + 1}")
    return fields


def _text(row: Cells, at: int) -> str:
    return re.sub(r"\r\n?", "\n", row[at]).strip() if at < len(row) else ""
