"""Tells from the start of a file which syntax of RDF it is in, and whose RDF it is."""

import re

from termgraph.formats.common.file_head import FileHead
from termgraph.rdf.foreign.names import PREFIXES
from termgraph.rdf.vocabulary import PREFIXES as OWN_PREFIXES

_COMMENTS = r"(?:\s|#[^\n]*+)*+"
_NODE = r'(?:<[^\s<>"]*:[^<>"\n]*>|_:\S+)'
_OBJECT = rf'(?:{_NODE}|"(?:[^"\\\n]|\\.)*+"(?:@[\w-]+|\^\^<[^<>]*>)?)'
_TRIPLE = rf"{_NODE}[ \t]*{_NODE}[ \t]*{_OBJECT}[ \t]*"
_SUBJECT = r'(?:<[^\s<>"]*[:#][^\s<>"]*>|_:\S+|\[\s*\]?)'
_STARTS = {
    "ntriples": rf"{_COMMENTS}{_TRIPLE}(?:{_NODE}[ \t]*)?\.",
    "turtle": (
        rf"{_COMMENTS}(?:@?(?i:prefix\s+\S*:|base)\s*<|{_SUBJECT}\s*(?:a\s|<\w+:/)"
        rf"|(?i:graph\s*)?{_NODE}\s*\{{)"
    ),
    "jsonld": r'(?s)\s*[\[{].*"@(?:context|id|graph|type)"',
}
_QUAD = re.compile(rf"^{_TRIPLE}{_NODE}[ \t]*\.", re.MULTILINE)
_GRAPH = re.compile(r"^(?i:graph\s+)?(?:<[^<>\s]*>|[\w-]*:\S*?)?[ \t]*\{[ \t]*(?:$|[<\w:\[])", re.M)
_LEXICAL = tuple(PREFIXES[name] for name in ("ontolex", "lime", "lemon", "monnet"))


def syntax_of(head: FileHead) -> str | None:
    if head.root == "RDF":
        return "rdfxml"
    syntax = next((name for name, start in _STARTS.items() if re.match(start, head.text)), None)
    if syntax == "ntriples" and (head.path.suffix.lower() == ".nq" or _QUAD.search(head.text)):
        return "nquads"
    if syntax == "turtle" and (head.path.suffix.lower() == ".trig" or _GRAPH.search(head.text)):
        return "trig"
    return syntax


def format_name(head: FileHead) -> str | None:
    """Name the syntax of termgraph's own export, or else the vocabulary that a file seems to use.

    Only the whole file can tell, so the reader has the last word.
    """
    if not (syntax := syntax_of(head)) or OWN_PREFIXES["tg"] in head.text:
        return syntax
    return "ontolex" if any(namespace in head.text for namespace in _LEXICAL) else "skos"
