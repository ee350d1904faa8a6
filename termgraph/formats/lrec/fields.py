"""LREC's lines, fields and records.

A record's `layout` is a JSON list. Each item is the start of a line and the property that follows
it, or null for the child with the next position. A child's `layout` is the start of its line.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

SCHEME = "tag"
SEPARATOR = "%%"
# The name of the Extra that stands for a comment record, or for one of no known kind.
OTHER_RECORD = "record"
# Each kind of record, with the property that each of its single fields gives. The first tells it.
RECORDS = {
    "group": {"Group": "name"},
    "lexeme": {"Lexeme": "lemma", "At": "href", "Language": "lang"},
    "variant": {"Alternate": "value", "For": "for", "Of": "of", "Script": "transcription"},
    "inflection": {"Inflected": "value", "Of": "of"},
    "metadata": {
        "Title": "title",
        "Author": "creator",
        "Date": "created",
        "Language": "admin_lang",
    },
}
_FOLD = re.compile(r"(?<![ \t])[ \t]*\n[ \t]*")


@dataclass(slots=True)
class Field:
    """A line that is no field, such as a comment, has no `name`."""

    line: int
    name: str | None
    start: str
    written: str

    @property
    def value(self) -> str:
        text = self.written
        return (_FOLD.sub(" ", text) if "\n" in text else text).strip(" \t")


def records_in(chunks: Iterable[str]) -> Iterator[list[Field]]:
    record: list[Field] = []
    for number, line in enumerate(_lines(chunks), 1):
        name, colon, value = line.partition(" : ")
        if line.startswith("%") or not line.strip():
            if line.rstrip(" ") == SEPARATOR:
                yield record
                record = []
            else:
                record.append(Field(number, None, "", line))
        elif colon:
            record.append(Field(number, name.strip(), name + colon, value))
        elif line.endswith(" :") and line[:-2].isalpha():
            record.append(Field(number, line[:-2], line, ""))
        elif record and record[-1].name is not None:
            record[-1].written += "\n" + line
        else:
            record.append(Field(number, None, "", line))
    yield record


def _lines(chunks: Iterable[str]) -> Iterator[str]:
    rest = ""
    for chunk in chunks:
        *whole, last = chunk.split("\n")
        for line in whole:
            yield rest + line
            rest = ""
        rest += last
    if rest:
        yield rest
