"""Runs a query that someone else wrote: to read only, and with no request to another host."""

import re
from collections.abc import Sequence
from typing import Any

from pyoxigraph import NamedNode, QueryBoolean, QuerySolutions, QueryTriples, Store

from termgraph.errors import QueryError
from termgraph.indexes.sparql.index import SparqlIndex
from termgraph.rdf.vocabulary import PREFIXES

Result = QuerySolutions | QueryBoolean | QueryTriples

_UPDATE = re.compile(
    r"(?i)(?:\s|#.*|prefix\s*[^\s:]*:\s*<[^>]*>|base\s*<[^>]*>)*+"
    r"(?:insert|delete|load|clear|drop|create|add|move|copy|with)\b"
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
        elif not _MAY_NAME_A_GRAPH.search(query) or _parses_without("from", query, base):
            dataset["use_default_graph_as_union"] = True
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


def _misspelled(keyword: str, query: str) -> str:
    """The query with the last letter of each `keyword` changed, in a string or not."""

    def letter(c: str) -> str:
        return rf"(?:{c}|\\u0{{2,6}}(?:{ord(c):x}|{ord(c.upper()):x}))"

    pattern = f"({''.join(map(letter, keyword[:-1]))}){letter(keyword[-1])}"
    return re.sub(pattern, r"\1q", query, flags=re.IGNORECASE)


def _syntax_error(query: str, base: str) -> str | None:
    """The query's syntax error, if any. Oxigraph cannot only parse, so this runs it on nothing."""
    try:
        Store().query(query, base_iri=base, prefixes=PREFIXES)
    except SyntaxError as error:
        return str(error)
    return None


def _parses_without(keyword: str, query: str, base: str) -> bool:
    """Whether the query still parses with a keyword misspelled, and so does not use it.

    Oxigraph needs no space around a keyword, so only its own parser can tell where one is.
    Misspelling a word does no harm in a string, an IRI, a name or a comment.
    """
    misspelled = _misspelled(keyword, query)
    return misspelled == query or _syntax_error(misspelled, base) is None


def _refuse_service(query: str, base: str) -> None:
    if _parses_without("service", query, base):
        return
    # With this ending the query cannot parse, and so cannot run.
    broken = "\n\0"
    misspelled = _misspelled("service", query)
    if _syntax_error(query + broken, base) == _syntax_error(misspelled + broken, base):
        raise SyntaxError(_syntax_error(misspelled, base))
    raise QueryError("SERVICE is refused: termgraph makes no request to another endpoint")


def _described(error: str) -> str:
    found = _POSITION.match(error)
    if not found:
        return f"the query is not valid SPARQL: {error}"
    line, column, cause = found.groups()
    cause = " ".join(cause.split())
    cause = cause if len(cause) <= _LONGEST_CAUSE else cause[:_LONGEST_CAUSE] + "..."
    return f"the query is not valid SPARQL, at line {line}, column {column}: {cause}"
