"""Parses a file with lxml, and hands its tree on in excerpts, so that memory stays bounded.

An excerpt is XML as lxml writes it. There, quotes, escapes and blanks in tags have one form.
"""

from collections.abc import Collection, Generator
from contextlib import closing
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

import numpy as np
from lxml import etree

from termgraph.errors import InputError
from termgraph.formats.xml.delimiters import mask
from termgraph.formats.xml.doctype import attributes_of
from termgraph.formats.xml.source import Source
from termgraph.formats.xml.syntax_errors import error_at_the_end, syntax_error
from termgraph.runtime.limits import DEEPEST, TOO_DEEP
from termgraph.tables.indices import Indices
from termgraph.text.xml_parsing import PushParser, XmlError, local_name

PART_SIZE = 1_000_000
# One more element stands for the document.
_DOCUMENT = b"<#document>%b</#document>"


class Excerpt(NamedTuple):
    xml: bytes
    masked: bytes
    lines: Indices
    """The line of each node."""
    new: range
    """The nodes to read now. Those before are the elements around them, which came earlier. The
    node after them is unfinished, and comes again."""


class Root(NamedTuple):
    """A document's root element."""

    name: str
    """Without any prefix."""
    namespace: str | None
    attributes: dict[str, str]
    line: int


def root_of(path: Path) -> Root:
    """Read a file only as far as its root element."""
    source = Source(path, None)
    with closing(_parsed(source, 0)) as steps:
        parser, root = next((x, root) for x, _ in steps if (root := x.root()) is not None)
    name, line = local_name(root), source.lines[len(_prolog(source, parser))]
    defaults = source.doctype.defaults(f"{root.prefix}:{name}" if root.prefix else name)
    return Root(name, root.nsmap.get(root.prefix), defaults | attributes_of(root), int(line))


def excerpts(source: Source, containers: Collection[str]) -> Generator[Excerpt, None, None]:
    """Yield a document, which is cut only between the children of elements with these names."""
    repeated = 0
    with closing(_parsed(source, PART_SIZE)) as steps:
        for parser, is_last in steps:
            if (root := parser.root()) is None:
                continue
            path = _last_descendants(source, root)
            around = list(takewhile(lambda node: local_name(node) in containers, path[:-1]))
            if not is_last and all(element[-1].getprevious() is None for element in around):
                continue
            prolog = [] if repeated else _prolog(source, parser)
            epilog = [*map(_written, root.itersiblings())][:-1] if is_last else []
            xml = _DOCUMENT % b"".join([*prolog, _written(root), *epilog])
            masked, starts, _ = mask(xml)
            count = len(starts)
            lines = np.concatenate([np.ones(repeated or 1, np.int64), source.lines])[:count]
            stop = count if is_last else count - _size(path[len(around)])
            yield Excerpt(xml, masked, lines, range(repeated, stop))

            source.lines = source.lines[stop - (repeated or 1) :]
            repeated = 1 + len(around)
            for element in around:
                del element[:-1]


def _parsed(source: Source, part_size: int) -> Generator[tuple[PushParser, bool], None, None]:
    """Yield the parser after each part, and whether the document has ended. Raises InputError."""
    parser = None
    try:
        with closing(source.parts(part_size)) as parts:
            for part, is_last in parts:
                parser = parser or PushParser(source.declaration)
                parser.feed(part)
                source.check_entities()
                if not is_last:
                    yield parser, False
    except XmlError as error:
        raise syntax_error(error, source) from None
    assert parser, "a file has at least one part"
    try:
        parser.finish()
    except XmlError as error:
        raise error_at_the_end(error, source, has_root=parser.root() is not None) from None
    if source.rest.strip(b" \t\n"):
        cause = "ill-formed XML: there is more text after the end of the root element"
        raise InputError(source.path, cause, source.line + _blank_lines(source.rest))
    yield parser, True


def _blank_lines(text: bytes) -> int:
    return text.count(b"\n", 0, len(text) - len(text.lstrip()))


def _last_descendants(source: Source, root: etree._Element) -> list[etree._Element]:
    """Return the root, its last child, the last child of that, and so on."""
    path = [root]
    while (last := next(path[-1].iterchildren(reversed=True), None)) is not None:
        path.append(last)
        if len(path) > 2 * DEEPEST:
            raise InputError(source.path, TOO_DEEP, int(source.lines[-_size(last)]))
        if not isinstance(last.tag, str):
            break
    return path


def _size(node: etree._Element) -> int:
    """Count a subtree's nodes. All are held, since lxml climbs to a held one to release a node."""
    return len(list(node.iter()))


def _prolog(source: Source, parser: PushParser) -> list[bytes]:
    nodes = takewhile(lambda node: not isinstance(node.tag, str), parser.top_nodes())
    prolog = [*map(_written, nodes)]
    if source.doctype_place is not None:
        prolog.insert(source.doctype_place, source.doctype.text.encode())
    return prolog


def _written(node: etree._Element) -> bytes:
    return etree.tostring(node, encoding="utf-8", xml_declaration=False)
