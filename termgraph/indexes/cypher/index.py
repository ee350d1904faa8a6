"""The Cypher index: a Ladybug file built from the graph tables, and only ever opened to read."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from termgraph.errors import StoreError
from termgraph.indexes.cypher.database import connect, open_database, run
from termgraph.output.rows import Rows

FILE = "graph.lbug"


class CypherIndex:
    def __init__(self, folder: Path) -> None:
        self.file = folder / FILE
        try:
            self._database = open_database(self.file, read_only=True)
        except RuntimeError as error:
            raise StoreError(f"the index {self.file} cannot be opened: {error}") from None

    def query(self, query: str, parameters: Mapping[str, Any]) -> Rows:
        # A connection of its own, so that no setting or open transaction outlasts a query.
        with connect(self._database) as connection:
            return run(connection, query, parameters)

    def close(self) -> None:
        self._database.close()
