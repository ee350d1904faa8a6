"""What `check` can find. Users' CI names these codes, so none may ever change its meaning."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.tables.columns import Column, counting, filled, places_in
from termgraph.tables.graph import Row, rows_of, with_column

ERROR, WARNING = "error", "warning"
# Each code's severity and meaning.
CODES = {
    "hierarchy-cycle": (ERROR, "A word or a category is, in the end, a kind or a part of itself."),
    "dangling-reference": (
        ERROR,
        "A link names an ID that no lexicon in the store defines, a deleted entry, or nothing.",
    ),
    "duplicate-id": (ERROR, "Two things have one ID."),
    "duplicate-entry": (
        ERROR,
        "Two OLIF entries have the same five keys, or two LREC records or tags the same name.",
    ),
    "conflicting-reference": (ERROR, "An OLIF link's ID and its keys do not name the same entry."),
    "missing-value": (
        ERROR,
        "A key, element, attribute, field or member that is required is not there.",
    ),
    "invalid-value": (ERROR, "A value is not in a closed list, or not of the required form."),
    "repeated-element": (ERROR, "An element, field or member that may come once comes again."),
    "wrong-order": (ERROR, "A record or an element comes before one that it must follow."),
    "cross-language-reference": (ERROR, "An OLIF cross-reference leads to another language."),
    "same-language-transfer": (ERROR, "An OLIF transfer stays within its language."),
    "change-operator": (ERROR, "Structural changes are joined by another operator than AND."),
    "malformed-restriction": (
        ERROR,
        "A restriction lacks a test or an operand, or has an unknown operator.",
    ),
    "malformed-line": (ERROR, "An LREC line is blank, or is part of no field."),
    "not-in-schema": (
        ERROR,
        "A PML instance has an element, attribute or text that its schema does not allow.",
    ),
    "content-pattern": (ERROR, "A PML sequence does not match its content pattern."),
    "invalid-schema": (
        ERROR,
        "A PML schema has a bad content pattern, or an unknown type or format.",
    ),
    "redundant-broader": (WARNING, "A link to a broader word follows from other links."),
    "synonym-and-antonym": (WARNING, "Two words are both synonyms and antonyms."),
    "impossible-restriction": (WARNING, "No facts can make a restriction hold."),
    "several-defaults": (WARNING, "A sense has two default transfers to one language."),
    "several-preferred": (WARNING, "A concept has two preferred terms in one language."),
    "conflicting-status": (WARNING, "A term is deprecated, and also preferred or admitted."),
    "duplicate-concept": (
        WARNING,
        "Two TBX concepts have the same terms, subjects and definitions.",
    ),
    "inexact-reference": (
        WARNING,
        "A link matches its target only once white space and Unicode form are evened out.",
    ),
    "undefined-target": (
        WARNING,
        "An OLIF cross-reference's keys fit no single entry, "
        "or the term in a TBX relation fits no single concept.",
    ),
    "invalid-language": (
        WARNING,
        "A language tag is not valid BCP 47, or in LIFT not in its shortest form.",
    ),
    "unlisted-value": (
        WARNING,
        "A value is not in OLIF's table for it or in its LIFT range, "
        "or a status is not understood.",
    ),
    "unknown-content": (
        WARNING,
        "The format does not define this element, attribute, field or text.",
    ),
    "duplicate-category": (WARNING, "A LIFT range has two elements with one id."),
    "undefined-field": (WARNING, "A LIFT field's name has no definition in the header."),
    "mixed-languages": (
        WARNING,
        "The forms of one LIFT headword, variant or example differ in language.",
    ),
    "repeated-language": (
        WARNING,
        "One LIFT element has two forms in one writing system, "
        "or one TBX concept has two sections in one language.",
    ),
    "private-use": (WARNING, "LIFT text has a private-use character outside SIL's corporate area."),
    "missing-file": (WARNING, "A LIFT ranges file or a PML layer was not there to be loaded."),
    "missing-media": (
        WARNING,
        "A recording or a picture is not in the lexicon's archive, or not beside its file.",
    ),
}


class Finding(NamedTuple):
    code: str
    message: str
    """What is wrong, and after a semicolon, what to do."""
    line: int | None = None
    id: str | None = None
    headword: str | None = None


def at(row: Row, code: str, message: str) -> Finding:
    return Finding(code, message, row.get("line"), row.get("id"))


def each(rows: pa.Table, code: str, message: Callable[[Row], str]) -> Iterator[Finding]:
    return (at(row, code, message(row)) for row in rows_of(rows))


def repeats(rows: pa.Table, keys: Column) -> pa.Table:
    """The rows whose `key` an earlier line has too, with that line as `first`."""
    rows = with_column(rows, "key", filled(keys))
    rows = rows.filter(pc.is_valid(rows["key"]))
    if pc.count_distinct(rows["key"]).as_py() == len(rows):
        return rows.slice(0, 0)
    rows = rows.sort_by("line")
    firsts = places_in(rows["key"], rows["key"])
    rows = with_column(rows, "first", rows["line"].take(firsts))
    return rows.filter(pc.not_equal(firsts, counting(len(rows))))


def first_of_each(rows: pa.Table, *keys: str) -> list[Row]:
    """For a fault that is mended once, wherever it is: the first `id` and `line`, and a `count`."""
    wanted = [("id", "first"), ("line", "first"), ([], "count_all")]
    found = rows.group_by(keys, use_threads=False).aggregate(wanted)
    names = {"id_first": "id", "line_first": "line", "count_all": "count"}
    return rows_of(found.rename_columns(names))


def duplicate_ids(rows: pa.Table, column: str, what: str = "id") -> Iterator[Finding]:
    return each(
        repeats(rows, rows[column]),
        "duplicate-id",
        lambda row: (
            f"the {what} {quoted(row['key'])} is also {on_line(row.get('first'))}; "
            "give one of them another"
        ),
    )


def is_blank(column: Column) -> Column:
    return pc.fill_null(pc.equal(pc.utf8_trim_whitespace(column), ""), True)


def quoted(text: str | None) -> str:
    text = text or ""
    return repr(text if len(text) <= 80 else f"{text[:80]}…")


def on_line(line: int | None) -> str:
    return f"on line {line}" if line else "elsewhere"


def times(count: int) -> str:
    return f" ({count:,} times)" if count > 1 else ""
