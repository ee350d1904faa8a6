"""Writes an XLSX workbook that is ready to be read and edited. Text is always typed as text."""

import re
import zipfile
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from termgraph.errors import EditError
from termgraph.formats.base import FormatContext
from termgraph.formats.sheets.cells import TypedCell, Worksheet
from termgraph.runtime.limits import MOST_COLUMNS, MOST_ROWS

# A property of the workbook, which spreadsheets keep. It tells which export a copy was made from.
_STAMP = "termgraph-export"
_STAMP_IN_XML = re.compile(rf'name="{_STAMP}"[^>]*>\s*<[^>]*>([0-9a-f]{{16}})<'.encode())
_LONGEST_CELL = 32_767
_NARROWEST, _WIDEST, _MEASURED_ROWS = 10, 60, 500
_TEXT = "@"


def check_fits(sheets: list[Worksheet]) -> None:
    """Raise EditError for what a workbook cannot hold."""
    for sheet in sheets:
        if len(sheet.rows) > MOST_ROWS or max(map(len, sheet.rows), default=0) > MOST_COLUMNS:
            raise EditError(
                f"a worksheet holds at most {MOST_ROWS:,} rows and {MOST_COLUMNS:,} columns; "
                "export to CSV instead"
            )
        for cell in (x for row in sheet.rows for x in row if len(x) > _LONGEST_CELL):
            limit = f"a cell of a workbook holds at most {_LONGEST_CELL:,} characters"
            raise EditError(
                f"{limit}, and the text {cell[:40]!r}... is longer; export to CSV instead"
            )


def write(ctx: FormatContext, sheets: list[Worksheet]) -> None:
    from xlsxwriter import Workbook

    if ctx.path.suffix.lower() == ".gz":
        raise EditError("a workbook is packed already; name it without .gz")
    formulas = _keeps_formulas(ctx, sheets)
    with ctx.path.open("wb") as file, Workbook(file, {"in_memory": True}) as book:
        digest = sha256(ascii([sheet.rows for sheet in sheets]).encode()).hexdigest()
        book.set_custom_property(_STAMP, digest[:16], "text")
        writer = _SheetWriter(book, keeps_formulas=formulas)
        pages = [writer.add(sheet) for sheet in sheets]
        for page, sheet in reversed(list(zip(pages, sheets, strict=True))):
            if sheet.is_hidden:
                page.hide()
            else:
                first = page
        first.activate()


def stamp_of(path: Path) -> str | None:
    """What tells a workbook that termgraph wrote, and each edited copy of it, from others."""
    errors = (OSError, KeyError, zipfile.BadZipFile)
    with (
        suppress(*errors),
        zipfile.ZipFile(path) as parts,
        parts.open("docProps/custom.xml") as file,
    ):
        found = _STAMP_IN_XML.search(file.read(1 << 20))
        return found[1].decode() if found else None
    return None


def _keeps_formulas(ctx: FormatContext, sheets: list[Worksheet]) -> bool:
    from xlsxwriter.utility import xl_rowcol_to_cell

    for sheet in sheets:
        for number, row in enumerate(sheet.rows):
            for at, cell in enumerate(row):
                place = isinstance(cell, TypedCell) and cell.content.formula and cell.content.place
                if place and place != xl_rowcol_to_cell(number, at):
                    kind = "cells have moved, so each formula is written as its last result"
                    ctx.notices.add(kind, f"the first formula was in {place} of {sheet.name!r}")
                    return False
    return True


class _SheetWriter:
    def __init__(self, book: Any, *, keeps_formulas: bool) -> None:
        self._book, self._keeps_formulas = book, keeps_formulas
        self._heading = book.add_format({"bold": True, "bottom": 1, "num_format": _TEXT})
        self._style = cache(
            lambda code: book.add_format({"num_format": code, "text_wrap": True, "valign": "top"})
        )

    def add(self, sheet: Worksheet) -> Any:
        page, header = self._book.add_worksheet(sheet.name or None), sheet.header
        measured = sheet.rows[header or 0 :][:_MEASURED_ROWS]
        width = max(map(len, sheet.rows), default=0)
        for at in range(width):
            lines = (x for row in measured for cell in row[at : at + 1] for x in cell.split("\n"))
            longest = max(map(len, lines), default=0) + 4
            # What a reviewer types into a column of text stays text too.
            page.set_column(at, at, min(max(longest, _NARROWEST), _WIDEST), self._style(_TEXT))
        if header is not None:
            page.freeze_panes(header + 1, 0)
            page.autofilter(header, 0, len(sheet.rows) - 1, width - 1)
        for number, row in enumerate(sheet.rows):
            style = self._heading if number == header else self._style(_TEXT)
            for at, cell in enumerate(row):
                if not (isinstance(cell, TypedCell) and self._add_typed(page, number, at, cell)):
                    self._add_text(page, number, at, cell, style)
        return page

    def _add_text(self, page: Any, row: int, at: int, text: str, style: Any) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):
            # The library would take this for the XML of formatted text.
            page.write_rich_string(row, at, text[:1], text[1:2], text[2:], style)
        elif text:
            page.write_string(row, at, str(text), style)

    def _add_typed(self, page: Any, row: int, at: int, cell: TypedCell) -> bool:
        value, number_format, formula, _ = cell.content
        if formula and self._keeps_formulas:
            page.write_formula(row, at, formula, self._style(number_format), value)
        elif isinstance(value, bool):
            page.write_boolean(row, at, value, self._style(number_format))
        elif isinstance(value, int | float):
            page.write_number(row, at, value, self._style(number_format))
        else:
            return False
        return True
