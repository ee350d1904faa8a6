"""The SPARQL index: a folder with an Oxigraph database, never written to once it is whole."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

import pyoxigraph

from termgraph.errors import StoreError

DATABASE = "database"


@dataclass(frozen=True)
class NamedGraph:
    name: str
    iri: str
    folders: list[str]
    """Those of the version that it holds."""
    triples: int
    languages: dict[str, int]
    """How many entries it has in each language."""
    links: int = 0
    """How many more triples lead to other lexicons."""

    @property
    def entries(self) -> int:
        return sum(self.languages.values())


@dataclass(frozen=True)
class Contents:
    base: str
    graphs: tuple[NamedGraph, ...]

    @classmethod
    def read(cls, index: Path) -> "Contents":
        fields = json.loads((index / "contents.json").read_bytes())
        return cls(fields["base"], tuple(NamedGraph(**graph) for graph in fields["graphs"]))

    def write(self, index: Path) -> None:
        (index / "contents.json").write_text(json.dumps(asdict(self)), "utf-8")


class SparqlIndex:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            self.contents = Contents.read(path)
            self.database = pyoxigraph.Store.read_only(str(path / DATABASE))
        except (OSError, RuntimeError, ValueError, LookupError, TypeError) as error:
            raise StoreError(f"the index {path} cannot be opened: {error}") from None

    def close(self) -> None:
        # Oxigraph closes a database when it is no longer referred to.
        del self.database
