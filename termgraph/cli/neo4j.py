"""The commands that copy a lexicon to Neo4j and back."""

from typing import Annotated

import typer

from termgraph.cli.app import CsvOption, JsonOption, StoreOption, open_store
from termgraph.cli.lexicons import NameArgument
from termgraph.output.terminal.printing import print_sentences, print_table, show

commands = typer.Typer(
    no_args_is_help=True,
    rich_markup_mode=None,
    help="Copy a lexicon to Neo4j, or back.\n\n"
    "Set NEO4J_URI and NEO4J_PASSWORD; and if need be NEO4J_USERNAME and NEO4J_DATABASE.",
)


@commands.command()
def push(
    context: typer.Context,
    name: NameArgument,
    store: StoreOption = None,
    json: JsonOption = False,
    csv: CsvOption = False,
) -> None:
    """Put a lexicon in Neo4j, in place of any earlier push of it and the edits made to that."""
    sentence = print_sentences("Pushed {name}: {nodes:,} nodes and {edges:,} edges.")
    show(open_store(context, store).neo4j_push(name), json, csv, sentence)


@commands.command()
def pull(
    context: typer.Context,
    name: Annotated[str, typer.Argument(metavar="NAME", help="The name it was pushed under.")],
    replace: Annotated[
        bool, typer.Option("--replace", help="Replace the store's lexicon of that name.")
    ] = False,
    store: StoreOption = None,
    json: JsonOption = False,
    csv: CsvOption = False,
) -> None:
    """Bring a lexicon back from Neo4j, with the edits made there."""
    show(open_store(context, store).neo4j_pull(name, replace=replace), json, csv, print_table)
