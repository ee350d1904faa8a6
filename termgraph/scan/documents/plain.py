"""Plain text, in which blank lines separate the passages."""

import re
from collections.abc import Iterator

from termgraph.scan.documents.passages import START, Document, Segment, whole_passage

_BLANK_LINES = re.compile(r"(\n\s*\n)")


def read(document: Document) -> Iterator[Segment]:
    place = START
    for part in _BLANK_LINES.split(document.text):
        if part.strip():
            lang = document.source_language(None)
            yield Segment(whole_passage(document.name, lang, part, place))
        place = place.after(part)
