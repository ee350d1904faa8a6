"""The commands that copy a lexicon to Neo4j and back."""

from typing import Annotated

import typer
from typer import Argument, Option

from termgraph.api.store import Store
from termgraph.cli.app import NameArgument, Result, add_command
from termgraph.cli.help import Group
from termgraph.output.terminal.printing import print_sentences

commands = typer.Typer(
    cls=Group,
    no_args_is_help=True,
    rich_markup_mode=None,
    help="Copy a lexicon to Neo4j, or bring it back.\n\n"
    "First set the variables NEO4J_URI and NEO4J_PASSWORD. If your server needs them, also set "
    "NEO4J_USERNAME and NEO4J_DATABASE.",
)


def push(store: Store, name: NameArgument) -> Result:
    """Copy a lexicon to Neo4j.

    The lexicon replaces any earlier copy in Neo4j. Edits to that copy are lost unless you pull them
    first.
    """
    sentence = print_sentences("Pushed {name}: {nodes:,} nodes and {edges:,} edges.")
    return Result(store.neo4j_push(name), sentence)


def pull(
    store: Store,
    name: Annotated[str, Argument(metavar="NAME", help="The lexicon's name in Neo4j.")],
    replace: Annotated[
        bool, Option("--replace", help="Replace the store's lexicon of that name.")
    ] = False,
) -> Result:
    """Bring a lexicon back from Neo4j, with the edits made there."""
    return Result(store.neo4j_pull(name, replace=replace))


add_command(commands, push)
add_command(commands, pull)
