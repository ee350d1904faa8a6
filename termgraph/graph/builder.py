"""Collects nodes and edges as a reader finds them, and packs them into Arrow in batches."""

from collections import defaultdict

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.graph.model import LABELS
from termgraph.graph.tables import Graph, Row, concatenate, table_of, with_column

_BATCH = 20_000


class GraphBuilder:
    def __init__(self, lexicon: str) -> None:
        self._lexicon = lexicon
        self._rows: defaultdict[str, list[Row]] = defaultdict(list)
        self._batches: defaultdict[str, list[pa.Table]] = defaultdict(list)

    def add(self, name: str, row: Row) -> None:
        """Add a node, or an edge with `from_id` and `to_id`. The row must not change later."""
        rows = self._rows[name]
        rows.append(row)
        if len(rows) == _BATCH:
            self._pack(name)

    def connect(self, edge_type: str, from_id: str, to_id: str) -> None:
        self.add(edge_type, {"from_id": from_id, "to_id": to_id})

    def finish(self) -> Graph:
        for name in list(self._rows):
            self._pack(name)
        tables = {name: concatenate(batches) for name, batches in self._batches.items()}
        for label in tables.keys() & LABELS.keys():
            tables[label] = self._with_common_columns(tables[label])
        return Graph(tables)

    def _pack(self, name: str) -> None:
        self._batches[name].append(table_of(name, self._rows.pop(name)))

    def _with_common_columns(self, nodes: pa.Table) -> pa.Table:
        stub = nodes["stub"] if "stub" in nodes.column_names else pa.nulls(len(nodes), pa.bool_())
        nodes = with_column(nodes, "stub", pc.fill_null(stub, False))
        return with_column(nodes, "lexicon", pa.repeat(self._lexicon, len(nodes)))
