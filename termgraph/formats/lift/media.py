"""The recordings, pictures and linked files that a LIFT lexicon refers to."""

import re
from collections.abc import Iterator
from html import unescape

import pyarrow.compute as pc

from termgraph.formats.base import MediaReference
from termgraph.formats.common.media import local_reference
from termgraph.tables.columns import mask_of
from termgraph.tables.graph import Graph, Row, rows_of
from termgraph.text.languages import is_audio

# FieldWorks and WeSay write only a file's name, and keep the file in a folder for its kind.
_FOLDERS = {
    "audio": ("audio", "pictures", "others"),
    "illustration": ("pictures", "audio", "others"),
    "link": ("others",),
}
_WRITTEN = (("Entry", "lemma"), ("Form", "value"), ("Text", "value"))
_LINKED_FILE = r"""href=["'](file:[^"']+|others[/\\][^"']+)"""


def media(graph: Graph) -> Iterator[MediaReference]:
    for row, kind, href in _references(graph):
        yield from local_reference(row, href, _FOLDERS[kind])


def _references(graph: Graph) -> Iterator[tuple[Row, str, str]]:
    for row in rows_of(graph.select("Media", "id", "line", "kind", "href")):
        yield row, row["kind"], row.get("href") or ""
    for label, column in _WRITTEN:
        texts = graph.select(label, "id", "line", "lang", column, "markup")
        # In an audio writing system, the text is the name of a sound file.
        for row in rows_of(texts.filter(mask_of(texts["lang"], is_audio))):
            yield row, "audio", row.get(column) or ""
        for row in rows_of(texts.filter(pc.match_substring_regex(texts["markup"], _LINKED_FILE))):
            yield from ((row, "link", unescape(x)) for x in re.findall(_LINKED_FILE, row["markup"]))
