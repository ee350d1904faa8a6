"""Parses XML on demand into a light tree that keeps everything a round trip needs.

Expat is used bare because it reports names as written, exact lines in files of any length, and
entity references unexpanded. It is given no way to fetch anything.
"""

import re
from collections.abc import Callable, Generator, Iterator, Sized
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple, cast
from xml.parsers import expat

from termgraph.errors import InputError
from termgraph.formats.common.decoding import text_chunks
from termgraph.formats.xml.error_hints import error_hint
from termgraph.runtime.limits import DEEPEST, LONGEST_TEXT, TOO_DEEP, TOO_LONG

# Name, attributes, line, content. Plain tuples, since a large file has millions.
Element = tuple[str, dict[str, str], int, "Content"]
Content = list[str | Element]

# Other nodes are elements named `#` and their kind, with their own name as an attribute.
COMMENT, INSTRUCTION, ENTITY, DOCTYPE = "#comment", "#instruction", "#entity", "#doctype"
# Stands for elements that a short cut has read. Its content is what the short cut returned.
READ = "#read"
BLANKS = " \t\r\n"

_PREDEFINED = {"amp", "lt", "gt", "quot", "apos"}
_REFERENCE = re.compile(r"&([^#;]+);")
_ENDS_EARLY = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    )
}
_MISMATCH = expat.errors.codes[expat.errors.XML_ERROR_TAG_MISMATCH]


class ShortCut(NamedTuple):
    """A faster way to read some children of one element, which keeps them from expat."""

    content: Content
    end_tag: str
    read: Callable[[list[str], int, int], tuple[Sized, int]]
    """Given children's texts without their end tags, the index of one, and its line.

    Returns as many from there on as it knows to be well-formed, and the line after them.
    """


class Parser:
    """Grows `document` as its content is asked for. Raises InputError on ill-formed XML."""

    def __init__(self, path: Path, chunks: Generator[str, None, None] | None = None) -> None:
        self.path = path
        self.short_cut: ShortCut | None = None
        self.document: Content = []
        self.doctype: str | None = None
        self.standalone: str | None = None
        self._chunks = chunks or text_chunks(path)
        self._open = [self.document]
        self._doctype_parts: list[str] | None = None
        self._in_subset = False
        self._begun = False
        self._unparsed = ""
        self._parsed_bytes = 0
        self._skipped_lines = 0
        self._ended = False
        self._expat = self._create_expat()

    def close(self) -> None:
        self._chunks.close()
        # The handlers refer back to the parser, which would keep the tree until a collection.
        self.short_cut = None
        del self._expat

    def items(self, content: Content) -> Iterator[tuple[int, str | Element]]:
        """Enumerate an element's content. A child may be unfinished when it is yielded."""
        at = 0
        while True:
            while at == len(content) and self._is_open(content):
                self._feed()
            if at == len(content):
                return
            yield at, content[at]
            at += 1

    def finish(self, content: Content) -> None:
        """Parse on until this content is complete."""
        while self._is_open(content):
            self._feed()

    def root(self) -> Element:
        items = (item for _, item in self.items(self.document))
        return next(item for item in items if not isinstance(item, str) and item[0][0] != "#")

    def _is_open(self, content: Content) -> bool:
        return not self._ended and id(content) in map(id, self._open)

    def _feed(self) -> None:
        chunk = next(self._chunks, None)
        text, self._unparsed = self._unparsed + (chunk or ""), ""
        if not self._begun:
            # Blank lines before the declaration are an error in XML, but a harmless one.
            blanks = text[: len(text) - len(text.lstrip(BLANKS))]
            self._skipped_lines += blanks.count("\n")
            text = text[len(blanks) :]
            self._begun = bool(text)
        # An internal DTD subset can change how attribute values are read.
        if chunk is not None and self.short_cut and "[" not in (self.doctype or ""):
            self._feed_children(text, self.short_cut)
        else:
            self._parse(text, is_last=chunk is None)
        if chunk is None:
            self._ended = True
            if self.doctype:
                _check_attribute_entities(self.path)

    def _feed_children(self, text: str, short_cut: ShortCut) -> None:
        content, end_tag, read = short_cut
        *pieces, rest = text.split(end_tag)
        # XML bars these. In a short cut's patterns, they would be slow to compile.
        at, is_plain = 0, "\ufffe" not in text and "\uffff" not in text
        while at < len(pieces):
            line = is_plain and self._line_between_children(content)
            while line and at < len(pieces) and (found := read(pieces, at, line))[0]:
                content.append((READ, {}, 0, cast(Content, found[0])))
                self._skipped_lines += found[1] - line
                at, line = at + len(found[0]), found[1]
            if at < len(pieces):
                self._parse(pieces[at] + end_tag)
                at += 1
        if pieces:
            self._unparsed = rest
        else:
            self._parse(rest)

    def _line_between_children(self, content: Content) -> int | None:
        """The line, if expat stands just after a child of this element with nothing pending."""
        is_after_child = self._open[-1] is content and content and not isinstance(content[-1], str)
        if is_after_child and self._expat.CurrentByteIndex == self._parsed_bytes:
            return self._expat.CurrentLineNumber + self._skipped_lines
        return None

    def _parse(self, text: str, *, is_last: bool = False) -> None:
        self._parsed_bytes += len(text.encode())
        try:
            self._expat.Parse(text, is_last)
        except expat.ExpatError as error:
            line = error.lineno + self._skipped_lines
            raise InputError(self.path, self._explain(error, line), line) from None
        self._check_limits()

    def _check_limits(self) -> None:
        """After each chunk, so that no file can fill the memory before it is refused."""
        line = self._expat.CurrentLineNumber + self._skipped_lines
        content = self._open[-1]
        # The reader has the exact limit, which does not count the elements around a record.
        if len(self._open) > 3 * DEEPEST:
            raise InputError(self.path, TOO_DEEP, line)
        if content and isinstance(content[-1], str) and len(content[-1]) > LONGEST_TEXT:
            raise InputError(self.path, TOO_LONG, line - content[-1].count("\n"))
        # An attribute or a comment reaches no handler until it ends.
        if self._parsed_bytes - self._expat.CurrentByteIndex > LONGEST_TEXT:
            raise InputError(self.path, TOO_LONG, line)

    def _create_expat(self) -> expat.XMLParserType:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.specified_attributes = True
        stack = self._open
        push, pop = stack.append, stack.pop

        def start(name: str, attributes: dict[str, str]) -> None:
            content: Content = []
            line = parser.CurrentLineNumber + self._skipped_lines
            stack[-1].append((name, attributes, line, content))
            push(content)

        def end(_name: str) -> None:
            pop()

        def text(data: str) -> None:
            content = stack[-1]
            if content and isinstance(last := content[-1], str):
                content[-1] = last + data
            else:
                content.append(data)

        parser.StartElementHandler = start
        parser.EndElementHandler = end
        parser.CharacterDataHandler = text
        parser.CommentHandler = self._comment
        parser.ProcessingInstructionHandler = self._instruction
        parser.XmlDeclHandler = self._declaration
        parser.DefaultHandler = self._other
        return parser

    def _add(self, kind: str, name: str | None, value: str | None) -> None:
        line = self._expat.CurrentLineNumber + self._skipped_lines
        self._open[-1].append(
            (kind, {"name": name} if name else {}, line, [value] if value else [])
        )

    def _declaration(self, _version: str, _encoding: str | None, standalone: int) -> None:
        self.standalone = {1: "yes", 0: "no"}.get(standalone)

    def _comment(self, text: str) -> None:
        if self._doctype_parts is None:
            self._add(COMMENT, None, text)
        else:
            self._doctype_parts.append(f"<!--{text}-->")

    def _instruction(self, target: str, text: str) -> None:
        if self._doctype_parts is None:
            self._add(INSTRUCTION, target, text)
        else:
            self._doctype_parts.append(f"<?{target} {text}?>")

    def _other(self, token: str) -> None:
        """Expat hands over the DOCTYPE token by token, and entity references whole."""
        if token == "<!DOCTYPE":
            self._doctype_parts = [token]
        elif self._doctype_parts is not None:
            self._doctype_parts.append(token)
            if token in ("[", "]"):
                self._in_subset = token == "["
            elif token == ">" and not self._in_subset:
                self.doctype = "".join(self._doctype_parts)
                self._doctype_parts = None
                self._add(DOCTYPE, None, self.doctype)
        elif token.startswith("&"):
            self._add(ENTITY, token[1:-1], None)

    def _explain(self, error: expat.ExpatError, error_line: int) -> str:
        if error.code not in _ENDS_EARLY and (hint := error_hint(self.path, error_line)):
            return hint
        if len(self._open) == 1:
            begun = any(not isinstance(i, str) and i[0][0] != "#" for i in self.document)
            if error.code in _ENDS_EARLY and not begun:
                return "the file is cut short: it ends before its root element"
            if (error.lineno, error.offset) == (1, 0):
                return "this is not XML, and so not a format that termgraph reads"
        else:
            name, _, line, _ = cast(Element, self._open[-2][-1])
            if error.code in _ENDS_EARLY:
                return f"the file is cut short: it ends inside <{name}>, opened on line {line}"
            if error.code == _MISMATCH:
                return f"ill-formed XML: the end tag does not match <{name}> of line {line}"
        cause = expat.ErrorString(error.code).replace(
            "not well-formed (invalid token)",
            "a character that is not allowed here (a bare & or <, or a missing quote?)",
        )
        offset = _offset_of_error(self.path) if self.short_cut else error.offset
        return f"ill-formed XML at column {offset + 1}: {cause}"


