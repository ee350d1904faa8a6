"""Fills one SQLite file of the word index from Arrow tables, in a thread of its own."""

import shutil
import sqlite3
from collections.abc import Iterable
from contextlib import closing
from math import nan
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.errors import StoreError
from termgraph.indexes.words.index import COUNTED, FILES, INDEXES
from termgraph.runtime.files import sync

# The file is used only once it is whole, so it needs no journal.
_SETTINGS = ("journal_mode = OFF", "synchronous = OFF", "page_size = 16384", "cache_size = -16384")
_MOST_VALUES = 32_000
# SQLite stores this as NULL, and Python binds it much faster than None.
_NULL = nan


def write(file: Path, start: Path | None, tables: Iterable[tuple[str, pa.Table]]) -> None:
    """Write the tables into a new file, or into a copy of the file `start`."""
    if start:
        shutil.copyfile(start, file)
        # While the rows are being worked out. Little is left for the end.
        sync(file)
    try:
        with closing(sqlite3.connect(file, isolation_level=None)) as connection:
            for setting in _SETTINGS:
                connection.execute(f"PRAGMA {setting}")
            connection.execute("BEGIN")
            for name, columns in FILES[file.name].items():
                connection.execute(f"CREATE TABLE IF NOT EXISTS {name} {columns}")
            for name, table in tables:
                _insert(connection, name, table)
                del table
                for column in INDEXES.get(name, ()):
                    index = f"{name}_{column} ON {name} ({column}) WHERE {column} IS NOT NULL"
                    connection.execute(f"CREATE INDEX IF NOT EXISTS {index}")
            connection.execute("COMMIT")
    except sqlite3.Error as error:
        raise StoreError(f"the word index cannot be built: {error}") from None
    sync(file)


def _insert(connection: sqlite3.Connection, name: str, table: pa.Table) -> None:
    """Insert many rows with each statement, since each statement waits for Python's lock."""
    most = min(_MOST_VALUES, connection.getlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER))
    step = most // table.num_columns
    for first in range(0, len(table), step):
        rows, values = _as_query(table.slice(first, step))
        connection.execute(_insertion(name, rows), values)


def _as_query(rows: pa.Table) -> tuple[str, list[Any]]:
    """Binding values is most of the work, so one that all the rows have is bound only once."""
    constant = [at for at, column in enumerate(rows.columns) if _is_constant(column)]
    varying = [at for at in range(rows.num_columns) if at not in constant]
    names = {at: f"?{number}" for number, at in enumerate(constant, 1)}
    names |= {at: f"column{number}" for number, at in enumerate(varying, 1)}
    holes = ", ".join([f"({', '.join('?' * len(varying)) or 'NULL'})"] * len(rows))
    # Without a WHERE, SQLite would take ON CONFLICT for the start of a join.
    query = (
        f"SELECT {', '.join(names[at] for at in sorted(names))} FROM (VALUES {holes}) WHERE true"
    )
    return query, [*_row_by_row(rows.select(constant)[:1]), *_row_by_row(rows.select(varying))]


def _is_constant(column: pa.ChunkedArray) -> bool:
    if column.null_count:
        return bool(column.null_count == len(column))
    return bool(column[0] == column[-1] and pc.all(pc.equal(column, column[0])).as_py())


def insertion(name: str, columns: int) -> str:
    """The statement that inserts one row."""
    return _insertion(name, f"VALUES ({', '.join('?' * columns)})")


def _insertion(name: str, rows: str) -> str:
    if name in COUNTED:
        key, add = ", ".join(COUNTED[name]), "count = count + excluded.count"
        return f"INSERT INTO {name} {rows} ON CONFLICT ({key}) DO UPDATE SET {add}"
    return f"INSERT OR IGNORE INTO {name} {rows}"


def values_of(table: pa.Table) -> list[tuple[Any, ...]]:
    return list(zip(*(column.to_pylist() for column in table.columns), strict=True))


def _row_by_row(table: pa.Table) -> list[Any]:
    """All the values of a table in one list. Arrow's own `to_pylist` is several times slower."""
    values = np.full((len(table), table.num_columns), _NULL, object)
    for at, column in enumerate(table.columns):
        present = column.cast(pa.int8()) if pa.types.is_boolean(column.type) else column
        values[column.is_valid().to_numpy(), at] = present.drop_null().to_numpy()
    flat: list[Any] = values.ravel().tolist()
    return flat
