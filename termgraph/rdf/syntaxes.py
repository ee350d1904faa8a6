"""The ways of writing RDF down, and how to tell them by a file's name or its first lines."""

import re

NAMES = ("turtle", "ntriples", "jsonld", "rdfxml")
MEDIA_TYPES = {
    "turtle": "text/turtle",
    "ntriples": "application/n-triples",
    "jsonld": "application/ld+json",
    "rdfxml": "application/rdf+xml",
}
SUFFIXES = {".ttl": "turtle", ".nt": "ntriples", ".jsonld": "jsonld", ".rdf": "rdfxml"}

_COMMENTS = r"(?:\s|#[^\n]*+)*+"
_NODE = r'(?:<[^\s<>"]*:[^\s<>"]*>|_:\S+)'
_TRIPLE = rf'{_NODE}\s*{_NODE}\s*(?:{_NODE}|"(?:[^"\\\n]|\\.)*"\S*?)\s*\.'
_STARTS = {
    "ntriples": _COMMENTS + _TRIPLE,
    "turtle": rf"{_COMMENTS}(?:@?(?i:prefix\s+\S*:|base)\s*<|{_NODE}\s*(?:a\s|<\w+:/))",
    "jsonld": r'(?s)\s*[\[{].*"@(?:context|id|graph|type)"',
}


def syntax_of(head: str) -> str | None:
    """RDF/XML is told by its root element instead."""
    return next((name for name, start in _STARTS.items() if re.match(start, head)), None)
