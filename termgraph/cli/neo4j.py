"""The commands that copy a lexicon to Neo4j and back."""

from typing import Annotated

import typer
from typer import Argument, Option

from termgraph.api.store import Store
from termgraph.cli.app import NameArgument, Result, add_command
from termgraph.output.terminal.printing import print_sentences

commands = typer.Typer(
    no_args_is_help=True,
    rich_markup_mode=None,
    help="Copy a lexicon to Neo4j, or back.\n\n"
    "Set NEO4J_URI and NEO4J_PASSWORD; and if need be NEO4J_USERNAME and NEO4J_DATABASE.",
)


def push(store: Store, name: NameArgument) -> Result:
    """Put a lexicon in Neo4j, in place of any earlier push of it and the edits made to that."""
    sentence = print_sentences("Pushed {name}: {nodes:,} nodes and {edges:,} edges.")
    return Result(store.neo4j_push(name), sentence)


def pull(
    store: Store,
    name: Annotated[str, Argument(metavar="NAME", help="The name it was pushed under.")],
    replace: Annotated[
        bool, Option("--replace", help="Replace the store's lexicon of that name.")
    ] = False,
) -> Result:
    """Bring a lexicon back from Neo4j, with the edits made there."""
    return Result(store.neo4j_pull(name, replace=replace))


add_command(commands, push)
add_command(commands, pull)
