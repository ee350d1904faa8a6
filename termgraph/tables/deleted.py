"""Entries that a file marks as deleted are kept and exported, and left out of answers."""

import pyarrow.compute as pc

from termgraph.tables.graph import Graph


def deleted_words(graph: Graph) -> set[str]:
    """The ids of the deleted entries, and of their senses and subsenses."""
    is_deleted = pc.not_equal(graph.column("Entry", "deleted"), "")
    level = graph["Entry"]["id"].filter(is_deleted).to_pylist()
    found: set[str] = set()
    while level:
        found.update(level)
        edges = (graph.where(name, "from_id", level) for name in ("HAS_SENSE", "HAS_SUBSENSE"))
        level = [edge["to_id"] for group in edges for edge in group]
    return found
