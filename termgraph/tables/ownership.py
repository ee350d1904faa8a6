"""Which node belongs to which."""

from collections.abc import Iterable

import pyarrow as pa

from termgraph.schema.graph import FROM_ENTRY
from termgraph.tables.graph import ENDS, Graph, concatenate, joined

_REPEATED = tuple(prop.name for prop in FROM_ENTRY)


def entries_of_senses(graph: Graph) -> pa.Table:
    """`HAS_SENSE`, with an edge from each entry to its subsenses too."""
    levels = [graph.select("HAS_SENSE", *ENDS)]
    while "HAS_SUBSENSE" in graph.tables and len(levels[-1]):
        below = joined(
            graph["HAS_SUBSENSE"], "from_id", levels[-1], "to_id", {"from_id": "from_id"}
        )
        levels.append(below.select(ENDS).drop_null())
    return concatenate(levels)


def with_entry_properties(graph: Graph, names: Iterable[str] = _REPEATED) -> pa.Table:
    """The senses and subsenses, each with these properties of its entry."""
    senses = joined(graph["Sense"], "id", entries_of_senses(graph), "to_id", {"from_id": "entry"})
    repeated = {name: name for name in names}
    return joined(senses, "entry", graph["Entry"], "id", repeated).drop_columns("entry")
