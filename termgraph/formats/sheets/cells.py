"""The cells of a worksheet, and how one cell holds several terms or values."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

Cells = list[str]
SEPARATOR = r"\||<[Bb][Rr] ?/?>|\r\n?|\n|; "
_ANY_SEPARATOR = re.compile(SEPARATOR)
UNESCAPED_SEPARATOR = re.compile(rf"(?<!\\)(?:{SEPARATOR})")
_ESCAPED_SEPARATOR = re.compile(rf"\\({SEPARATOR})")
_BAR = re.compile(r"(?<!\\)\|")


class Content(NamedTuple):
    """What a file holds in a cell. With no value, it is CSV text that has no formula guard."""

    value: str | float | bool | None = None
    number_format: str = "General"
    formula: str | None = None
    place: str | None = None
    """Where the formula stood, since it is right only there; or which file had no guard."""


class TypedCell(str):
    """The text that a cell shows, where the file holds something else, such as a number."""

    __slots__ = ("content",)
    content: Content

    def __new__(cls, shown: str, content: Content) -> Self:
        cell = super().__new__(cls, shown)
        cell.content = content
        return cell


@dataclass
class Worksheet:
    """A worksheet of a workbook, or all of a CSV file."""

    name: str
    rows: list[Cells]
    lines: Sequence[int] = ()
    """The line at which each row starts. It is not needed for writing."""
    is_hidden: bool = False
    header: int | None = None
    """For writing, which row is the header."""


def plain(cell: str) -> Any:
    """A cell as JSON can hold it."""
    return [str(cell), *cell.content] if isinstance(cell, TypedCell) else cell


def restored(data: Any) -> str:
    """The cell that `plain` was given."""
    return data if isinstance(data, str) else TypedCell(data[0], Content(*data[1:]))


def split_terms(cell: str) -> list[str]:
    """The terms in a cell. A backslash makes a separator a part of its term."""
    parts = (_ESCAPED_SEPARATOR.sub(r"\1", x).strip() for x in UNESCAPED_SEPARATOR.split(cell))
    # A cell with nothing but a separator is that sign itself.
    return [part for part in parts if part] or list(filter(None, [cell.strip()]))


def join_terms(terms: Iterable[str], separator: str) -> str:
    return _joined([_ANY_SEPARATOR.sub(r"\\\g<0>", term) for term in terms], separator)


def split_in_step(cell: str, count: int) -> list[str]:
    """The value that a cell gives each of `count` terms: one each, or else the same for all."""
    if count == 1 or not 1 < len(parts := _BAR.split(cell)) <= count:
        return [cell.strip()] * count
    return [part.replace("\\|", "|").strip() for part in parts] + [""] * (count - len(parts))


def join_in_step(values: Sequence[str]) -> str:
    if len(set(values)) == 1 and split_in_step(values[0], len(values))[0] == values[0]:
        return values[0]
    return _joined([value.replace("|", "\\|") for value in values], "|")


def _joined(parts: list[str], separator: str) -> str:
    # A space keeps a backslash at the end of a part away from the separator.
    return separator.join([x + " " * x.endswith("\\") for x in parts[:-1]] + parts[-1:])
