"""An index that is read from SQLite files, which nobody changes while it is open."""

import os
import sqlite3
import weakref
from pathlib import Path
from typing import Any
from urllib.parse import quote

from termgraph.errors import DamagedIndexError, StoreError

# Only a long scan fills the cache.
_CACHE_KIB = 64 << 10


class SqliteIndex:
    def __init__(self, folder: Path, first: str, *others: str) -> None:
        self._path = folder
        try:
            address = _address(folder / first)
            self._connection = sqlite3.connect(address, uri=True, check_same_thread=False)
            # A connection refers to itself, so it would stay open until a search for cycles.
            weakref.finalize(self, self._connection.close).atexit = False
            for file in (folder / name for name in others):
                self._connection.execute("ATTACH ? AS ?", [_address(file), file.stem])
            for schema in ("main", *(Path(name).stem for name in others)):
                self._connection.execute(f"PRAGMA {schema}.cache_size = -{_CACHE_KIB}")
        except (sqlite3.Error, ValueError) as error:
            raise self._cannot_be_opened(error) from None

    def close(self) -> None:
        self._connection.close()

    def rows(self, statement: str, *parameters: object) -> list[Any]:
        try:
            return self._connection.execute(statement, parameters).fetchall()
        except UnicodeError:
            return []
        except sqlite3.DatabaseError as error:
            raise DamagedIndexError(f"the index {self._path} is damaged: {error}") from None

    def _cannot_be_opened(self, error: Exception) -> StoreError:
        return StoreError(f"the index {self._path} cannot be opened: {error}")


def _address(file: Path) -> str:
    """The URI to read a file by. SQLite takes no host, so a server's name stays in the path."""
    return f"file:{quote(os.fsencode(file), safe='')}?mode=ro&immutable=1"
