"""Reads the cells of an XLSX workbook, each as it is shown."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils.datetime import to_excel
from openpyxl.utils.escape import unescape

from termgraph.errors import InputError
from termgraph.formats.sheets.cells import Cells, Content, TypedCell, Worksheet
from termgraph.formats.sheets.limits import check_size
from termgraph.formats.sheets.number_formats import shown
from termgraph.formats.sheets.workbook_scan import check_expansion, scan


def read(path: Path) -> tuple[list[Worksheet], bool]:
    """Return the worksheets, and whether the workbook has formatting. Raises InputError."""
    found = scan(path)
    with _opened(path, with_formulas=False) as book:
        sheets = [_worksheet(path, sheet) for sheet in book.worksheets]
    if found.has_formulas:
        with _opened(path, with_formulas=True) as book:
            for source, sheet in zip(book.worksheets, sheets, strict=True):
                _add_formulas(source, sheet.rows)
    # Many cells can name one long shared text.
    check_expansion(path, sum(len(cell) for x in sheets for row in x.rows for cell in row))
    for sheet in sheets:
        while sheet.rows and not sheet.rows[-1]:
            sheet.rows.pop()
        check_size(path, rows=len(sheet.rows), columns=max(map(len, sheet.rows), default=0))
    return sheets, found.has_formatting


@contextmanager
def _opened(path: Path, *, with_formulas: bool) -> Iterator[Any]:
    # Given a path, the library would go by its suffix. It warns of features that it skips.
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        try:
            book = load_workbook(
                file, read_only=True, data_only=not with_formulas, keep_links=False
            )
            for sheet in book.worksheets:
                # Some programs declare a wrong size, and cells outside it would be left out.
                sheet.reset_dimensions()
            yield book
        except (InputError, MemoryError):
            raise
        # The library has no error of its own for a part that it cannot understand.
        except Exception as error:
            cause = str(error.__cause__ or error).partition("\n")[0]
            raise InputError(path, f"the workbook is damaged: {cause}") from None


def _worksheet(path: Path, source: Any) -> Worksheet:
    rows, count = list[Cells](), 0
    for cells in source.iter_rows():
        count += len(cells)
        check_size(path, rows=len(rows) + 1, cells=count)
        row = ["" if cell.value is None else _shown(cell) for cell in cells]
        while row and not row[-1]:
            row.pop()
        rows.append(row)
    return Worksheet(source.title, rows, range(1, len(rows) + 2), source.sheet_state != "visible")


def _shown(cell: Any) -> str:
    if isinstance(value := cell.value, str):
        return unescape(value) if "_x" in value else value
    number = value if isinstance(value, int | float) else to_excel(value)  # type: ignore[no-untyped-call]
    number_format = cell.number_format or "General"
    return TypedCell(shown(value, number_format), Content(number, number_format))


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
