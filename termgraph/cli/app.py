"""The application, and what its commands share: the store, and the flags for output."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import wraps
from inspect import Parameter, signature
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer
from typer import Argument, BadParameter, Option

import termgraph
from termgraph.cli.help import Command, Group
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import Printer, print_table, show

app = typer.Typer(
    cls=Group,
    epilog="Run `termgraph COMMAND --help` to see what a command does, and its options.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

StoreOption = Annotated[
    Path | None,
    Option(
        "--store",
        metavar="DIR",
        help="The store's folder. By default, it is the folder that the variable TERMGRAPH_STORE "
        "names, or else .termgraph in the current folder.",
    ),
]
NameArgument = Annotated[
    str, Argument(metavar="NAME", help="The lexicon's name, as `list` shows it.")
]
MessageOption = Annotated[
    str | None, Option(metavar="TEXT", help="Your reason for this change. `log` shows it.")
]
EncodingOption = Annotated[
    str | None,
    Option(metavar="NAME", help="The encoding that the files are saved in, such as windows-1252."),
]
WordArgument = Annotated[
    str, Argument(metavar="WORD", help="The word. If it starts with a hyphen, type -- before it.")
]
JsonOption = Annotated[bool, Option("--json", help="Print the result as JSON.")]
CsvOption = Annotated[bool, Option("--csv", help="Print the result as CSV.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"termgraph {termgraph.__version__}")
        raise typer.Exit


@app.callback()
def _root(
    context: typer.Context,
    store: StoreOption = None,
    _version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Look up, check, edit, merge and convert termbases and dictionaries.

    To start, load a file with `termgraph load FILE`. termgraph keeps a copy in a folder that is
    called the store. Your file changes only when you export over it.
    """
    context.obj = store


class Result(NamedTuple):
    """What a command returns: its rows, and how to print them unless JSON or CSV is asked for."""

    rows: Rows
    for_people: Printer = print_table
    empty: str = ""
    """What to say if there are no rows."""
    exit_status: int = 0


def add_command(group: typer.Typer, command: Callable[..., Result | None]) -> None:
    """Add a function as a command. If its first parameter is `store`, that gets the open store.

    Such a command takes `--store`, and one that can return a `Result` takes `--json` and `--csv`.
    """

    @wraps(command)
    def run(_context: typer.Context, store: Path | None = None, **given: Any) -> None:
        if given.get("json") and given.get("csv"):
            raise BadParameter("give --json or --csv, not both")
        with ExitStack() as stack:
            arguments = {name: given[name] for name in own}
            if has_store:
                opened = termgraph.open(store or _context.obj, progress=True)
                arguments["store"] = stack.enter_context(opened)
            if result := command(**arguments):
                show(result.rows, given["json"], given["csv"], result.for_people, result.empty)
                raise typer.Exit(result.exit_status)

    own = dict(signature(command).parameters)
    has_store = own.pop("store", None) is not None
    shared = [keyword("_context", typer.Context), *[keyword("store", StoreOption)] * has_store]
    if signature(command).return_annotation is not None:
        shared += keyword("json", JsonOption, False), keyword("csv", CsvOption, False)
    parameters = [*own.values(), *(x for x in shared if x.name not in own)]
    set_parameters(run, parameters)
    group.command(command.__name__.rstrip("_").replace("_", "-"), cls=Command)(run)


def keyword(name: str, annotation: object, default: object = None) -> Parameter:
    return Parameter(name, Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def set_parameters(function: Any, parameters: list[Parameter]) -> None:
    """Change the parameters that Typer sees in a function."""
    function.__signature__ = signature(function).replace(parameters=parameters)
    function.__annotations__ = {x.name: x.annotation for x in parameters}
