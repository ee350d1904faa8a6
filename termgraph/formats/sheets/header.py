"""Finds the header of a worksheet, or takes what its columns hold from `--columns`."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from termgraph.errors import InputError
from termgraph.formats.sheets.cells import Cells, Worksheet
from termgraph.formats.sheets.columns import Column, columns_of, headings_in, lacking_language
from termgraph.formats.sheets.headings import (
    IDS,
    LANGUAGES,
    TERMS,
    TRAITS,
    Heading,
    heading_of,
    typed_heading,
)
from termgraph.schema.mapping import FormatMapping
from termgraph.text.languages import tag_in_words
from termgraph.text.normalize import casefold_key

MOST_TITLES, _SAMPLE = 20, 50
_SHOWN_ROWS, _SHOWN_CELLS, _SHOWN_CHARACTERS = 3, 6, 30
_UNNAMED = Heading(TRAITS, is_known=False)
_EXAMPLES = ("en", "de", "fr", "es")


class Header(NamedTuple):
    row: int | None
    """None if the worksheet has no header."""
    start: int
    """The first row that may hold a concept."""
    columns: list[Column]


def parse_columns(text: str) -> str:
    """Check the value of `--columns`. Raises ValueError."""
    if len({"=" in item for item in text.split(",")}) > 1 or not text.strip(", "):
        raise ValueError(
            "write it by position, as en,de,note, or by header, as source=en,target=de"
        )
    return text


def count_headings(row: Cells, mapping: FormatMapping) -> int:
    return sum(heading_of(cell, mapping).is_known for cell in row[:_SAMPLE])


def find_header(sheet: Worksheet, given: list[str], mapping: FormatMapping) -> Header | None:
    """Return None if the worksheet does not look like a glossary. `given` is `--columns`."""
    items = [item.strip() for text in given for item in text.split(",")]
    named = {casefold_key(x): y for x, is_pair, y in (z.rpartition("=") for z in items) if is_pair}
    row, headings = (
        _header_row(sheet, named, mapping) or _header_row(sheet, {}, mapping) or (None, [])
    )
    if _ends_with_languages(sheet.rows):
        row, headings = None, list(map(Heading, (TERMS, TERMS, LANGUAGES, LANGUAGES)))
    start = _count_comments(sheet) if row is None else row + 1
    headings += [_UNNAMED] * (max(map(len, sheet.rows), default=0) - len(headings))
    if items and not named:
        headings += [_UNNAMED] * (len(items) - len(headings))
        for at, item in enumerate(items):
            headings[at] = typed_heading(item, mapping) if item else headings[at]
    columns = columns_of(headings, mapping)
    is_new = [column.use for column in columns] == [IDS] and len(sheet.rows) == 1
    return Header(row, start, columns) if is_new or any(x.use == TERMS for x in columns) else None


def check_names(path: Path, sheets: list[Worksheet], given: list[str]) -> None:
    """Raise InputError if `--columns` names a heading that no worksheet has."""
    cells = {casefold_key(x) for sheet in sheets for _, row in _first_rows(sheet) for x in row}
    for item in (item for text in given for item in text.split(",") if "=" in item):
        if casefold_key(name := item.rpartition("=")[0]) not in cells:
            cause = f"--columns names the heading {name.strip()!r}, which the sheet does not have"
            raise InputError(path, f"{cause}. {_start_of(sheets[0])}")


def unknown_columns(path: Path, sheet: Worksheet, header: Header | None) -> InputError:
    """The error that shows the first rows, and asks for `--columns`."""
    place = f" of the worksheet {sheet.name!r}" if sheet.name else ""
    advice = "--columns en,de,note by position, or --columns HEADING=en,HEADING=de by header"
    cause = f"no header says which language each column{place} is in"
    if header and header.row is not None:
        names = [sheet.rows[header.row][at].strip() for at in lacking_language(header.columns)]
        pairs = ",".join(f"{name}={lang}" for name, lang in zip(names, _EXAMPLES, strict=False))
        advice = "--columns " + (f'"{pairs}"' if " " in pairs else pairs)
        cause = f"the header{place} does not say the language of {' or '.join(map(repr, names))}"
    line = sheet.lines[header.row if header and header.row else 0] if sheet.rows else None
    return InputError(path, f"{cause}. {_start_of(sheet)} Name the languages, as in {advice}", line)


def _start_of(sheet: Worksheet) -> str:
    rows = (
        " | ".join(repr(str(cell[:_SHOWN_CHARACTERS])) for cell in row[:_SHOWN_CELLS])
        for _, row in islice(_first_rows(sheet), _SHOWN_ROWS)
    )
    shown = "; ".join(rows)
    return f"The first rows are: {shown}." if shown else "It has no rows."


def _first_rows(sheet: Worksheet) -> Iterator[tuple[int, Cells]]:
    return islice(((at, x) for at, x in enumerate(sheet.rows) if _filled(x)), MOST_TITLES)


def _filled(row: Cells) -> int:
    return sum(bool(cell.strip()) for cell in row)


def _header_row(
    sheet: Worksheet, named: dict[str, str], mapping: FormatMapping
) -> tuple[int, list[Heading]] | None:
    """The first row that names terms, and has more cells than each title above it."""
    rows, widest_title = list(_first_rows(sheet)), 0
    is_list = all(_filled(row) == 1 for _, row in rows)
    for at, row in rows:
        keys = [casefold_key(cell) for cell in row]
        if named.keys() <= {*keys} if named else _filled(row) > widest_title:
            headings = headings_in(row, sheet.rows[at + 1 : at + _SAMPLE], mapping)
            headings = [
                typed_heading(named[key].strip(), mapping) if key in named else heading
                for key, heading in zip(keys, headings, strict=True)
            ]
            if named or _is_header(headings, keys, is_list=is_list):
                return at, headings
        widest_title = max(widest_title, _filled(row))
    return None


def _is_header(headings: list[Heading], keys: list[str], *, is_list: bool) -> bool:
    known = [x for x in headings if x.is_known or x.lang]
    if is_list:
        return any(x.use in (TERMS, IDS) for x in known)
    # "English, Englisch" is a term with its translation.
    is_translation = len(set(known)) == 1 and known[0].lang and len(set(filter(None, keys))) > 1
    return len(known) > 1 and not is_translation and any(x.use == TERMS or x.lang for x in known)


def _count_comments(sheet: Worksheet) -> int:
    """OmegaT starts a glossary with a line such as `# Glossary in tab-separated format`."""
    is_comment = (len(row) == 1 and row[0].startswith("#") for row in sheet.rows)
    return next((at for at, found in enumerate(is_comment) if not found), len(sheet.rows))


def _ends_with_languages(rows: list[Cells]) -> bool:
    """DeepL's rows are a source, a target, and the codes of their languages."""
    sample = [row for row in rows[:_SAMPLE] if _filled(row)]
    codes = {cell.strip() for row in sample for cell in row[2:]}
    are_codes = all(len(code) < 8 and tag_in_words(code) for code in codes)
    if not are_codes or {_filled(row) for row in sample} != {4}:
        return False
    # One row alone may be a header, under which nothing is written yet.
    return len(sample) > 1 or not (tag_in_words(sample[0][0]) and tag_in_words(sample[0][1]))
