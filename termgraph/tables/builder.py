"""Collects nodes and edges as a reader finds them, and packs them into Arrow in batches."""

from collections import defaultdict

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.schema.graph import LABELS, TABLES
from termgraph.tables.graph import ENDS, Graph, Row, concatenate, strings, table_of, with_column

_BATCH = 4_000


class GraphBuilder:
    def __init__(self, lexicon: str) -> None:
        self._lexicon = lexicon
        self._rows: defaultdict[str, list[Row]] = defaultdict(list)
        self._ends: defaultdict[str, list[str]] = defaultdict(list)
        self._batches: defaultdict[str, list[pa.Table]] = defaultdict(list)

    def add(self, name: str, row: Row) -> None:
        """Add a node, or an edge with `from_id` and `to_id`. The row must not change later."""
        rows = self._rows[name]
        rows.append(row)
        if len(rows) == _BATCH:
            self._pack(name)

    def connect(self, edge_type: str, from_id: str, to_id: str) -> None:
        ends = self._ends[edge_type]
        ends += from_id, to_id
        if len(ends) == 2 * _BATCH:
            self._pack_ends(edge_type)

    def extend(self, name: str, table: pa.Table) -> None:
        """Add many nodes or edges at once. Columns that the model does not have are left out."""
        if len(table):
            present = set(table.schema.names)
            known = (column for column in (*ENDS, *TABLES[name].by_name) if column in present)
            used = [column for column in known if table[column].null_count < len(table)]
            self._batches[name].append(table.select(used))

    def connect_all(self, edge_type: str, from_ids: pa.Array, to_ids: pa.Array) -> None:
        self.extend(edge_type, pa.table([from_ids, to_ids], names=ENDS))

    def finish(self) -> Graph:
        for name in list(self._rows):
            self._pack(name)
        for name in list(self._ends):
            self._pack_ends(name)
        tables = {name: concatenate(batches) for name, batches in self._batches.items()}
        for label in tables.keys() & LABELS.keys():
            tables[label] = self._with_common_columns(tables[label])
        return Graph(tables)

    def _pack(self, name: str) -> None:
        self._batches[name].append(table_of(name, self._rows.pop(name)))

    def _pack_ends(self, edge_type: str) -> None:
        ends = self._ends.pop(edge_type)
        self.connect_all(edge_type, strings(ends[::2]), strings(ends[1::2]))

    def _with_common_columns(self, nodes: pa.Table) -> pa.Table:
        stub = nodes["stub"] if "stub" in nodes.schema.names else pa.nulls(len(nodes), pa.bool_())
        nodes = with_column(nodes, "stub", pc.fill_null(stub, False))
        return with_column(nodes, "lexicon", pa.repeat(self._lexicon, len(nodes)))
