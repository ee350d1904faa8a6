"""A finding of `check`, and helpers that make findings from rows. `checks.codes` has the codes."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.tables.columns import Column, arange, empty_to_null, index_in
from termgraph.tables.graph import Row, rows_of, with_column
from termgraph.text.wording import on_line, quoted


class Finding(NamedTuple):
    code: str
    message: str
    """What is wrong, and after a semicolon, what to do."""
    line: int | None = None
    id: str | None = None
    headword: str | None = None


def finding_at(row: Row, code: str, message: str) -> Finding:
    return Finding(code, message, row.get("line"), row.get("id"))


def findings_for(rows: pa.Table, code: str, message: Callable[[Row], str]) -> Iterator[Finding]:
    return (finding_at(row, code, message(row)) for row in rows_of(rows))


def repeats(rows: pa.Table, keys: Column) -> pa.Table:
    """The rows whose `key` an earlier line has too, with that line as `first`."""
    rows = with_column(rows, "key", empty_to_null(keys))
    rows = rows.filter(pc.is_valid(rows["key"]))
    if pc.count_distinct(rows["key"]).as_py() == len(rows):
        return rows.slice(0, 0)
    rows = rows.sort_by("line")
    firsts = index_in(rows["key"], rows["key"])
    rows = with_column(rows, "first", rows["line"].take(firsts))
    return rows.filter(pc.not_equal(firsts, arange(len(rows))))


def first_of_each(rows: pa.Table, *keys: str) -> list[Row]:
    """Group rows by `keys`, and return each group's first `id` and `line`, and its `count`."""
    wanted = [("id", "first"), ("line", "first"), ([], "count_all")]
    found = rows.group_by(keys, use_threads=False).aggregate(wanted)
    names = {"id_first": "id", "line_first": "line", "count_all": "count"}
    return rows_of(found.rename_columns(names))


def duplicate_ids(rows: pa.Table, column: str, what: str = "id") -> Iterator[Finding]:
    return findings_for(
        repeats(rows, rows[column]),
        "duplicate-id",
        lambda row: (
            f"the {what} {quoted(row['key'])} is also used {on_line(row.get('first'))}; "
            "change one of the two"
        ),
    )


def is_blank(column: Column) -> Column:
    return pc.fill_null(pc.equal(pc.utf8_trim_whitespace(column), ""), True)
