"""The commands that list the lexicons, and drop one."""

from termgraph.api.store import Store
from termgraph.cli.app import NameArgument, Result
from termgraph.output.terminal.printing import print_sentences


def list_(store: Store) -> Result:
    """List the lexicons in the store."""
    return Result(store.list(), empty=f"No lexicons in {store.path}.")


def drop(store: Store, name: NameArgument) -> Result:
    """Remove a lexicon from the store.

    The file that you loaded the lexicon from is not changed.
    """
    return Result(store.drop(name), print_sentences("Dropped {name}."))
