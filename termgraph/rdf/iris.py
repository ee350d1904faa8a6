"""The base IRI, to which each node's id is added."""

from urllib.parse import urlsplit

from termgraph.errors import StoreError

DEFAULT_BASE = "http://localhost:8000/id/"


def checked_base(iri: str) -> str:
    """Check a base and end it with a slash, since the server finds a node by what follows that."""
    from pyoxigraph import NamedNode

    try:
        parts = urlsplit(NamedNode(iri).value)
    except ValueError as error:
        raise StoreError(f"{iri!r} is not an IRI: {error}") from None
    if parts.scheme not in ("http", "https") or not parts.hostname or {"?", "#"} & set(iri):
        raise StoreError(f"{iri!r} cannot be the base: give an http or https IRI with no ? or #")
    return iri.removesuffix("/") + "/"
