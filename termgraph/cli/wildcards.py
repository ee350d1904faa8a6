"""Expands the wildcards in file arguments, which the shells of Windows leave to the program."""

import glob
import re
import sys
from pathlib import Path

from termgraph.errors import InputError
from termgraph.runtime.file_names import with_home

_WILDCARDS = re.compile(r"[*?]")


def expanded(arguments: list[Path]) -> list[Path]:
    """The files that the arguments name. Only `*` and `?` are wildcards, and only on Windows."""
    if sys.platform != "win32":
        return arguments
    return [path for argument in arguments for path in _matches(argument)]


def _matches(argument: Path) -> list[Path]:
    path = with_home(argument)
    drive, pattern = path.drive, str(path)[len(path.drive) :]
    if not _WILDCARDS.search(pattern):
        return [argument]
    found = sorted(glob.glob(drive + pattern.replace("[", "[[]"), recursive=True))  # noqa: PTH207
    if not found:
        raise InputError(argument, "no file has a name like this")
    return list(map(Path, found))
