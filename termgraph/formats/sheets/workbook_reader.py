"""Reads the cells of an XLSX workbook, each as it is shown."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from termgraph.errors import InputError
from termgraph.formats.sheets.cells import Cells, Content, TypedCell, Worksheet
from termgraph.formats.sheets.limits import check_size
from termgraph.formats.sheets.number_formats import serial, shown
from termgraph.formats.sheets.workbook_scan import check_expansion, scan
from termgraph.runtime.limits import most_unpacked

# How a workbook writes the control characters that XML does not allow.
_ESCAPED = re.compile(r"_x(00[01][0-9A-Fa-f])_")


def read(path: Path) -> tuple[list[Worksheet], bool]:
    """Return the worksheets, and whether the workbook has formatting. Raises InputError."""
    found = scan(path)
    # Given a path, a library would go by its suffix.
    with path.open("rb") as file, _explained(path):
        if found.is_plain:
            sheets = _plain_sheets(file)
        else:
            sheets = [_worksheet(path, source) for source in _sources(file, data_only=True)]
        if found.has_formulas:
            for source, sheet in zip(_sources(file, data_only=False), sheets, strict=True):
                _add_formulas(source, sheet.rows)
    check_expansion(path, sum(sum(map(len, row)) for sheet in sheets for row in sheet.rows))
    for sheet in sheets:
        while sheet.rows and not sheet.rows[-1]:
            sheet.rows.pop()
        check_size(path, rows=len(sheet.rows), columns=max(map(len, sheet.rows), default=0))
    return sheets, found.has_formatting


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    """The libraries warn of features that they skip, and raise any error for a damaged part."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = str(error.__cause__ or error).partition("\n")[0]
        raise InputError(path, f"the workbook is damaged: {cause}") from None


def _plain_sheets(file: BinaryIO) -> list[Worksheet]:
    book, sheets = CalamineWorkbook.from_filelike(file), []
    for sheet in (x for x in book.sheets_metadata if x.typ == SheetTypeEnum.WorkSheet):
        values: Any = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
        rows = [
            _trimmed([x if type(x) is str else _typed(x, "General") for x in y]) for y in values
        ]
        is_hidden = sheet.visible != SheetVisibleEnum.Visible
        sheets.append(Worksheet(sheet.name, rows, range(1, len(rows) + 2), is_hidden))
    return sheets


def _sources(file: BinaryIO, *, data_only: bool) -> list[Any]:
    # This library takes a while to import.
    from openpyxl import load_workbook

    sheets: list[Any] = load_workbook(
        file, read_only=True, data_only=data_only, keep_links=False
    ).worksheets
    for sheet in sheets:
        # Some programs declare a wrong size, and cells outside it would be left out.
        sheet.reset_dimensions()
    return sheets


def _worksheet(path: Path, source: Any) -> Worksheet:
    rows, count, size, most = list[Cells](), 0, 0, most_unpacked(path.stat().st_size)
    for cells in source.iter_rows():
        count += len(cells)
        check_size(path, rows=len(rows) + 1, cells=count)
        rows.append(_trimmed(["" if cell.value is None else _shown(cell) for cell in cells]))
        # Many cells can name one long shared text.
        if (size := size + sum(map(len, rows[-1]))) > most:
            check_expansion(path, size)
    return Worksheet(source.title, rows, range(1, len(rows) + 2), source.sheet_state != "visible")


def _trimmed(row: Cells) -> Cells:
    while row and not row[-1] and not isinstance(row[-1], TypedCell):
        row.pop()
    return row


def _shown(cell: Any) -> str:
    if not isinstance(value := cell.value, str):
        return _typed(value, cell.number_format or "General")
    return _ESCAPED.sub(lambda x: chr(int(x[1], 16)), value) if "_x" in value else value


def _typed(value: Any, number_format: str) -> str:
    return TypedCell(shown(value, number_format), Content(serial(value), number_format))


def _add_formulas(source: Any, rows: list[Cells]) -> None:
    """A formula is read as its last result. One that has never been worked out is read as text."""
    for row, cells in zip(rows, source.iter_rows(), strict=True):
        for at, cell in enumerate(cells):
            formula = getattr(cell.value, "text", cell.value)
            if cell.data_type == "f" and isinstance(formula, str):
                row += [""] * (at + 1 - len(row))
                result = row[at] or formula * (not _has_results(source.parent))
                content = result.content if isinstance(result, TypedCell) else Content(result)
                row[at] = TypedCell(
                    result, content._replace(formula=formula, place=cell.coordinate)
                )


def _has_results(book: Any) -> bool:
    """A program that cannot work formulas out asks the next one to do so."""
    return not (book.calculation and book.calculation.fullCalcOnLoad)
