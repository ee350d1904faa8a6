"""The hidden `layout` of a node in SKOS or OntoLex: the patterns of the triples that state it.

RDF has many ways to say one thing. A sense may be linked from its entry, or to it, or both. So each
node keeps its own triples, with a variable in the place of each value that the graph holds:

    [["?owner", "ontolex:sense", "?self"], ["?self", "rdf:type", "ontolex:LexicalSense"]]

`{}` in a name stands for the node's `type` or `status`. A fourth item is a literal's datatype.
"""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from functools import lru_cache
from typing import Any, Self

from termgraph.tables.graph import Row

Pattern = tuple[str, ...]

SELF, OWNER, TARGET, CONCEPT = "?self", "?owner", "?target", "?concept"
# A literal: the node's `value` or `lemma`, in its language.
VALUE = "?value"
# An entry's canonical form; and the entries of the two senses of a transfer.
FORM, ENTRY, TARGET_ENTRY = "?form", "?entry", "?target_entry"


def encode(patterns: Iterable[Pattern]) -> str:
    return _encode(tuple(patterns))


@lru_cache(maxsize=4096)
def _encode(patterns: tuple[Pattern, ...]) -> str:
    return json.dumps(list(dict.fromkeys(patterns)), ensure_ascii=False, separators=(",", ":"))


@lru_cache(maxsize=4096)
def decode(layout: str | None) -> tuple[Pattern, ...]:
    return tuple(map(tuple, json.loads(layout or "[]")))


def has_variable(patterns: Iterable[Pattern], variable: str) -> bool:
    return any(variable in pattern for pattern in patterns)


def is_implied_node(row: Row) -> bool:
    """Whether the reader has made a node that no triple states."""
    return row.get("layout") == encode(())


@dataclass
class FileLayout:
    """The `layout` of the Lexicon node, which says how the file is written.

    An edit sees only a few records, so what it must know of all the others is here too.
    """

    syntax: str = "turtle"
    prefixes: dict[str, str] = field(default_factory=dict)
    has_comments: bool = False
    graph: str | None = None
    """The name of the graph that most triples are in. None is the default graph."""
    subject_graphs: dict[str, str | None] = field(default_factory=dict)
    """The graph of each subject that is in another one."""
    triple_graphs: dict[str, list[str | None]] = field(default_factory=dict)
    """The graphs of each triple that is not just in its subject's, by its line of N-Triples."""
    names: list[str] = field(default_factory=list)
    """The predicates and the classes that the file uses."""
    usual_layouts: dict[str, str] = field(default_factory=dict)
    """The layout for a new node, by its label, and then its language or its type if it has one."""
    usual_definition: list[str | None] = field(default_factory=list)
    """The label of the owner, the `type` and the layout that most definitions have."""
    namespaces: dict[str, str] = field(default_factory=dict)
    """The commonest namespace of the nodes of each label."""
    largest_scheme: str | None = None
    has_shared_parts: bool = False
    """Whether a record says something by way of another, as when two share a definition."""

    @classmethod
    def of(cls, lexicon: Row) -> Self:
        fields: dict[str, Any] = json.loads(lexicon.get("layout") or "{}")
        return cls(**fields)

    def encoded(self) -> str:
        return json.dumps(asdict(self), ensure_ascii=False, separators=(",", ":"))

    @property
    def has_named_graphs(self) -> bool:
        return bool(self.graph or self.subject_graphs or self.triple_graphs)