def _offset_of_error(path: Path) -> int:
    """The first error's place in its line, which a parser that skipped some text cannot know."""
    parser = expat.ParserCreate()
    with suppress(expat.ExpatError):
        _parse_whole(parser, path)
    return parser.ErrorColumnNumber


def _parse_whole(parser: expat.XMLParserType, path: Path) -> None:
    with closing(text_chunks(path)) as chunks:
        for number, text in enumerate(chunks):
            parser.Parse(text if number else text.lstrip(BLANKS))
    parser.Parse("", True)


def _check_attribute_entities(path: Path) -> None:
    """Refuse attribute values that rest on an external DTD, which expat would quietly shorten."""
    parser = expat.ParserCreate()
    values: dict[str, str] = {}
    checked = set(_PREDEFINED)

    def declare(name: str, is_parameter: bool, value: str | None, *_source: str | None) -> None:
        if not is_parameter:
            values.setdefault(name, value or "")

    def inspect(token: str) -> None:
        is_start_tag = token[0] == "<" and token[1:2] not in "!?"
        pending = _REFERENCE.findall(token) if is_start_tag else []
        while pending:
            name = pending.pop()
            if name in checked:
                continue
            if name not in values:
                cause = f"an attribute uses the entity &{name}; which the file does not declare"
                raise InputError(path, f"{cause} (no DTD is read)", parser.CurrentLineNumber)
            checked.add(name)
            pending += _REFERENCE.findall(values[name])

    parser.EntityDeclHandler = declare
    parser.CharacterDataHandler = lambda _text: None
    parser.DefaultHandler = inspect
    _parse_whole(parser, path)


def root_element(path: Path) -> Element:
    """A document's root element, with only the start of its content."""
    with closing(Parser(path)) as parser:
        return parser.root()
