"""Python's values into a query, and a query's result into Python's values."""

import re
from collections.abc import Mapping
from contextlib import suppress
from math import isfinite
from typing import Any

from pyoxigraph import Literal, NamedNode, QueryBoolean, QuerySolutions

from termgraph.errors import QueryError
from termgraph.indexes.sparql.query import Result
from termgraph.output.rows import Rows
from termgraph.rdf.vocabulary import PREFIXES

_TEXT = (
    r'"""(?:\\.|[^\\])*?"""|'
    r"'''(?:\\.|[^\\])*?'''|"
    r'"(?:\\.|[^"\\\n])*"|'
    r"'(?:\\.|[^'\\\n])*'|"
    r'<[^\s<>"{}]*>|#[^\n]*'
)
_VALUES = re.compile(rf"{_TEXT}|(?i:\bVALUES)\s*[?$](\w+)\s*\{{(?:{_TEXT}|[^}}])*+\}}", re.DOTALL)
_XSD = PREFIXES["xsd"]
_NUMBERS = {f"{_XSD}integer": int} | {_XSD + name: float for name in ("decimal", "double", "float")}


def with_values(query: str, parameters: Mapping[str, Any]) -> str:
    """The query with each `VALUES ?name { ... }` holding that parameter's value or values."""
    unused = set(parameters)

    def filled(found: re.Match[str]) -> str:
        name = found[1]
        if name not in parameters:
            return found[0]
        unused.discard(name)
        value = parameters[name]
        values = value if isinstance(value, list | tuple | set) else [value]
        return f"VALUES ?{name} {{ {' '.join(map(_written, values))} }}"

    query = _VALUES.sub(filled, query) if parameters else query
    if unused:
        raise QueryError(f"the query has no `VALUES ?{min(unused)} {{ }}` for that parameter")
    return query


def _written(value: Any) -> str:
    try:
        return "UNDEF" if value is None else str(Literal(value))
    except (TypeError, ValueError):
        raise QueryError(f"{value!r} is not valid text, a number or a truth value") from None


def rows_from(result: Result) -> Rows:
    if isinstance(result, QueryBoolean):
        return Rows(("ask",), [[bool(result)]])
    is_table = isinstance(result, QuerySolutions)
    names = (v.value for v in result.variables) if is_table else ("subject", "predicate", "object")  # type: ignore[union-attr]
    try:
        return Rows(names, ([_plain(term) for term in row] for row in result))
    except (OSError, RuntimeError) as error:
        raise QueryError(f"the query failed: {error}") from None


def _plain(term: object) -> Any:
    if isinstance(term, NamedNode):
        return term.value
    if not isinstance(term, Literal):
        return None if term is None else str(term)
    datatype = term.datatype.value
    if datatype == f"{_XSD}boolean" and term.value in ("true", "false"):
        return term.value == "true"
    with suppress(KeyError, ValueError, OverflowError):
        if isfinite(number := _NUMBERS[datatype](term.value)):
            return number
    return term.value
