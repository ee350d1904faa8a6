"""The application, and the options that commands share."""

from pathlib import Path
from typing import Annotated

import typer

import termgraph

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

StoreOption = Annotated[
    Path | None,
    typer.Option(
        "--store",
        metavar="DIR",
        help="The store's folder. Default: TERMGRAPH_STORE, else .termgraph here.",
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print an array of objects.")]
CsvOption = Annotated[bool, typer.Option("--csv", help="Print comma-separated values.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"termgraph {termgraph.__version__}")
        raise typer.Exit


@app.callback()
def _root(
    context: typer.Context,
    store: StoreOption = None,
    _version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Load lexicons into one graph, query it, and export them with nothing lost."""
    context.obj = store


def open_store(context: typer.Context, store: Path | None) -> termgraph.Store:
    """The store named after the command or before it. It is closed when the command ends."""
    if context.params.get("json") and context.params.get("csv"):
        raise typer.BadParameter("give --json or --csv, not both")
    return context.with_resource(termgraph.open(store or context.obj, progress=True))
