"""Refuses a sheet that is too large to hold in memory."""

from pathlib import Path

from termgraph.errors import InputError
from termgraph.runtime.limits import MOST_CELLS, MOST_COLUMNS, MOST_ROWS


def check_size(path: Path, *, rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    """Raise InputError if a count is past its limit. Each row counts as wide as the widest."""
    for count, most, what in (
        (rows, MOST_ROWS, "rows"),
        (columns, MOST_COLUMNS, "columns"),
        (max(cells, rows * columns), MOST_CELLS, "cells"),
    ):
        if count > most:
            raise InputError(path, f"the sheet has over {most:,} {what}; split it into parts")
