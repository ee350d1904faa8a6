"""The file formats. Each reads a file into the graph and writes it back, and knows no engine."""

from contextlib import closing
from importlib import import_module
from pathlib import Path

from termgraph.errors import InputError
from termgraph.formats.base import Format
from termgraph.formats.xml.decoding import text_chunks
from termgraph.formats.xml.parser import root_name
from termgraph.rdf.syntaxes import syntax_of

# The root elements of each format, which lives in the package of its name.
_ROOTS = {"olif": ("olif", "entry"), "lift": ("lift",)}
NAMES = tuple(_ROOTS)


def format_named(name: str) -> Format:
    found: Format = import_module(f"{__name__}.{name}").FORMAT
    return found


def detect(path: Path) -> str:
    """The name of a file's format, or of its RDF syntax, by its content."""
    with closing(text_chunks(path)) as chunks:
        if syntax := syntax_of(next(chunks)):
            return syntax
    root, line = root_name(path)
    if root == "RDF":
        return "rdfxml"
    for name, roots in _ROOTS.items():
        if root in roots:
            return name
    if root == "lift-ranges":
        cause = "this file holds only LIFT ranges; load the LIFT file, which brings them along"
    else:
        known = f"{', '.join(map(str.upper, NAMES))} and RDF"
        cause = f"unknown format: the root element is <{root}>, and termgraph reads {known}"
    raise InputError(path, cause, line)
