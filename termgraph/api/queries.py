"""Runs a query of the library on the engine that is asked for."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any

from termgraph.errors import QueryError
from termgraph.indexes.words.index import WordIndex
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notices
from termgraph.search.match import choose
from termgraph.search.query_library import bind, catalogue, for_neo4j, for_sparql, query_named

if TYPE_CHECKING:
    from termgraph.api.store import Store


def run_query(
    store: "Store",
    words: Callable[[], WordIndex],
    name: str | None,
    engine: str,
    parameters: Mapping[str, Any],
) -> Rows:
    engine = choose("engine", engine, ("cypher", "sparql", "neo4j"))
    if name is None:
        if parameters:
            raise QueryError("parameters were given, but no query's name")
        return catalogue()
    query, notices = query_named(name, parameters), Notices()
    bound = bind(query, parameters, words, notices)
    if engine == "sparql":
        rows = store.sparql(query.sparql, for_sparql(query, bound))
    elif engine == "neo4j":
        from termgraph.remote.neo4j.query import languages, run

        rows = run(query.neo4j, for_neo4j(query, parameters, bound, cache(languages)))
        # What the store lacks is no news if Neo4j has it.
        notices = Notices() if rows or not store.list() else notices
    else:
        rows = store.cypher(query.cypher, bound)
    rows.warnings = tuple({n.kind: n for n in (*notices, *rows.warnings)}.values())
    return rows
