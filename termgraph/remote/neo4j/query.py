"""Runs a user's Cypher on Neo4j, with results in the same shapes as the embedded engine's."""

import math
from collections.abc import Mapping
from typing import Any

from neo4j.exceptions import ClientError
from neo4j.graph import Node, Path, Relationship

from termgraph.errors import QueryError
from termgraph.output.rows import Rows
from termgraph.remote.neo4j.connection import connected
from termgraph.remote.neo4j.push_state import PUSH
from termgraph.runtime.notices import Notice
from termgraph.schema.graph import TABLES
from termgraph.schema.types import PropertyKind

_UNFINISHED = f"MATCH (p:{PUSH} {{finished: false}}) RETURN p.name ORDER BY p.name"


def languages() -> list[str]:
    query = """MATCH (n:Entry|Sense|Text) WHERE n.lexicon IS NOT NULL
               UNWIND [n.lang, n.locale] AS lang RETURN DISTINCT lang"""
    return [row["lang"] for row in run(query, {}) if isinstance(row["lang"], str)]


def run(query: str, parameters: Mapping[str, Any], *, write: bool = False) -> Rows:
    with connected(write=write) as session:
        unfinished = ", ".join(session.run(_UNFINISHED).value())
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
        warnings = [Notice("answers may be incomplete", f"an unfinished push of {unfinished}")]
        return Rows(result.keys(), values, warnings if unfinished else [])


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
