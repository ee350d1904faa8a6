"""Copies tables into a Ladybug file."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import ladybug
import pyarrow as pa

from termgraph.indexes.cypher.database import execute, writing_to
from termgraph.indexes.cypher.schema import statements
from termgraph.runtime.threads import prefetch
from termgraph.schema.graph import LABELS, TABLES
from termgraph.tables.graph import ENDS, Graph
from termgraph.tables.split_edges import by_labels

_LEAST_MEMORY = 512 << 20
_BATCH_BYTES = 16 << 20
# A COPY statement, and its rows.
Copy = tuple[str, pa.Table]


def copies(name: str, table: pa.Table, nodes: Graph) -> Iterator[Copy]:
    """Yield the statements that copy a table. For edges, `nodes` has the ids of their ends."""
    if not len(table):
        return
    # A column that is left out gets its default, and the default position marks a new row.
    present = (*table.schema.names, "position")
    columns = [prop.name for prop in TABLES[name].visible if prop.name in present]
    listed = f"({', '.join(f'`{column}`' for column in columns)})" if columns else ""
    copy, graph = f"COPY `{name}`{listed} FROM $rows", Graph({name: table})
    if name in LABELS:
        yield copy, graph.select(name, *columns)
        return
    for source, target, part in by_labels(nodes, name, graph.select(name, *ENDS, *columns)):
        yield f"{copy} (from='{source}', to='{target}')", part


def build(file: Path, wanted: Iterable[Copy]) -> None:
    """Run the copies into a file, which is made if it is not there. Raises RuntimeError."""
    for batch in prefetch(_batches(wanted)):
        is_new = not file.exists()
        pa.default_memory_pool().release_unused()
        memory = _LEAST_MEMORY + 8 * sum(table.nbytes for _, table in batch)
        with writing_to(file, memory) as connection:
            if is_new:
                execute(connection, "; ".join(statements()))
            while batch:
                _copy(connection, *batch.pop(0))
            execute(connection, "CHECKPOINT")


def _copy(connection: ladybug.Connection, statement: str, table: pa.Table) -> None:
    # Ladybug takes an empty batch for the end of its input, and reports success.
    batches = [batch for batch in table.to_batches() if len(batch)]
    report, *_ = execute(connection, statement, rows=pa.Table.from_batches(batches)).get_next()
    if not str(report).startswith(f"{len(table)} "):
        raise RuntimeError(f"of {len(table)} rows, {report}")


def _batches(wanted: Iterable[Copy]) -> Iterator[list[Copy]]:
    """Group the copies by size, since Ladybug keeps a copy's memory until it is closed."""
    batch: list[Copy] = []
    for copy in wanted:
        batch.append(copy)
        if sum(table.nbytes for _, table in batch) > _BATCH_BYTES:
            yield batch
            batch = []
    yield batch
