"""The commands that run queries."""

import sys
from typing import Annotated

import typer

from termgraph.cli.app import CsvOption, JsonOption, StoreOption, open_store
from termgraph.cli.output import print_table, show
from termgraph.errors import QueryError


def cypher(
    context: typer.Context,
    query: Annotated[
        str, typer.Argument(metavar="QUERY", help="The query, or - to read it from standard input.")
    ],
    write: Annotated[
        bool, typer.Option("--write", help="Let it edit the graph, as a new revision.")
    ] = False,
    store: StoreOption = None,
    json: JsonOption = False,
    csv: CsvOption = False,
) -> None:
    """Run a Cypher query."""
    opened = open_store(context, store)
    rows = opened.cypher(_standard_input() if query == "-" else query, write=write)
    show(rows, json, csv, print_table, empty="No rows." if rows.columns else "Done.")


def _standard_input() -> str:
    try:
        return sys.stdin.buffer.read().decode("utf-8-sig")
    except UnicodeDecodeError:
        raise QueryError("the query on standard input is not UTF-8") from None
