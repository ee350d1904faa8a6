"""Reads and writes CSV and TSV: the separator, the quoting, the encoding and the formula guard."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from types import SimpleNamespace
from typing import Any
from zlib import crc32

from termgraph.errors import InputError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.decoding import encoding_of, text_chunks
from termgraph.formats.common.file_head import FileHead
from termgraph.formats.sheets.cells import Cells, Content, TypedCell, Worksheet
from termgraph.formats.sheets.limits import check_size
from termgraph.runtime.files import binary_output, inner_suffix
from termgraph.runtime.limits import LONGEST_TEXT, TOO_LONG

SUFFIXES = (".csv", ".tsv")
TAB = "\t"
_DELIMITERS = (TAB, ";", ",", "|")
_DECLARED = re.compile(r'(?i)"?sep=(.)"?(?:\r\n?|\n)')
_LINE_END = re.compile(r"\r\n?|\n")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
# A spreadsheet takes such text for a formula. The guard is one more apostrophe before it.
_FORMULA = re.compile(r"'*\s*[=+\-@]")
_NUMBER = re.compile(r"[+-]\d+(?:[.,]\d+)?")
_FORMULA_STARTS = frozenset("'=+-@ \t\r\n")
_QUOTED_IN_TSV = re.compile(r'(?<![^\t\r\n])"((?:[^"]|"")*+)"(?![^\t\r\n])')
_SAMPLE_CHARACTERS, _SAMPLE_ROWS = 1 << 16, 50


@dataclass(frozen=True)
class Dialect:
    """How a file is saved. The defaults are those that Excel opens correctly."""

    delimiter: str = ","
    quote: str | None = '"'
    """None if quotation marks are only text."""
    quotes_all: bool = False
    line_end: str = "\r\n"
    encoding: str = "utf-8-sig"
    is_declared: bool = False
    """Whether the first line is `sep=`."""
    digest: str = ""
    """Tells the cells of this file from those that a merge has brought."""

    @property
    def options(self) -> dict[str, Any]:
        usual = csv.QUOTE_ALL if self.quotes_all else csv.QUOTE_MINIMAL
        quoting = usual if self.quote else csv.QUOTE_NONE
        return {"delimiter": self.delimiter, "quotechar": self.quote, "quoting": quoting}


def is_delimited(head: FileHead) -> bool:
    """Whether a file that no other format knows is rows of cells."""
    if head.root or not head.text:
        return False
    if inner_suffix(head.path) in SUFFIXES:
        return not head.text.lstrip().startswith("<?xml")
    lines = [line for line in head.text.splitlines()[:_SAMPLE_ROWS] if line.strip()]
    if not lines or _BINARY.search(head.text) or lines[0].lstrip().startswith(tuple("<{[@")):
        return False
    counts = {x: sum(x in line for line in lines) for x in _DELIMITERS}
    return any(2 * count > len(lines) and (x == TAB or count > 1) for x, count in counts.items())


def read(ctx: FormatContext, count_headings: Callable[[Cells], int]) -> tuple[Worksheet, Dialect]:
    """`count_headings` says how many cells of a row are known as the names of columns."""
    text = _text_of(ctx)
    csv.field_size_limit(LONGEST_TEXT)
    declared = _DECLARED.match(text)
    text = text[declared.end() :] if declared else text
    dialect = replace(
        _dialect_of(text, declared[1] if declared else None, count_headings),
        line_end=found[0] if (found := _LINE_END.search(text)) else Dialect.line_end,
        encoding=encoding_of(ctx.path),
        is_declared=bool(declared),
        digest=f"{crc32(text.encode(errors='replace')):08x}",
    )
    try:
        return _worksheet(ctx.path, text, dialect), dialect
    except InputError:
        if not _has_even_lines(text, dialect.delimiter):
            raise
    dialect = replace(dialect, quote=None)
    return _worksheet(ctx.path, text, dialect), dialect


def write(ctx: FormatContext, sheet: Worksheet, dialect: Dialect) -> None:
    rows = [[_guarded(cell, dialect) for cell in row] for row in sheet.rows]
    text = None
    if not dialect.quote:
        text = "".join(dialect.delimiter.join(row) + dialect.line_end for row in rows)
        csv.field_size_limit(LONGEST_TEXT)
        is_kept = list(_parsed(text, dialect)) == [x if x != [""] else [] for x in rows]
        text = text if is_kept and not _is_quoted(text, dialect.delimiter) else None
    if text is None:
        text = _quoted_text(rows, replace(dialect, quote=dialect.quote or '"'))
    text = f"sep={dialect.delimiter}{dialect.line_end}" * dialect.is_declared + text
    try:
        data = text.encode(dialect.encoding)
    except UnicodeEncodeError as error:
        kind = (
            "the file is saved in UTF-8, "
            f"since {dialect.encoding} cannot hold one of its characters"
        )
        ctx.notices.add(kind, repr(text[error.start]))
        data = text.encode(Dialect.encoding)
    with binary_output(ctx.path) as file:
        file.write(data)


def _text_of(ctx: FormatContext) -> str:
    """Count the lines and the separators while reading, so that too many are refused early."""
    parts, counts = [], Counter[str]()
    for part in text_chunks(ctx.path, ctx.advance, keep_line_ends=True):
        parts.append(part)
        counts.update({sign: part.count(sign) for sign in (*_DELIMITERS, "\r", "\n")})
        cells = max(counts[sign] for sign in _DELIMITERS)
        check_size(ctx.path, rows=max(counts["\r"], counts["\n"]), cells=cells)
    return "".join(parts)


def _dialect_of(text: str, declared: str | None, count_headings: Callable[[Cells], int]) -> Dialect:
    sample = text[:_SAMPLE_CHARACTERS]

    def fitness(dialect: Dialect) -> tuple[float, ...]:
        rows = [x for x in islice(_parsed(sample, dialect), _SAMPLE_ROWS) if x] or [[]]
        widths = Counter(len(row) for row in rows if len(row) > 1)
        headings = max((count_headings(x) for x in rows[:5] if len(x) > 1), default=0)
        shares = (widths.total() / len(rows), max(widths.values(), default=0) / len(rows))
        # A tab is hardly ever a part of a text.
        return headings * (headings > 1), dialect.delimiter == TAB and shares[0] > 0.5, *shares

    present = [declared] if declared else [x for x in _DELIMITERS if x in sample] or [","]
    choices = [Dialect(x) for x in present]
    for quote in "\"'":
        if first := re.match(rf"{quote}[^{quote}\r\n]*{quote}([\t;,| ]){quote}", sample):
            choices.insert(0, Dialect(declared or first[1], quote))
    best = max(choices, key=fitness)
    lines = _LINE_END.split(sample, 2)[:2]
    cell = f"{best.quote}(?:[^{best.quote}]|{best.quote}{{2}})*{best.quote}"
    whole = re.compile(f"{cell}(?:{re.escape(best.delimiter)}{cell})+")
    if all(whole.fullmatch(line) for line in lines if line) and lines[0]:
        return replace(best, quotes_all=True)
    is_plain = best.delimiter == TAB and not (whole.fullmatch(lines[0]) or _is_quoted(text, TAB))
    return replace(best, quote=None) if is_plain else best


def _is_quoted(text: str, delimiter: str) -> bool:
    """Whether the quotation marks of a text stand around cells, as a spreadsheet puts them."""
    if '"' not in text:
        return False
    if delimiter != TAB:
        with suppress(csv.Error):
            return bool(list(_parsed(text, Dialect(delimiter), strict=True)))
        return False
    quoted = _QUOTED_IN_TSV.findall(text)
    if re.search(r'(?<![^\t\r\n])"', _QUOTED_IN_TSV.sub("x", text)):
        return False
    if any(TAB in cell for cell in quoted):
        return not _has_even_lines(text, TAB)
    return any(re.search(r'["\r\n,;]', cell) for cell in quoted)


def _has_even_lines(text: str, delimiter: str) -> bool:
    return len({line.count(delimiter) for line in _LINE_END.split(text) if line}) == 1


def _parsed(text: str, dialect: Dialect, *, strict: bool = False) -> Iterator[Cells]:
    return csv.reader(io.StringIO(text, newline=""), strict=strict, **dialect.options)


def _worksheet(path: Path, text: str, dialect: Dialect) -> Worksheet:
    reader = csv.reader(io.StringIO(text, newline=""), strict=True, **dialect.options)
    rows, lines = [], [1 + dialect.is_declared]
    try:
        for row in reader:
            rows.append([_unguarded(x, dialect) if x[:1] in _FORMULA_STARTS else x for x in row])
            lines.append(reader.line_num + lines[0])
    except csv.Error as error:
        cause = "a cell starts with a quotation mark, and does not end with one"
        advice = "inside a quoted cell, write each quotation mark twice"
        is_long = "field limit" in str(error)
        raise InputError(path, TOO_LONG if is_long else f"{cause}; {advice}", lines[-1]) from None
    check_size(path, rows=len(rows), columns=max(map(len, rows), default=0))
    return Worksheet("", rows, lines)


def _quoted_text(rows: list[Cells], dialect: Dialect) -> str:
    lines: list[str] = []
    # Python quotes a cell for a line break only if it is one of the characters that end a row.
    writer = csv.writer(SimpleNamespace(write=lines.append), **dialect.options)
    writer.writerows(rows)
    return "".join(line.removesuffix("\r\n") + dialect.line_end for line in lines)


def _needs_guard(cell: str) -> bool:
    return bool(_FORMULA.match(cell)) and not _NUMBER.fullmatch(cell)


def _guarded(cell: str, dialect: Dialect) -> str:
    is_as_loaded = isinstance(cell, TypedCell) and cell.content.place == dialect.digest
    return f"'{cell}" if _needs_guard(cell) and not is_as_loaded else cell


def _unguarded(cell: str, dialect: Dialect) -> str:
    if cell.startswith("'") and _needs_guard(cell[1:]):
        return cell[1:]
    return TypedCell(cell, Content(place=dialect.digest)) if _needs_guard(cell) else cell
