"""Runs a query that someone else wrote: to read only, and with no request to another host."""

import re
from collections.abc import Sequence
from typing import Any

from pyoxigraph import NamedNode, QueryBoolean, QuerySolutions, QueryTriples

from termgraph.errors import QueryError
from termgraph.indexes.sparql.index import SparqlIndex
from termgraph.indexes.sparql.syntax import (
    PROLOGUE,
    misspelled,
    parses_without,
    syntax_error,
    with_each_graph_once,
)
from termgraph.rdf.vocabulary import PREFIXES

Result = QuerySolutions | QueryBoolean | QueryTriples

_UPDATE = re.compile(
    rf"(?i){PROLOGUE}(?:insert|delete|load|clear|drop|create|add|move|copy|with)\b"
)
# "from" is common in comments, and to ask the parser takes as long as a small query.
_MAY_NAME_A_GRAPH = re.compile(r"(?i)from\s*(?:[<#]|named|[^\s:]*:)|\\u")
_POSITION = re.compile(r"error at (\d+):(\d+): (.*)", re.DOTALL)
_LONGEST_CAUSE = 200
NO_UPDATES = "SPARQL is read-only here; edit a lexicon with `termgraph cypher --write`"


def run(
    index: SparqlIndex, query: str, default: Sequence[str] = (), named: Sequence[str] = ()
) -> Result:
    """Run a query, on the `default` and `named` graphs if given. Use the result in this thread."""
    base = index.contents.base
    if not query.strip():
        raise QueryError("the query is empty")
    if _UPDATE.match(query):
        raise QueryError(NO_UPDATES)
    try:
        query.encode()
        _refuse_service(query, base)
        dataset: dict[str, Any] = {}
        if default or named:
            dataset["default_graph"] = [_graph(iri) for iri in dict.fromkeys(default)]
            dataset["named_graphs"] = [_graph(iri) for iri in dict.fromkeys(named)]
        elif not _MAY_NAME_A_GRAPH.search(query) or parses_without("from", query, base):
            dataset["use_default_graph_as_union"] = True
        else:
            query = with_each_graph_once(query, base)
        return index.database.query(query, base_iri=base, prefixes=PREFIXES, **dataset)
    except UnicodeError:
        raise QueryError("the query is not valid Unicode") from None
    except SyntaxError as error:
        raise QueryError(_described(str(error))) from None
    except (OSError, RuntimeError) as error:
        raise QueryError(f"the query failed: {error}") from None


def _graph(iri: str) -> NamedNode:
    try:
        return NamedNode(iri)
    except ValueError as error:
        raise QueryError(f"{iri!r} is not a graph's IRI: {error}") from None


def _refuse_service(query: str, base: str) -> None:
    if parses_without("service", query, base):
        return
    # With this ending the query cannot parse, and so cannot run.
    broken = "\n\0"
    changed = misspelled("service", query)
    if syntax_error(query + broken, base) == syntax_error(changed + broken, base):
        raise SyntaxError(syntax_error(changed, base))
    raise QueryError("SERVICE is refused: termgraph makes no request to another endpoint")


def _described(error: str) -> str:
    found = _POSITION.match(error)
    if not found:
        return f"the query is not valid SPARQL: {error}"
    line, column, cause = found.groups()
    cause = " ".join(cause.split())
    cause = cause if len(cause) <= _LONGEST_CAUSE else cause[:_LONGEST_CAUSE] + "..."
    return f"the query is not valid SPARQL, at line {line}, column {column}: {cause}"
