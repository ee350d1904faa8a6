"""Reads a CSV file or a workbook into the graph."""

from dataclasses import replace
from functools import partial

from termgraph.formats.base import FormatContext
from termgraph.formats.common.zips import is_workbook
from termgraph.formats.sheets import delimited
from termgraph.formats.sheets.cells import Worksheet, plain, restored
from termgraph.formats.sheets.columns import lacking_language
from termgraph.formats.sheets.header import (
    MOST_TITLES,
    Header,
    check_names,
    count_headings,
    find_header,
    unknown_columns,
)
from termgraph.formats.sheets.headings import ANNOTATION
from termgraph.formats.sheets.layout import FAMILY, FileLayout, SheetLayout, Written
from termgraph.formats.sheets.to_graph import to_graph
from termgraph.tables.graph import Graph

OPTIONS = ("columns", "continued_rows")
# The option that holds the layout of the lexicon which a file is compared with.
EARLIER = "earlier_layout"


def read(format_name: str, ctx: FormatContext) -> Graph:
    return to_graph(
        ctx, ctx.handed_over.get(FAMILY) or understood(ctx, *cells_of(ctx)), format_name
    )


def cells_of(ctx: FormatContext) -> tuple[list[Worksheet], FileLayout]:
    """Read a file's worksheets, and how it is saved. Raises InputError."""
    if is_workbook(ctx.path):
        # The libraries take a while to import.
        from termgraph.formats.sheets import workbook_reader

        sheets, has_formatting = workbook_reader.read(ctx.path)
        return sheets, FileLayout([], has_formatting=has_formatting)
    sheet, dialect = delimited.read(ctx, partial(count_headings, mapping=ctx.mapping))
    return [sheet], FileLayout([], dialect)


def understood(ctx: FormatContext, sheets: list[Worksheet], layout: FileLayout) -> Written:
    """Work out what the columns of each worksheet hold. Raises InputError if none is a glossary."""
    options = {name: ctx.options[name] for name in OPTIONS if name in ctx.options}
    if (earlier := ctx.options.get(EARLIER)) and _is_version_of(earlier[0], sheets, ctx):
        options = earlier[0].options | options
    given, file = (
        options.get("columns", []),
        Written(replace(layout, sheets=[], options=options), sheets),
    )
    check_names(ctx.path, sheets, given)
    headers = [find_header(x, given, ctx.mapping) if x.rows else None for x in sheets]
    usable = [x if x and not lacking_language(x.columns) else None for x in headers]
    if not any(usable):
        found = zip(sheets or [Worksheet("", [])], headers or [None], strict=True)
        raise unknown_columns(ctx.path, *max(found, key=lambda x: (bool(x[1]), bool(x[0].rows))))
    for sheet, header in zip(sheets, usable, strict=True):
        file.layout.sheets.append(_layout(sheet, header, options.get("continued_rows")))
        file.starts.append(header.start if header else len(sheet.rows))
        if sheet.rows and not header:
            kind = "a worksheet is kept, but not read as terms, since its header names no language"
            ctx.notices.add(kind, f"{sheet.name!r}; to read it, name its languages with --columns")
    return file


def _is_version_of(earlier: FileLayout, sheets: list[Worksheet], ctx: FormatContext) -> bool:
    """Whether a file has the header that a lexicon's has, or like that one has none."""
    own = next(x for x in earlier.sheets if x.columns)
    sheet = next((x for x in sheets if x.name == own.name), sheets[0])
    if own.header is None:
        found = find_header(sheet, [], ctx.mapping)
        return not found or found.row is None
    cells = list(map(restored, own.header))
    return any(row[: len(cells)] == cells for row in sheet.rows[:MOST_TITLES])


def _layout(sheet: Worksheet, header: Header | None, continued: list[bool] | None) -> SheetLayout:
    layout = SheetLayout(sheet.name, sheet.is_hidden, header.columns if header else [])
    cells = sheet.rows[header.row] if header and header.row is not None else None
    layout.header = None if cells is None else list(map(plain, cells))
    layout.is_continued = continued[-1] if continued else any(map(ANNOTATION.search, cells or ()))
    return layout
