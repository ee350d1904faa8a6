"""The SPARQL index: a folder with an Oxigraph database, never written to once it is whole."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from hashlib import blake2b
from pathlib import Path

from pyoxigraph import Literal, NamedNode, Quad, Store

from termgraph.errors import StoreError
from termgraph.rdf.vocabulary import own

DATABASE = "database"
# From a publisher's IRI to termgraph's id of its node.
_ID = NamedNode(own("id")[1:-1])
_STUB, _TRUE = NamedNode(own("stub")[1:-1]), Literal(True)


def checksum(lines: Iterable[str]) -> int:
    """A number for a set of triples, which an amendment can add to and subtract from."""
    return sum(int.from_bytes(blake2b(x.encode(), digest_size=8).digest()) for x in lines)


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
    """How many more triples it has for store-wide edges."""
    links_checksum: int = 0
    """The `checksum` of those triples."""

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
            self.database = Store.read_only(str(path / DATABASE))
        except (OSError, RuntimeError, ValueError, LookupError, TypeError) as error:
            raise StoreError(f"the index {path} cannot be opened: {error}") from None

    def iri_of(self, id_: str) -> str:
        """The IRI that a node has here: its publisher's, or else the base and its id."""
        found = self.database.quads_for_pattern(None, _ID, Literal(id_))
        return next((str(quad.subject)[1:-1] for quad in found), self.contents.base + id_)

    def id_of(self, iri: str) -> str | None:
        """The id of the node that has a publisher's IRI. A definition goes before a stub."""
        quads = list(self.database.quads_for_pattern(NamedNode(iri), _ID, None))
        quads.sort(key=lambda x: Quad(x.subject, _STUB, _TRUE, x.graph_name) in self.database)
        return next((x.object.value for x in quads if isinstance(x.object, Literal)), None)

    def close(self) -> None:
        # Oxigraph closes a database when it is no longer referred to.
        del self.database
