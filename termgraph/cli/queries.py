"""The commands that run queries."""

import re
import signal
import sys
from codecs import BOM_UTF16_LE
from io import BytesIO
from typing import Annotated

from typer import Argument, BadParameter, Option

from termgraph.api.store import Store
from termgraph.cli.app import CsvOption, JsonOption, MessageOption, Result
from termgraph.errors import QueryError
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import print_table, print_text

QueryArgument = Annotated[
    str, Argument(metavar="QUERY", help="The query. Type - to read it from standard input.")
]


def cypher(
    store: Store,
    query: QueryArgument,
    write: Annotated[bool, Option("--write", help="Let the query edit the lexicons.")] = False,
    engine: Annotated[
        str,
        Option(metavar="NAME", help="Where the query runs: cypher, which is built in, or neo4j."),
    ] = "cypher",
    message: MessageOption = None,
    untrusted: Annotated[
        bool,
        Option("--untrusted", help="Do not let the query use files or load extensions."),
    ] = False,
) -> Result:
    """Run your own query in Cypher."""
    text = _standard_input() if query == "-" else query
    rows = store.cypher(text, write=write, engine=engine, message=message, untrusted=untrusted)
    return Result(rows, empty="No rows." if rows.columns else "" if rows.summary else "Done.")


def sparql(
    store: Store,
    query: QueryArgument,
    format: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="Print the result in a standard format. For triples, use turtle, ntriples, jsonld "
            "or rdfxml. For other results, use json, xml, csv or tsv.",
        ),
    ] = None,
    json: JsonOption = False,
    csv: CsvOption = False,
) -> Result | None:
    """Run your own query in SPARQL.

    You do not need to declare common prefixes such as skos: and ontolex:.
    """
    if format and (json or csv):
        raise BadParameter("give only one of --format, --json and --csv")
    text = _standard_input() if query == "-" else query
    # Python would not see Ctrl-C until the engine had finished.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if not format:
        return Result(store.sparql(text), empty="No rows.")
    if sys.stdout.isatty():
        store.sparql_to(result := BytesIO(), text, format=format)
        print(result.getvalue().decode(), end="")
    else:
        store.sparql_to(sys.stdout.buffer, text, format=format)
    return None


def query(
    store: Store,
    name: Annotated[str | None, Argument(metavar="[NAME]", help="The name of the query.")] = None,
    parameters: Annotated[
        list[str] | None, Argument(metavar="[KEY=VALUE]...", help="A parameter, such as word=pump.")
    ] = None,
    engine: Annotated[
        str, Option(metavar="NAME", help="Where the query runs: cypher, sparql or neo4j.")
    ] = "cypher",
) -> Result:
    """Run a ready-made query, such as `untranslated`.

    If you give no name, the command lists the queries and their parameters.
    """
    values: dict[str, list[str]] = {}
    for parameter in parameters or ():
        key, equals, value = parameter.partition("=")
        if not equals:
            raise BadParameter(f"write {parameter!r} as KEY=VALUE")
        values.setdefault(key, []).append(value)
    given = {key: found[0] if len(found) == 1 else found for key, found in values.items()}
    if "engine" in given:
        raise BadParameter("give the engine with --engine")
    rows = store.query(name, engine=engine, **given)
    return Result(rows, print_table if name else _print_library, empty="No rows.")


def _print_library(rows: Rows) -> None:
    for row in rows:
        usage = (re.sub(r"\w+", r"\g<0>=...", parameter) for parameter in row["parameters"])
        print(row["name"], *usage)
        print_text(f"    {row['description']}")


def _standard_input() -> str:
    data = sys.stdin.buffer.read()
    try:
        # Windows PowerShell saves text as UTF-16.
        return data.decode("utf-16" if data.startswith(BOM_UTF16_LE) else "utf-8-sig")
    except UnicodeDecodeError:
        raise QueryError("the query on standard input is not UTF-8") from None
