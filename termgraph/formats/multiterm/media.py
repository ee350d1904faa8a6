"""The pictures and recordings that a MultiTerm export refers to."""

import re
from collections.abc import Iterator
from pathlib import PurePath

from termgraph.formats.base import MediaReference
from termgraph.formats.common.media import local_reference
from termgraph.tables.graph import Graph, rows_of

_RECORDING = re.compile(r"(?i)\.(?:wav|mp3|m4a|ogg|opus|flac|wma)\s*$")


def kind_of_file(name: str) -> str:
    return "audio" if _RECORDING.search(name) else "illustration"


def media(graph: Graph) -> Iterator[MediaReference]:
    """A file is looked for beside the export, and in a folder with the export's name."""
    folder = PurePath(graph.lexicon["file"]).stem.lstrip(".")
    for row in rows_of(graph.select("Media", "id", "line", "href")):
        yield from local_reference(row, row.get("href") or "", (folder,) if folder else ())
