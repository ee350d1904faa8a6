"""Runs a user's query on Ladybug."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from time import monotonic
from typing import Any

import ladybug

from termgraph.dialect.column_names import column_names
from termgraph.dialect.differences import warnings_about
from termgraph.dialect.explanations import explained, unknown_label
from termgraph.dialect.lexer import parameter_names
from termgraph.dialect.parser import parse
from termgraph.dialect.probes import Prober
from termgraph.dialect.translation import Translator
from termgraph.dialect.tree import LabelTest
from termgraph.errors import QueryError
from termgraph.indexes.cypher.values import rows_from
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notices

# A question about a statement may take this long, and this share of the statement's own time.
_PROBE_SECONDS, _PROBE_SHARE = 1.0, 0.25
Parameters = Mapping[str, Any]


def run(
    connection: ladybug.Connection,
    query: str,
    parameters: Parameters,
    connect_to_probe: Callable[[], ladybug.Connection] | None,
) -> Rows:
    """Run a query. Of several statements, the last gives the result.

    Unless `connect_to_probe` is None, the result warns of differences from Neo4j. It gives
    a connection that can only read, so that no question about a statement changes anything.
    """
    if not (statements := parse(query)):
        raise QueryError("the query is empty")
    # Ladybug would take a missing parameter for null, and answer.
    if missing := sorted(parameter_names(query) - parameters.keys()):
        raise QueryError(f"the query needs a value for ${', $'.join(missing)}")
    notices, results = Notices(), []
    try:
        query.encode()
        for statement in statements:
            started, translate = monotonic(), Translator(statement, parameters)
            results.append(_run_statement(connection, query, translate))
            if connect_to_probe:
                seconds = _PROBE_SECONDS + _PROBE_SHARE * (monotonic() - started)
                ask = partial(_probe, connect_to_probe, seconds)
                notices.extend(warnings_about(query, Prober(statement, translate.parameters, ask)))
        *earlier, last = results
        if unshown := sum(result.get_num_tuples() for result in earlier):
            notices.add("only the last statement's rows are shown", f"{unshown:,} left out")
        return rows_from(
            last, column_names(query, statements[-1], last.get_column_names()), notices
        )
    except UnicodeError:
        raise QueryError("the query or its result is not valid Unicode") from None
    except RecursionError:
        raise QueryError("the query has too many brackets within each other") from None
    except OverflowError as error:
        raise QueryError(str(error)) from None


def _run_statement(
    connection: ladybug.Connection, query: str, translate: Translator
) -> ladybug.QueryResult:
    statement = translate.statement
    # The engine sees a label in a condition as a text, and so cannot know that it is misspelt.
    if statement.find(LabelTest) and (error := unknown_label(query, statement)):
        raise error
    text = translate(statement)
    try:
        return _interruptibly(connection, text, translate.parameters)
    except RuntimeError as error:
        raise explained(query, statement, text, str(error).strip()) from None


def _probe(
    connect: Callable[[], ladybug.Connection], seconds: float, query: str, parameters: Parameters
) -> list[Any] | None:
    with connect() as connection:
        connection.set_query_timeout(round(1000 * seconds))
        try:
            rows: list[Any] = _interruptibly(connection, query, parameters).get_all()
        except RuntimeError:
            return None
    return [row[0] for row in rows]


def _interruptibly(
    connection: ladybug.Connection, statement: str, parameters: Parameters
) -> ladybug.QueryResult:
    """Run a statement in a thread, since Python sees Ctrl-C only while it is not in the engine."""
    used = {name: parameters[name] for name in parameter_names(statement)}
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(connection.execute, statement, used)
        try:
            result = running.result()
        except KeyboardInterrupt:
            connection.interrupt()
            raise
    return result[-1] if isinstance(result, list) else result
