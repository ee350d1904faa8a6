"""Runs Cypher, SPARQL and the library's queries, each on the engine that is asked for."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from termgraph.api.session import Session
from termgraph.errors import QueryError
from termgraph.indexes.cypher.engine import ladybug_fault
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notices
from termgraph.search.library_results import finished
from termgraph.search.match import choose
from termgraph.search.query_library import bind, catalogue, for_neo4j, for_sparql, query_named

Parameters = Mapping[str, Any]


def run_cypher(session: Session, query: str, parameters: Parameters, *, warns: bool = True) -> Rows:
    return session.warn_if_empty(session.cypher.current().query(query, parameters, warns=warns))


def run_sparql(session: Session, query: str, parameters: Parameters) -> Rows:
    from termgraph.indexes.sparql.query import run
    from termgraph.indexes.sparql.values import rows_from, with_values

    result = run(session.sparql.current(), with_values(query, parameters))
    return session.warn_if_empty(rows_from(result))


def run_library_query(
    session: Session, name: str | None, engine: str, parameters: Parameters
) -> Rows:
    engine = choose("engine", engine, ("cypher", "sparql", "neo4j"))
    if name is None:
        if parameters:
            raise QueryError("parameters were given, but no query's name")
        return catalogue()
    query, notices = query_named(name, parameters), Notices()
    bound = bind(query, parameters, session.words.current, notices)
    if engine == "sparql" or (engine == "cypher" and ladybug_fault()):
        rows = run_sparql(session, query.sparql, for_sparql(query, bound))
    elif engine == "neo4j":
        from termgraph.remote.neo4j.query import languages, run

        rows = run(query.neo4j, for_neo4j(query, parameters, bound, cache(languages)))
        # What the store lacks is no news if Neo4j has it.
        notices = Notices() if rows or not session.repo.current().lexicons else notices
    else:
        rows = run_cypher(session, query.cypher, bound, warns=False)
    warnings = tuple({n.kind: n for n in (*notices, *rows.warnings)}.values())
    rows = finished(name, rows, bound, session.words.current)
    rows.warnings = warnings
    return rows
