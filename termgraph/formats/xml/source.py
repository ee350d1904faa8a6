"""Cuts a file's text into parts for the parser, and notes what lxml does not keep.

That is the line on which each node starts, which libxml2 knows only up to line 65,535, and the
DOCTYPE and the root's start tag as they are written.
"""

import re
from collections import Counter
from collections.abc import Generator, Iterator
from contextlib import closing
from pathlib import Path

import numpy as np

from termgraph.errors import InputError
from termgraph.formats.common.decoding import text_chunks
from termgraph.formats.xml.delimiters import DOCTYPE, TAG, mask, places_of
from termgraph.formats.xml.doctype import Doctype
from termgraph.runtime.limits import LONGEST_TEXT, TOO_LONG
from termgraph.runtime.progress import Advance

# Blank lines before the declaration are an error in XML, but a harmless one.
_DECLARATION = re.compile(rb"([ \t\n]*)(<\?xml\s.*?\?>)?", re.DOTALL)
_STANDALONE = re.compile(rb"standalone\s*=\s*.(yes|no)")
_NAME = re.compile(rb"""([^\s=<>/]+)(?:\s*=\s*(?:"[^"]*"|'[^']*'))?""")


class Source:
    """One file's text. Its attributes are filled in as its `parts` are read."""

    def __init__(self, path: Path, advance: Advance | None) -> None:
        self.path = path
        self.declaration = b""
        self.doctype = Doctype()
        self.doctype_place: int | None = None
        """How many comments and instructions come before the DOCTYPE."""
        self.root_names: list[str] = []
        """The names of the root and its attributes, in order. lxml puts namespaces first."""
        self.lines = np.empty(0, np.int64)
        """The line of each node. The parser removes those that it has handed on."""
        self.line = 1
        """The line on which the parts so far end."""
        self.rest = b""
        """What follows the last whole tag of the file."""
        self.entities: dict[tuple[str, bool], int] = {}
        """Each entity that is used, whether in an attribute, and the line of its first such use."""
        self.entity_counts: Counter[str] = Counter()
        self._advance = advance

    @property
    def standalone(self) -> str | None:
        found = _STANDALONE.search(self.declaration)
        return found[1].decode() if found else None

    def parts(self, size: int) -> Generator[tuple[bytes, bool], None, None]:
        """Yield the text after the declaration as UTF-8, in parts, and whether each is the last."""
        with closing(text_chunks(self.path, self._advance)) as chunks:
            for number, (block, is_last) in enumerate(_blocks(chunks, size)):
                text = self.rest + block if number else self._without_declaration(block)
                yield self._next_part(text, is_last), is_last

    def check_entities(self) -> None:
        """Refuse an entity that cannot be expanded. libxml2 would drop it from an attribute."""
        for (name, in_attribute), line in self.entities.items():
            try:
                self.doctype.expand(name, in_attribute=in_attribute)
            except ValueError as error:
                raise InputError(self.path, str(error), line) from None

    def _without_declaration(self, text: bytes) -> bytes:
        found = _DECLARATION.match(text)
        assert found
        self.declaration = found[2] or b""
        if not self.declaration and text[found.end() :][:1] not in b"<":
            raise InputError(
                self.path, "this file is not XML, nor in any other format that termgraph reads", 1
            )
        self.line += self.declaration.count(b"\n")
        return found[1] + text[found.end() :]

    def _next_part(self, text: bytes, is_last: bool) -> bytes:
        masked, starts, entities = mask(text)
        self._check_length(text, masked)
        end = max(masked.rfind(b"<"), 0)
        if is_last and (tag := TAG.match(masked, end)):
            end = tag.end()
        part, self.rest = text[:end], text[end:]

        starts, line_ends = starts[starts < end], places_of(part, ord("\n"))
        if not self.root_names:
            self._note_prolog(part, starts.tolist())
        for name, in_attribute, place in entities:
            if place < end:
                line = self.line + int(line_ends.searchsorted(place))
                self.entities.setdefault((name, in_attribute), line)
                self.entity_counts[name] += 1
        self.lines = np.concatenate([self.lines, self.line + np.searchsorted(line_ends, starts)])
        self.line += len(line_ends)
        return part

    def _check_length(self, text: bytes, masked: bytes) -> None:
        """Only the first node of a text can be longer than a block."""
        first = text[: end if (end := masked.find(b"<", 1)) > 0 else len(text)]
        if len(first) > LONGEST_TEXT and len(first.decode()) > LONGEST_TEXT:
            raise InputError(self.path, TOO_LONG, self.line)

    def _note_prolog(self, part: bytes, starts: list[int]) -> None:
        for place, start in enumerate(starts, len(self.lines)):
            if found := DOCTYPE.match(part, start):
                self.doctype, self.doctype_place = Doctype(found[0].decode()), place
            elif part[start + 1 : start + 2] not in b"!?" and (tag := TAG.match(part, start)):
                self.root_names = [name.decode() for name in _NAME.findall(tag[0])]
                return


def _blocks(chunks: Iterator[str], size: int) -> Iterator[tuple[bytes, bool]]:
    """Join chunks until they have this size, and tell of each block whether it is the last."""
    block: list[bytes] = []
    for chunk in chunks:
        if sum(map(len, block)) > size:
            yield b"".join(block), False
            block.clear()
        block.append(chunk.encode(errors="surrogatepass"))
    yield b"".join(block), True
