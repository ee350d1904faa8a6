"""The running text of an HTML page, without its code, in the languages that it states."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from html import unescape
from html.parser import HTMLParser

from termgraph.scan.documents.passages import Document, PassageBuilder, Place, Segment

# These change how words look, and do not stand between them.
FORMATTING = frozenset(
    {"a", "abbr", "acronym", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font"}
    | {"i", "ins", "mark", "nobr", "q", "ruby", "s", "small", "span", "strike", "strong", "sub"}
    | {"time", "u", "wbr"}
)
INLINE_CODE = frozenset({"code", "kbd", "samp", "tt", "var"})
_NOT_TEXT = frozenset({"math", "pre", "rp", "rt", "script", "style", "svg", "textarea"})
_VOID = frozenset(
    {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source"}
    | {"track", "wbr"}
)
_ENDED_BY_THE_NEXT = frozenset({"dd", "dt", "li", "option", "p", "rp", "rt", "td", "th", "tr"})
_IN_A_LINE = FORMATTING | INLINE_CODE | {"br", "rp", "rt"}
# Two links, or a deletion and an insertion, are two words even with no space between them.
_SEPARATORS = {"br": " ", "a": "\u200b", "del": "\u200b", "ins": "\u200b"}
_TAG = re.compile(r"[\w-]+")
_REFERENCE = re.compile(r"(&#?\w{1,32};?)")


class Elements:
    """Follows which elements are open, and gathers the text within them into segments."""

    def __init__(self, document: Document, lang: str | None = None) -> None:
        self.segments: list[Segment] = []
        self._document = document
        self._builder = PassageBuilder(document.name)
        self._open: list[tuple[str, str | None]] = [("", lang)]
        self._counts: Counter[str] = Counter()
        self._in_code = self._in_no_text = 0

    def start(self, name: str, lang: str | None, place: Place) -> None:
        if name in _SEPARATORS:
            self.add_text(_SEPARATORS[name], place)
        if name in _ENDED_BY_THE_NEXT and name == self._open[-1][0]:
            self.end(name)
        around = self._open[-1][1]
        if name not in _IN_A_LINE or (lang or around) != around:
            self.end_passage()
        if name not in _VOID:
            self._open.append((name, lang or around))
            self._count(name, 1)

    def end(self, name: str) -> None:
        is_open = self._counts[name] > 0
        while is_open:
            last, lang = self._open[-1]
            if last not in _IN_A_LINE or lang != self._open[-2][1]:
                self.end_passage()
            self._open.pop()
            self._count(last, -1)
            is_open = last != name

    def end_code(self, *, even_blocks: bool) -> None:
        """End what is open and hides text. In Markdown, `<var>` often stands for a name."""
        for name in INLINE_CODE | _NOT_TEXT if even_blocks else INLINE_CODE:
            while self._counts[name]:
                self.end(name)

    def add_text(self, text: str, place: Place, *, is_code: bool = False) -> None:
        if not self._in_no_text:
            self._builder.add(text, place, is_code=is_code or self._in_code > 0)

    def end_passage(self) -> None:
        if not self._builder.is_blank:
            lang = self._document.source_language(self._open[-1][1])
            self.segments.append(Segment(self._builder.take(lang)))
        self._builder = PassageBuilder(self._document.name)

    def feed(self, html: str, in_file: Callable[[Place], Place] = lambda place: place) -> None:
        """Read some HTML. `in_file` gives the place in the file of a place in that HTML."""
        try:
            _Parser(html, self, in_file).run()
        except AssertionError as error:
            # Some versions of Python refuse a marked section such as `<![x[` in this way.
            raise self._document.error(f"the HTML cannot be read: {error}") from None

    def _count(self, name: str, step: int) -> None:
        self._counts[name] += step
        self._in_code += step * (name in INLINE_CODE)
        self._in_no_text += step * (name in _NOT_TEXT)


class _Parser(HTMLParser):
    def __init__(self, html: str, elements: Elements, in_file: Callable[[Place], Place]) -> None:
        super().__init__(convert_charrefs=False)
        self._html, self._lines = html, html.split("\n")
        self._elements, self._in_file = elements, in_file

    def run(self) -> None:
        # The parser does not tell how long a character reference is, so it is to see none.
        self.feed(self._html.replace("&", " "))
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = dict(attrs)
        line, offset = self.getpos()
        place = self._in_file(Place(line, offset + 1))
        lang = (given.get("lang") or given.get("xml:lang") or "").strip()
        # A template has a variable there, which states no language.
        self._elements.start(tag, lang if _TAG.fullmatch(lang) else None, place)

    def handle_endtag(self, tag: str) -> None:
        self._elements.end(tag)

    def handle_data(self, data: str) -> None:
        first, offset = self.getpos()
        parts = data.split("\n")
        for line, part in enumerate(parts, first):
            written = self._lines[line - 1][offset : offset + len(part)]
            line_end = "\n" * (line < first + len(parts) - 1)
            for piece in filter(None, _REFERENCE.split(written + line_end)):
                self._elements.add_text(unescape(piece), self._in_file(Place(line, offset + 1)))
                offset += len(piece)
            offset = 0


def read(document: Document) -> Iterator[Segment]:
    elements = Elements(document)
    elements.feed(document.text)
    elements.end_passage()
    yield from elements.segments
