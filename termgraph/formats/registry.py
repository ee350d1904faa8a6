"""The file formats. Each reads a file into the graph and writes it back, and knows no engine."""

import re
from contextlib import closing, suppress
from importlib import import_module
from pathlib import Path

from termgraph.errors import InputError
from termgraph.formats.base import Format
from termgraph.formats.common.decoding import text_chunks
from termgraph.formats.xml.parser import root_element
from termgraph.rdf.syntaxes import syntax_of

# The root elements of each format, which lives in the package of its name.
_ROOTS = {
    "olif": ("olif", "entry"),
    "lift": ("lift",),
    "tbx": ("martif", "tbx"),
    "glossxml": ("Lexicon",),
}
NAMES = (*_ROOTS, "lrec", "pml")
PML_NAMESPACE = "http://ufal.mff.cuni.cz/pdt/pml/"
_LREC = re.compile(
    r"(?i)(?:\s|%.*)*+(?:title|subtitle|author|date|language|description|splash|frontmatter|note"
    r"|group|lexeme) +: "
)
_COMPANIONS = {
    "lift-ranges": "this file holds only LIFT ranges; load the LIFT file, which brings them along",
    "pml_schema": "this is a PML schema; load an instance of it, which brings it along",
}


def format_named(name: str) -> Format:
    found: Format = import_module(f"{__package__}.{name}").FORMAT
    return found


def is_companion(path: Path) -> bool:
    """Whether a file holds LIFT ranges or a PML schema, and so is only a part of a lexicon."""
    with suppress(InputError, OSError):
        if not path.is_file():
            return False
        return root_element(path)[0].rpartition(":")[2] in _COMPANIONS
    return path.suffix.lower() == ".lift-ranges"


def detect(path: Path) -> str:
    """The name of a file's format, or of its RDF syntax, by its content."""
    with closing(text_chunks(path)) as chunks:
        head = next(chunks)
    if found := "lrec" if _LREC.match(head) else syntax_of(head):
        return found
    name, attributes, line, _ = root_element(path)
    prefix, colon, root = name.rpartition(":")
    if attributes.get(f"xmlns{colon}{prefix}") == PML_NAMESPACE:
        return "pml"
    if root == "RDF":
        return "rdfxml"
    for name, roots in _ROOTS.items():
        if root in roots:
            return name
    known = "OLIF, LIFT, TBX, GlossXML, LREC, PML and RDF"
    unknown = f"unknown format: the root element is <{root}>, and termgraph reads {known}"
    raise InputError(path, _COMPANIONS.get(root, unknown), line)
