"""Where the file may be that a lexicon names as a picture or a recording."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from termgraph.formats.base import MediaReference
from termgraph.tables.graph import Row

_ON_THE_NETWORK = re.compile(r"(?i)(?!file:)[a-z][a-z0-9+.-]+:")


def local_reference(row: Row, href: str, folders: tuple[str, ...]) -> Iterator[MediaReference]:
    """Yield a node's reference, unless it is a web address. The file may be in these folders."""
    if (href := href.strip()) and not _ON_THE_NETWORK.match(href):
        yield MediaReference(href, _places(href, folders), row["id"], row.get("line"))


def _places(href: str, folders: tuple[str, ...]) -> tuple[str, ...]:
    """A path that leads out of the lexicon's folder, or to a hidden file, gives only a name."""
    places: list[str] = []
    for text in (href, unquote(href)):
        path = re.sub(r"(?i)^file://", "", text).replace("\\", "/")
        parts = [part for part in path.split("/") if part != "."]
        is_plain = [bool(part) and part[0] != "." and not {":", "\0"} & {*part} for part in parts]
        for size in (len(parts), 1) if parts else ():
            if all(is_plain[-size:]):
                relative = "/".join(parts[-size:])
                places += (relative, *(f"{folder}/{relative}" for folder in folders))
    return tuple(dict.fromkeys(places))
