"""LREC's lines, fields and records.

A record's `layout` is a JSON list. Each item is the start of a line and the property that follows
it, or null for the child with the next position. A child's `layout` is the start of its line.
A separator with spaces after it is an item of the next record, whose "property" is `%%`.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from termgraph.errors import LimitError
from termgraph.runtime.limits import LONGEST_TEXT, TOO_LONG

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
    """One field of a record. A line that is no field, such as a comment, has no `name`."""

    line: int
    name: str | None
    start: str
    written: str

    @property
    def value(self) -> str:
        text = self.written
        return (_FOLD.sub(" ", text) if "\n" in text else text).strip(" \t")


def records_in(chunks: Iterable[str]) -> Iterator[tuple[str, list[Field]]]:
    """Each record's fields, after the separator that it follows."""
    separator = SEPARATOR
    record: list[Field] = []
    folded: list[str] = []
    length = 0
    for number, line in enumerate(_lines(chunks), 1):
        field = _field(number, line)
        if field is None and record and record[-1].name is not None:
            folded.append(line)
            if (length := length + len(line)) > LONGEST_TEXT:
                raise LimitError(TOO_LONG, record[-1].line)
            continue
        if folded:
            record[-1].written = "\n".join((record[-1].written, *folded))
            folded, length = [], 0
        if line.rstrip(" ") == SEPARATOR:
            yield separator, record
            separator, record = line, []
        else:
            record.append(field or Field(number, None, "", line))
    if folded:
        record[-1].written = "\n".join((record[-1].written, *folded))
    yield separator, record


def _field(number: int, line: str) -> Field | None:
    """None for a line that may go on from the one before."""
    if line.startswith("%") or not line.strip():
        return Field(number, None, "", line)
    name, colon, value = line.partition(" : ")
    if colon and name.strip():
        return Field(number, name.strip(), name + colon, value)
    if line.endswith(" :") and line[:-2].isalpha():
        return Field(number, line[:-2], line, "")
    return None


def _lines(chunks: Iterable[str]) -> Iterator[str]:
    rest, number = "", 1
    for chunk in chunks:
        *whole, last = chunk.split("\n")
        for line in whole:
            yield rest + line
            rest = ""
        rest += last
        number += len(whole)
        if len(rest) > LONGEST_TEXT:
            raise LimitError(TOO_LONG, number)
    if rest:
        yield rest
