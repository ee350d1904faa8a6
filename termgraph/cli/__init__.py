"""The command line: a thin layer over the store object."""

import gc
import io
import sys
from collections.abc import Callable

from termgraph.cli import check, history, lexicons, linked_data, neo4j, queries, search
from termgraph.cli.app import app
from termgraph.errors import TermgraphError
from termgraph.output.terminal.printing import printable

_COMMANDS: dict[str, Callable[..., None]] = {
    command.__name__.rstrip("_"): command
    for command in (
        *(lexicons.load, lexicons.list_, lexicons.drop, lexicons.export),
        *(search.lookup, search.translate, search.tree),
        *(queries.query, queries.cypher, queries.sparql),
        *(check.check, history.log, history.undo),
        *(linked_data.base, linked_data.serve, linked_data.publish),
    )
}


def _register(first_argument: str) -> None:
    """Typer takes time to set up each command, so if one is named, it gets only that one."""
    if first_argument in _COMMANDS:
        app.command(first_argument)(_COMMANDS[first_argument])
        return
    for name, command in _COMMANDS.items():
        app.command(name)(command)
    app.add_typer(neo4j.commands, name="neo4j")


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A terminal shows what it can. A file or a pipe gets UTF-8, whatever the locale.
        encoding = None if sys.stdout.isatty() else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    _register("".join(sys.argv[1:2]))
    try:
        app(prog_name="termgraph")
    except TermgraphError as error:
        print(f"error: {printable(str(error))}", file=sys.stderr)
        sys.exit(1)
    finally:
        # Spares the search for cycles that Python makes on its way out.
        gc.freeze()
