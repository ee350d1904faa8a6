"""Runs a user's Cypher on Neo4j, with results in the same shapes as the embedded engine's."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from neo4j.exceptions import ClientError
from neo4j.graph import Node, Path, Relationship

from termgraph.dialect.lexer import tokenize
from termgraph.errors import QueryError
from termgraph.output.rows import Rows
from termgraph.remote.neo4j.connection import connected
from termgraph.remote.neo4j.push_state import PUSH
from termgraph.runtime.notices import Notice
from termgraph.schema.graph import HIERARCHY_EDGES, TABLES
from termgraph.schema.types import PropertyKind

_PUSHES = f"MATCH (p:{PUSH}) RETURN p.name, p.finished, p.has_hierarchies ORDER BY p.name"


def languages() -> list[str]:
    query = """MATCH (n:Entry|Sense|Text) WHERE n.lexicon IS NOT NULL
               UNWIND [n.lang, n.locale] AS lang RETURN DISTINCT lang"""
    return [row["lang"] for row in run(query, {}) if isinstance(row["lang"], str)]


def run(query: str, parameters: Mapping[str, Any], *, write: bool = False) -> Rows:
    with connected(write=write) as session:
        warnings = list(_warnings(query, session.run(_PUSHES).values()))
        try:
            result = session.run(query, dict(parameters))
            values = [[_plain(value) for value in record] for record in result]
        except ClientError as error:
            if error.code == "Neo.ClientError.Statement.AccessMode":
                advice = "this query writes; run it with --write (in Python, write=True)"
                raise QueryError(advice) from None
            raise QueryError(error.message) from None
        except (TypeError, ValueError, OverflowError) as error:
            raise QueryError(f"the query cannot be sent: {error}") from None
        return Rows(result.keys(), values, warnings)


def _warnings(query: str, pushes: list[list[Any]]) -> Iterator[Notice]:
    if unfinished := ", ".join(name for name, is_finished, _ in pushes if not is_finished):
        yield Notice("answers may be incomplete", f"an unfinished push of {unfinished}")
    older = ", ".join(name for name, is_finished, is_new in pushes if is_finished and not is_new)
    if older and any(token.name in HIERARCHY_EDGES for token in tokenize(query)):
        kind = "an earlier release pushed these lexicons, without their whole hierarchies"
        yield Notice(kind, f"pull any edits of {older}, and push again")


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, Node | Relationship):
        labels = sorted(value.labels) if isinstance(value, Node) else [value.type]
        known = (prop for label in labels if label in TABLES for prop in TABLES[label].properties)
        hidden = {prop.name for prop in known if prop.kind is PropertyKind.HIDDEN}
        shown = {key: _plain(item) for key, item in value.items() if key not in hidden}
        return {"_label": ":".join(labels), **shown}
    if isinstance(value, Path):
        return {"nodes": _plain(list(value.nodes)), "edges": _plain(list(value.relationships))}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return str(value)
