"""Prints rows for people, as JSON or as CSV. In each, a user's text stays text."""

import csv
import io
import json
import re
import shutil
import sys
from collections.abc import Callable
from typing import Any, TextIO

from termgraph.output.csv import escape_formula
from termgraph.output.rows import Rows
from termgraph.output.terminal.streams import drawn, is_legacy_output
from termgraph.output.terminal.wrapping import wrapped

Printer = Callable[[Rows], None]

# What a terminal would obey rather than show.
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
# rich measures and wraps every cell, which takes a second for each few thousand.
_MOST_WRAPPED_CELLS = 5_000


def printable(text: str) -> str:
    return _CONTROLS.sub(lambda match: ascii(match[0])[1:-1], text)


def show(rows: Rows, as_json: bool, as_csv: bool, for_people: Printer, empty: str = "") -> None:
    """Print the rows to standard output, and all else to standard error."""
    if as_json:
        _print_json(rows)
    elif as_csv:
        _print_csv(rows)
    elif rows:
        for_people(rows)
    elif empty:
        print(printable(empty), file=sys.stderr)
    sys.stdout.flush()
    if rows.summary and not (as_json or as_csv):
        print_text(rows.summary, sys.stderr)
    for notice in rows.warnings:
        print_text(f"warning: {notice}", sys.stderr)


def print_text(text: str, stream: TextIO | None = None) -> None:
    """Print a text. On a terminal, a line that is too long goes on below, after a whole word."""
    stream, text = stream or sys.stdout, printable(text)
    if stream.isatty():
        width = shutil.get_terminal_size().columns
        text = "\n".join(wrapped(line, width) for line in text.split("\n"))
    print(text, file=stream)


def print_line(indent: int, *parts: object) -> None:
    """Print the parts that are not empty on one line, whatever line breaks their texts have."""
    print_text(" " * indent + "  ".join(" ".join(str(part).split()) for part in parts if part))


def print_sentences(template: str) -> Printer:
    return lambda rows: print(*(printable(template.format_map(row)) for row in rows), sep="\n")


def print_table(rows: Rows) -> None:
    from rich.cells import cell_len

    header = [printable(column) for column in rows.columns]
    body = [[printable(_text(value)) for value in row.values()] for row in rows]
    numeric = [
        all(value is None or type(value) in (int, float) for value in column)
        for column in zip(*(row.values() for row in rows), strict=True)
    ]
    lines = [[cell.replace("\n", "\\n") for cell in line] for line in (header, *body)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    too_wide = sum(widths) + 2 * (len(widths) - 1) > shutil.get_terminal_size().columns
    if too_wide and sys.stdout.isatty() and len(body) * len(header) <= _MOST_WRAPPED_CELLS:
        _print_wrapped(header, body, numeric)
        return
    lines.insert(1, [drawn("─") * width for width in widths])
    for line in lines:
        gaps = (" " * (width - cell_len(cell)) for cell, width in zip(line, widths, strict=True))
        cells = zip(line, gaps, numeric, strict=True)
        print("  ".join(gap + c if right else c + gap for c, gap, right in cells).rstrip())


def _print_wrapped(header: list[str], body: list[list[str]], numeric: list[bool]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    console = Console()
    if len(header) * 10 > console.width:
        # Too many columns for one line: each row becomes a block of names and values.
        for line in body:
            block = Table("", "", box=None, show_header=False, pad_edge=False)
            for column in block.columns:
                column.overflow = "fold"
            for name, cell in zip(header, line, strict=True):
                block.add_row(Text(name, style="bold"), Text(cell))
            console.print(block, "")
        return
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for name, right in zip(header, numeric, strict=True):
        table.add_column(Text(name), justify="right" if right else "left", overflow="fold")
    for line in body:
        table.add_row(*map(Text, line))
    console.print(table)


def _text(value: Any) -> str:
    if value is None:
        return ""
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _print_json(rows: Rows) -> None:
    is_ascii = is_legacy_output()
    lines = ",\n".join(f"  {json.dumps(row, ensure_ascii=is_ascii)}" for row in rows)
    escaped = _CONTROLS.sub(lambda match: f"\\u{ord(match[0]):04x}", lines)
    print(f"[\n{escaped}\n]" if rows else "[]")


def _print_csv(rows: Rows) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="")
    writer = csv.writer(sys.stdout)
    if rows.columns:
        writer.writerow(map(_cell, rows.columns))
    writer.writerows(map(_cell, row.values()) for row in rows)


def _cell(value: Any) -> str:
    text = escape_formula(value) if isinstance(value, str) else _text(value)
    return printable(text) if sys.stdout.isatty() else text
