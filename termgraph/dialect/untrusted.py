"""Refuses a query that could reach anything but the graph."""

from termgraph.dialect import tree
from termgraph.dialect.errors import CypherError
from termgraph.dialect.parser import READING, WRITING, parse

_ALLOWED = (*READING, *WRITING, "PROFILE", "")
_ADVICE = "It may only match, return and, with --write, edit nodes and edges."


def refuse_unless_confined(query: str) -> None:
    """Raise QueryError unless each statement is known to work on the graph alone.

    This allows what it knows, so that a statement which an engine gains later is refused too.
    """
    for statement in parse(query):
        if token := statement.unreadable:
            cause = "an untrusted query cannot have this, or it has a mistake here"
            raise CypherError(query, token.start, token.end, cause, _ADVICE)
        for node in statement.walk():
            match node:
                case tree.Clause(name) if name not in _ALLOWED:
                    cause = f"an untrusted query cannot use {name}"
                # A function with a namespace belongs to one of Neo4j's plug-ins.
                case tree.Call(name) if "." in name:
                    cause = f"an untrusted query cannot use {name}()"
                case _:
                    continue
            raise CypherError(query, node.start, node.start + len(name), cause, _ADVICE)
