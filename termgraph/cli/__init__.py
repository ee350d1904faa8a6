"""The command line: a thin client of the store object."""

import gc
import sys
from importlib import import_module

from termgraph.cli.app import add_command, app
from termgraph.errors import TermgraphError
from termgraph.output.terminal.printing import print_text, printable
from termgraph.output.terminal.streams import standard_streams

# Each module's commands. A module is imported only if it is needed, so that commands start quickly.
_COMMANDS = {
    "files": ("load", "export"),
    "lexicons": ("list", "drop"),
    "search": ("lookup", "translate", "tree"),
    "edit": ("create", "add", "change", "remove"),
    "compare": ("diff", "merge", "merge-files", "git-diff"),
    "queries": ("query", "cypher", "sparql"),
    "check": ("check",),
    "scan": ("scan",),
    "history": ("log", "undo"),
    "linked_data": ("base", "dataset", "serve", "publish"),
}


def _register(arguments: list[str]) -> None:
    """Add the command that the arguments name, or all commands if they name none."""
    named = "".join(arguments[2:3] if arguments[:1] == ["--store"] else arguments[:1])
    if named == "--version":
        return
    commands = {name: module for module, names in _COMMANDS.items() for name in names}
    for name in [named] if named in commands else commands:
        functions = vars(import_module(f"{__name__}.{commands[name]}"))
        function = name.replace("-", "_")
        add_command(app, functions.get(function) or functions[f"{function}_"])
    if named not in commands:
        app.add_typer(import_module(f"{__name__}.neo4j").commands, name="neo4j")


def main() -> None:
    _register(sys.argv[1:])
    try:
        with standard_streams():
            # On Windows, Typer would expand wildcards and variables in every argument.
            app(prog_name="termgraph", windows_expand_args=False)
    except TermgraphError as error:
        first, *details = error.lines()
        print_text(f"error: {first}", sys.stderr)
        # These may be a query with a mark under it, which must not be wrapped.
        for line in details:
            print(printable(line), file=sys.stderr)
        sys.exit(1)
    finally:
        # Spares the search for cycles that Python makes on its way out.
        gc.freeze()
