"""A transfer with equivalence `none` is kept and shown, and says that it is no translation."""

from termgraph.tables.columns import Column, mask_of
from termgraph.tables.graph import Graph
from termgraph.text.normalize import casefold_key


def denied_transfers(graph: Graph) -> Column:
    """The ids of the transfers whose equivalence is `none`."""
    equivalences = graph.column("Transfer", "equivalence")
    is_denied = mask_of(equivalences, lambda value: casefold_key(value) == "none")
    return graph["Transfer"]["id"].filter(is_denied)
