"""The file formats. Each reads a file into the graph and writes it back, and knows no engine."""

from importlib import import_module
from pathlib import Path

from termgraph.errors import InputError
from termgraph.formats.base import Format
from termgraph.formats.xml.parser import root_name

# The root elements of each format, which lives in the package of its name.
_ROOTS = {"olif": ("olif", "entry"), "lift": ("lift",)}


def format_named(name: str) -> Format:
    found: Format = import_module(f"{__name__}.{name}").FORMAT
    return found


def detect(path: Path) -> Format:
    """The format of a file, by its content."""
    root, line = root_name(path)
    for name, roots in _ROOTS.items():
        if root in roots:
            return format_named(name)
    if root == "lift-ranges":
        cause = "this file holds only LIFT ranges; load the LIFT file, which brings them along"
    else:
        known = " and ".join(name.upper() for name in _ROOTS)
        cause = f"unknown format: the root element is <{root}>, and termgraph reads {known}"
    raise InputError(path, cause, line)
