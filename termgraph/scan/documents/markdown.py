"""The running text of Markdown, without its code, its addresses and its front matter."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache, partial

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from termgraph.runtime.limits import DEEPEST
from termgraph.scan.documents.html import Elements
from termgraph.scan.documents.passages import Document, Place, Segment

_FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*\n(?=\S|\n[\w-]+ ?[:=])(.*?)\n(?:\1|\.\.\.)[ \t]*$", re.S | re.M
)
_LANGUAGE = re.compile(r"""^lang *[:=] *["']?([\w-]+)""", re.MULTILINE)
# MkDocs indents the text of a note or a tab. As an item of a list, that text is not taken for code.
_ADMONITION = re.compile(r'^( *)((?:!!!|\?\?\?\+?) [\w-]+|=== (?="))', re.MULTILINE)
# The content of a table's cell has lost the backslash before each bar.
_BEFORE_A_BAR = re.compile(r"(?=\|)")
_POSITION = "position"


def _note_position(state: StateInline, silent: bool) -> bool:
    """Put a token with the position before each part, since markdown-it keeps no columns."""
    if not silent:
        state.push(_POSITION, "", 0).meta["at"] = state.pos
    return False


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": DEEPEST}).enable(["table", "strikethrough"])
    parser.inline.ruler.before("text", _POSITION, _note_position)
    return parser


class _Alignment:
    """Finds the content of each block in the file. Its lines have lost prefixes such as `> `."""

    def __init__(self, text: str) -> None:
        self._lines = text.replace("\0", "\ufffd").split("\n")
        self._last = Place(0, 1)
        self._starts: list[int] = []
        self._places: list[Place] = []

    def move_to(self, block: Token, first_line: int) -> None:
        self._starts, self._places, start = [], [], 0
        for line, content in enumerate(block.content.removesuffix("\n").split("\n"), first_line):
            for part in _BEFORE_A_BAR.split(content):
                bare = part.lstrip()
                searched_from = self._last.column - 1 if line == self._last.line else 0
                found = max(self._lines[line - 1].find(bare, searched_from), searched_from)
                self._starts.append(start + len(part) - len(bare))
                self._places.append(Place(line, found + 1))
                self._last = Place(line, found + len(bare) + 1)
                start += len(part)
            start += 1

    def place_of(self, offset: int) -> Place:
        part = max(bisect_right(self._starts, offset) - 1, 0)
        line, column = self._places[part]
        return Place(line, column + offset - self._starts[part])


def read(document: Document) -> Iterator[Segment]:
    text, lang = document.text, None
    if front := _FRONT_MATTER.match(text):
        lang = stated[1] if (stated := _LANGUAGE.search(front[2])) else None
        text = "\n" * front[0].count("\n") + text[front.end() :]
    text = _ADMONITION.sub(lambda found: found[1] + "-   ".ljust(len(found[2]), "."), text)
    elements, alignment, line = Elements(document, lang), _Alignment(text), 1
    for block in _parser().parse(text):
        line = block.map[0] + 1 if block.map else line
        if block.type in ("inline", "html_block"):
            alignment.move_to(block, line)
            _add(elements, alignment, [block] if block.children is None else block.children, 0)
            elements.end_passage()
            elements.end_code(even_blocks=block.type == "inline")
    yield from elements.segments


def _add(elements: Elements, alignment: _Alignment, tokens: list[Token], start: int) -> None:
    """Add the text of some tokens, whose positions count from `start`."""
    at, is_address = start, False
    for token in tokens:
        if token.type == _POSITION:
            at = start + token.meta["at"]
        elif token.type in ("link_open", "link_close"):
            is_address = token.type == "link_open" and token.markup == "autolink"
        elif token.type in ("text", "text_special", "code_inline"):
            is_code = is_address or token.type == "code_inline"
            for part in _BEFORE_A_BAR.split(token.content):
                elements.add_text(part, alignment.place_of(at), is_code=is_code)
                at += len(part)
        elif token.type in ("softbreak", "hardbreak"):
            elements.add_text("\n", alignment.place_of(at))
        elif token.type in ("html_inline", "html_block"):
            starts = [at, *(at + found.end() for found in re.finditer("\n", token.content))]
            elements.feed(token.content, partial(_in_file, alignment, starts))
        elif token.type == "image":
            elements.end_passage()
            _add(elements, alignment, token.children or [], at + len("!["))
            elements.end_passage()


def _in_file(alignment: _Alignment, line_starts: list[int], place: Place) -> Place:
    return alignment.place_of(line_starts[place.line - 1] + place.column - 1)
