"""Prints differences for people, in colour on a terminal."""

import os
import sys

from rich.console import Console
from rich.text import Text

from termgraph.output.differences import ADDED, CHANGED, CONFLICT, REMOVED, by_word
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import printable

_SIGNS = {ADDED: "+", REMOVED: "-", CHANGED: "~", CONFLICT: "!"}
_COLOURS = {ADDED: "green", REMOVED: "red", CHANGED: "yellow", CONFLICT: "bold magenta"}


def print_differences(rows: Rows) -> None:
    # Git sends the output to its pager, which shows colours.
    is_paged = "GIT_PAGER_IN_USE" in os.environ and sys.stderr.isatty()
    console = Console(force_terminal=is_paged or None, soft_wrap=True)

    def line(indent: int, change: str, word: str, text: str) -> None:
        start = f"{' ' * indent}{_SIGNS[change]} "
        word, text = (printable(x).replace("\n", "\\n") for x in (word, text))
        if console.is_terminal:
            console.print(Text.assemble(start, (word, "bold"), text, style=_COLOURS[change]))
        else:
            print(start + word + text)

    for heading, notes in by_word(rows):
        verb = f"  {heading.change}" * (heading.change in (ADDED, REMOVED))
        line(0, heading.change, heading.word, verb + f": {heading.text}" * bool(heading.text))
        for note in notes:
            line(4, note.change, "", note.text)
