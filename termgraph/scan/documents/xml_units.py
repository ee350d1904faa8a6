"""Reads the translation units of an XML file. It uses Expat, since lxml keeps no columns."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from html import unescape
from typing import NamedTuple
from xml.parsers import expat

from termgraph.runtime.limits import DEEPEST, TOO_DEEP
from termgraph.scan.documents.passages import Document, PassageBuilder, Place
from termgraph.text.tokens import NO_WORD

_PART_SIZE = 1 << 16
# The inline elements of XLIFF and TMX that stand for the original's formatting, and for its other
# code. Any other inline element only encloses words.
_FORMATTING = frozenset({"bpt", "ept", "bx", "ex", "it", "sc", "ec"})
_PLACEHOLDERS = frozenset({"ph", "x", "ut", "cp"})
_ENDS_EARLY = (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)


class Text(NamedTuple):
    text: str
    place: Place


@dataclass
class Element:
    name: str
    """Without any prefix."""
    attributes: dict[str, str]
    place: Place
    inherited: dict[str, str]
    """Its own attributes, and those of the elements around it."""
    content: "list[Element | Text]" = field(default_factory=list)

    def children(self, name: str) -> "list[Element]":
        return [x for x in self.content if isinstance(x, Element) and x.name == name]

    def descendants(self) -> "Iterator[Element]":
        for child in self.content:
            if isinstance(child, Element):
                yield child
                yield from child.descendants()


def units(document: Document, root: str, names: Collection[str]) -> Iterator[Element]:
    """Yield each element that has one of these names, whole. Raises InputError."""
    builder = _TreeBuilder(document, root, names)
    for start in range(0, len(document.text), _PART_SIZE):
        yield from builder.feed(document.text[start : start + _PART_SIZE])
    yield from builder.feed("")


def words_of(element: Element, builder: PassageBuilder) -> PassageBuilder:
    """Add an element's text to a passage, without the code that its inline elements hold."""
    stated = element.inherited
    is_protected = stated.get("translate") == "no" or stated.get("mtype") == "protected"
    for part in element.content:
        if isinstance(part, Text):
            builder.add(part.text, part.place, is_code=is_protected)
        elif part.name in _PLACEHOLDERS:
            builder.add(NO_WORD, part.place)
        elif part.name not in _FORMATTING and part.attributes.get("mtype") != "x-sdl-deleted":
            words_of(part, builder)
    return builder


class _TreeBuilder:
    def __init__(self, document: Document, root: str, names: Collection[str]) -> None:
        self._document, self._root, self._names = document, root, names
        self._open: list[Element] = []
        self._open_units = 0
        self._ended: list[Element] = []
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text
        # Only a DTD that is not read can define such an entity, and those are HTML's in practice.
        self._parser.SkippedEntityHandler = lambda name, _: self._text(unescape(f"&{name};"))

    def feed(self, text: str) -> list[Element]:
        """Parse a part of the document, or end it with an empty one. Returns the new units."""
        try:
            self._parser.Parse(text, not text)
        except expat.ExpatError as error:
            fault = expat.ErrorString(error.code)
            cause = f"ill-formed XML at column {error.offset + 1}: {fault}"
            if fault in _ENDS_EARLY and self._open:
                name, line = self._open[-1].name, self._open[-1].place.line
                cause = f"the file is cut short: it ends inside <{name}>, opened on line {line}"
            raise self._document.error(cause, error.lineno) from None
        ended, self._ended = self._ended, []
        return ended

    def _place(self) -> Place:
        return Place(self._parser.CurrentLineNumber, self._parser.CurrentColumnNumber + 1)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self._open[-1] if self._open else None
        inherited = parent.inherited | attributes if parent else attributes
        element = Element(tag.rpartition(":")[2], attributes, self._place(), inherited)
        if parent is None and element.name != self._root:
            cause = f"the root element is <{tag}>, and not <{self._root}>"
            raise self._document.error(cause, element.place.line)
        if len(self._open) >= DEEPEST:
            raise self._document.error(TOO_DEEP, element.place.line)
        if parent and self._open_units:
            parent.content.append(element)
        self._open.append(element)
        self._open_units += element.name in self._names

    def _end(self, _tag: str) -> None:
        if (element := self._open.pop()).name in self._names:
            self._open_units -= 1
            self._ended.append(element)

    def _text(self, text: str) -> None:
        if self._open_units:
            self._open[-1].content.append(Text(text, self._place()))
