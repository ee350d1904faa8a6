"""Prints what a scan has found, in the form that editors and CI turn into links."""

import re
import sys

from rich.console import Console
from rich.text import Text

from termgraph.output.rows import Rows
from termgraph.output.scan_result import TERM
from termgraph.output.terminal.printing import printable
from termgraph.text.tokens import NO_WORD

_SPACE = re.compile(r"\s+")


def print_scan(rows: Rows) -> None:
    console = Console(soft_wrap=True) if sys.stdout.isatty() else None
    for row in rows:
        colour = "bold cyan" if row["code"] == TERM else "bold red"
        place = printable("{file}:{line}:{column}:".format_map(row)).replace("\n", "\\n")
        before, after = _on_one_line(row["before"]).lstrip(), _on_one_line(row["after"]).rstrip()
        parts = [
            *((place, "bold"), (f" {row['code']}:", colour), (f" {printable(row['message'])}", "")),
            *((f"\n    {before}", ""), (f"[[{_on_one_line(row['text'])}]]", colour), (after, "")),
        ]
        if row["target"]:
            parts.append((f"\n    {_on_one_line(row['target']).strip()}", ""))
        if console:
            console.print(Text.assemble(*parts))
        else:
            print("".join(text for text, _ in parts))


def _on_one_line(text: str) -> str:
    return printable(_SPACE.sub(" ", text).replace(NO_WORD, "<…>"))
