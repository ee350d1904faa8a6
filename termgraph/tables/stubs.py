"""Tells the stubs that links only name from those that a file declares, as an `ExternalSynset`.

A declared stub has an element of its own, so it stays in the file when no link leads to it.
"""

from collections.abc import Iterable

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.tables.graph import Graph, Row

# The kind of a reader's warning about an ID that may be another lexicon's universal ID.
UNKNOWN_ID = "a link names an unknown ID, so its target is only a placeholder (stub)"


def is_undeclared_stub(row: Row) -> bool:
    return bool(row["stub"]) and row.get("layout") is None


def undeclared_stubs(graph: Graph, labels: Iterable[str]) -> pa.ChunkedArray:
    """Return the ids of those that have these labels."""
    masks = {
        x: pc.and_(graph.column(x, "stub"), pc.is_null(graph.column(x, "layout"))) for x in labels
    }
    chunks = (chunk for x, mask in masks.items() for chunk in graph[x]["id"].filter(mask).chunks)
    return pa.chunked_array(chunks, pa.string())
