"""Plain text, in which blank lines separate the passages."""

import re
from collections.abc import Iterator

from termgraph.scan.documents.passages import Document, Place, Segment, whole_passage

_BLANK_LINES = re.compile(r"(\n\s*\n)")


def read(document: Document) -> Iterator[Segment]:
    lang, line = document.source_language(None), 1
    for part in _BLANK_LINES.split(document.text):
        if part.strip():
            yield Segment(whole_passage(document.name, lang, part, Place(line, 1)))
        line += part.count("\n")
