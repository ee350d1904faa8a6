"""Finds and parses the files of one PML lexicon: the instance, its layers and their schemas."""

import re
from pathlib import Path
from urllib.parse import unquote

from termgraph.errors import InputError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.record import Record
from termgraph.formats.xml.grammar import Binding
from termgraph.formats.xml.reader import read_records

# No element is known before the schema is, so each is first read as an Extra.
DOCUMENT = Binding("", "File", is_open=True)


def local_name(element: Record) -> str:
    name: str = element.fields["name"]
    return name.rpartition(":")[2]


def elements(parent: Record, name: str | None = None) -> list[Record]:
    found = (child for child in parent.children if child.fields.get("kind") == "element")
    return [child for child in found if name in (None, local_name(child))]


def in_head(root: Record, *names: str) -> list[Record]:
    """Find the elements at a path within an instance's head."""
    found = [root]
    for name in ("head", *names):
        found = [child for parent in found for child in elements(parent, name)]
    return found


def attributes(element: Record) -> dict[str, str]:
    fields = (child.fields for child in element.children)
    return {f["name"]: f["value"] for f in fields if f.get("kind") == "attribute"}


class Files:
    """Finds and reads files, only within the instance's folder and the schema path."""

    def __init__(self, ctx: FormatContext) -> None:
        self._ctx = ctx
        self.main = ctx.path.absolute()
        self._roots = [self.main.parent, *ctx.options.get("schema_path", ())]
        self.documents: dict[Path, Record] = {}

    def places(self, href: str, beside: Path, *, is_schema: bool) -> list[Path]:
        """Where a file may be. An address on the network or another machine gives only a name."""
        text = unquote(href).replace("\0", "")
        name = re.split(r"[/\\]", text)[-1]
        relative = Path(re.sub(r"(?<![^/])\./", "", text))
        is_below = not (relative.anchor or ".." in relative.parts or ":" in text)
        folders = [beside.parent, *(self._roots if is_schema else self._roots[:1])]
        paths = [beside.parent / relative] * is_below + [folder / name for folder in folders]
        return list(dict.fromkeys(paths)) if name.strip(".") else []

    def find(self, href: str, beside: Path, *, is_schema: bool) -> Path | None:
        for path in self.places(href, beside, is_schema=is_schema):
            for candidate in (path, path.with_name(f"{path.name}.gz")):
                if found := self._ctx.companions.find(candidate):
                    return found
        return None

    def root(self, path: Path) -> Record:
        """The root element of a file, which is read once."""
        if path not in self.documents:
            if any(other.name == path.name for other in self.documents if other != self.main):
                raise InputError(path, "another schema or layer of this instance has the same name")
            ctx, is_main = self._ctx, path == self.main
            notices = ctx.notices if is_main else ctx.notices.companion(path.name)
            source, advance = (ctx.path, ctx.advance) if is_main else (path, None)
            [self.documents[path]] = read_records(source, DOCUMENT, notices, advance).as_trees()
        return elements(self.documents[path])[0]
