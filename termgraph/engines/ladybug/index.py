"""The Cypher index: a Ladybug file built from the graph tables, and only ever opened to read."""

from collections.abc import Iterator, Mapping
from hashlib import blake2s
from pathlib import Path
from typing import Any

import ladybug
import pyarrow as pa

from termgraph.engines.ladybug.database import connect, execute, open_database, run
from termgraph.engines.ladybug.schema import statements
from termgraph.errors import StoreError
from termgraph.files import unique_name
from termgraph.graph.model import LABELS, TABLES
from termgraph.graph.pairs import by_labels
from termgraph.graph.tables import ENDS, Graph
from termgraph.rows import Rows

_LEAST_BUILD_MEMORY = 512 << 20
_STINT_BYTES = 16 << 20

# A COPY statement, and its rows.
_Copy = tuple[str, pa.Table]


class CypherIndex:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            self._database = open_database(path, read_only=True)
        except RuntimeError as error:
            raise StoreError(f"the index {path} cannot be opened: {error}") from None

    @staticmethod
    def file_name() -> str:
        """A name that changes with the engine and the model, so that no stale file is opened."""
        digest = blake2s(" ".join(statements("")).encode(), digest_size=4).hexdigest()
        return f"{ladybug.__version__}-{digest}.lbug"

    @staticmethod
    def build(path: Path, graph: Graph) -> None:
        memory = _LEAST_BUILD_MEMORY + 4 * sum(table.nbytes for table in graph.tables.values())
        try:
            for number, copies in enumerate(_stints(_copies(graph))):
                pa.default_memory_pool().release_unused()
                database = open_database(path, read_only=False, memory=memory)
                with database, connect(database) as connection:
                    if number == 0:
                        execute(connection, "; ".join(statements(unique_name())))
                    for statement, table in copies:
                        _copy(connection, statement, table)
                    execute(connection, "CHECKPOINT")
        except RuntimeError as error:
            raise StoreError(f"the Cypher index cannot be built: {error}") from None

    def query(self, query: str, parameters: Mapping[str, Any]) -> Rows:
        # A connection of its own, so that no setting or open transaction outlasts a query.
        with connect(self._database) as connection:
            return run(connection, query, parameters)

    def close(self) -> None:
        self._database.close()


def _copy(connection: ladybug.Connection, statement: str, table: pa.Table) -> None:
    # Ladybug takes an empty batch for the end of its input, and reports success.
    batches = [batch for batch in table.to_batches() if len(batch)]
    report, *_ = execute(connection, statement, rows=pa.Table.from_batches(batches)).get_next()
    if not str(report).startswith(f"{len(table)} "):
        raise RuntimeError(f"of {len(table)} rows, {report}")


def _stints(copies: Iterator[_Copy]) -> Iterator[list[_Copy]]:
    """Ladybug keeps a copy's memory until it is closed, so it is closed after each large one."""
    stint: list[_Copy] = []
    for copy in copies:
        stint.append(copy)
        if sum(table.nbytes for _, table in stint) > _STINT_BYTES:
            yield stint
            stint = []
    yield stint


def _copies(graph: Graph) -> Iterator[_Copy]:
    for name in filter(graph.tables.__contains__, TABLES):
        # A column that is left out gets its default, and the default position marks a new row.
        present = (*graph[name].column_names, "position")
        columns = [prop.name for prop in TABLES[name].visible if prop.name in present]
        listed = f"({', '.join(f'`{column}`' for column in columns)})" if columns else ""
        copy = f"COPY `{name}`{listed} FROM $rows"
        if name in LABELS:
            yield copy, graph.select(name, *columns)
            continue
        edges = graph.select(name, *ENDS, *columns)
        for source, target, part in by_labels(graph, name, edges):
            yield f"{copy} (from='{source}', to='{target}')", part
