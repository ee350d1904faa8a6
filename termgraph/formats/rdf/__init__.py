"""RDF, in four syntaxes. It holds a lexicon of any other format whole. See docs/rdf.md."""

import re
from functools import partial

from termgraph.formats.base import Format
from termgraph.formats.common.file_head import FileHead
from termgraph.formats.rdf import reader, writer
from termgraph.rdf.syntaxes import SUFFIXES

_COMMENTS = r"(?:\s|#[^\n]*+)*+"
_NODE = r'(?:<[^\s<>"]*:[^\s<>"]*>|_:\S+)'
_TRIPLE = rf'{_NODE}\s*{_NODE}\s*(?:{_NODE}|"(?:[^"\\\n]|\\.)*"\S*?)\s*\.'
_STARTS = {
    "ntriples": _COMMENTS + _TRIPLE,
    "turtle": rf"{_COMMENTS}(?:@?(?i:prefix\s+\S*:|base)\s*<|{_NODE}\s*(?:a\s|<\w+:/))",
    "jsonld": r'(?s)\s*[\[{].*"@(?:context|id|graph|type)"',
}
# N-Triples is a part of Turtle.
_OTHER_SUFFIXES = {"ntriples": (".ttl",), "jsonld": (".json",), "rdfxml": (".xml",)}


def _detect(syntax: str, head: FileHead) -> bool:
    return head.root == "RDF" if syntax == "rdfxml" else bool(re.match(_STARTS[syntax], head.text))


FORMATS = [
    Format(
        name=syntax,
        title="RDF",
        suffixes=(suffix, *_OTHER_SUFFIXES.get(syntax, ())),
        detect=partial(_detect, syntax),
        read=partial(reader.read, syntax),
        write=partial(writer.write, syntax),
        holds_any_lexicon=True,
    )
    for suffix, syntax in SUFFIXES.items()
]
