"""A document's running text, with the line and the column that each of its characters came from."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from termgraph.errors import InputError
from termgraph.runtime.notices import Notices
from termgraph.text.languages import is_same_language
from termgraph.text.tokens import NO_WORD


class Place(NamedTuple):
    """A line and a column, which both count from 1."""

    line: int
    column: int


START = Place(1, 1)


class Passage(NamedTuple):
    """A paragraph, a heading, a cell, or one side of a translation."""

    file: str
    lang: str
    text: str
    searched: str
    """As long as `text`, with signs that match no term in place of its code."""
    starts: list[int]
    """Where in `text` each piece starts. The characters of a piece are neighbours in the file."""
    places: list[Place]

    def place_of(self, offset: int) -> Place:
        piece = bisect_right(self.starts, offset) - 1
        line, column = self.places[piece]
        return Place(line, column + offset - self.starts[piece])

    @property
    def is_blank(self) -> bool:
        return not self.text.strip()


class Segment(NamedTuple):
    """A passage, and its translations if it is from a file of translations."""

    source: Passage
    targets: list[Passage] | None = None


@dataclass(frozen=True)
class Document:
    """A text to read, with the languages that the user has given for it."""

    name: str
    text: str
    lang: str | None = None
    to: str | None = None
    notices: Notices = field(default_factory=Notices)

    def source_language(self, stated: str | None) -> str:
        if lang := stated or self.lang:
            return lang
        raise self.error("the language of the text is not known; give it with --lang")

    def target_language(self, stated: str | None) -> str:
        if stated and self.to and not is_same_language(stated, self.to):
            kind = f"the file says that its translations are in {stated!r}"
            if kind not in self.notices:
                self.notices.add(kind, "--to is ignored")
        if lang := stated or self.to:
            return lang
        raise self.error("the language of the translation is not known; give it with --to")

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(Path(self.name), cause, line)


Reader = Callable[[Document], Iterator[Segment]]


class PassageBuilder:
    """Joins the pieces of text that stand between a file's markup."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._start_anew()

    def add(self, text: str, place: Place, *, is_code: bool = False) -> None:
        self._texts.append(text)
        self._searched.append(NO_WORD * len(text) if is_code else text)
        for line in text.split("\n"):
            self._starts.append(self._length)
            self._places.append(place)
            self._length += len(line) + 1
            place = Place(place.line + 1, 1)
        self._length -= 1

    @property
    def is_blank(self) -> bool:
        return not any(text.strip(f" \t\n\xa0\u200b{NO_WORD}") for text in self._searched)

    def take(self, lang: str) -> Passage:
        """Return the passage, and start the next."""
        text, searched = "".join(self._texts), "".join(self._searched)
        passage = Passage(self._file, lang, text, searched, self._starts, self._places)
        self._start_anew()
        return passage

    def _start_anew(self) -> None:
        self._texts: list[str] = []
        self._searched: list[str] = []
        self._starts: list[int] = []
        self._places: list[Place] = []
        self._length = 0


def whole_passage(file: str, lang: str, text: str, place: Place = START) -> Passage:
    if "\n" not in text:
        return Passage(file, lang, text, text, [0], [place])
    builder = PassageBuilder(file)
    builder.add(text, place)
    return builder.take(lang)
