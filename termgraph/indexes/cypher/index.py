"""The Cypher index: a Ladybug file built from the graph tables. Queries only read it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import ladybug

from termgraph.errors import StoreError
from termgraph.indexes.cypher.database import connect, open_database
from termgraph.indexes.cypher.query import run
from termgraph.output.rows import Rows

FILE = "graph.lbug"


class CypherIndex:
    def __init__(self, folder: Path) -> None:
        self.file = folder / FILE
        try:
            self._database = open_database(self.file, read_only=True)
        except RuntimeError as error:
            raise StoreError(f"the index {self.file} cannot be opened: {error}") from None

    def connect(self) -> ladybug.Connection:
        return connect(self._database)

    def query(self, query: str, parameters: Mapping[str, Any], *, warns: bool = True) -> Rows:
        """Run a query. The result `warns` of where Neo4j would give another."""
        # A connection of its own, so that no setting or open transaction outlasts a query.
        with self.connect() as connection:
            return run(connection, query, parameters, self.connect if warns else None)

    def close(self) -> None:
        self._database.close()
