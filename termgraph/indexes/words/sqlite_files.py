"""Fills one SQLite file of the word index from Arrow tables, in a thread of its own."""

import shutil
from collections.abc import Iterable
from pathlib import Path

import adbc_driver_sqlite
import pyarrow as pa
from adbc_driver_manager import AdbcConnection, AdbcStatement, Error

from termgraph.errors import StoreError
from termgraph.indexes.words.index import FILES, INDEXES
from termgraph.runtime.files import sync

# The file is used only once it is whole, so it needs no journal.
_SETTINGS = ("journal_mode = OFF", "synchronous = OFF", "page_size = 16384", "cache_size = -16384")


def write(file: Path, start: Path | None, tables: Iterable[tuple[str, pa.Table]]) -> None:
    """Write the tables into a new file, or into a copy of the file `start`."""
    if start:
        shutil.copyfile(start, file)
        # While the rows are being worked out. Little is left for the end.
        sync(file)
    try:
        with adbc_driver_sqlite.connect(file.as_uri()) as db, AdbcConnection(db) as connection:
            for setting in _SETTINGS:
                _execute(connection, f"PRAGMA {setting}")
            _execute(connection, "BEGIN")
            for name, columns in FILES[file.name].items():
                _execute(connection, f"CREATE TABLE IF NOT EXISTS {name} {columns}")
            for name, table in tables:
                _insert(connection, name, table)
                del table
            _execute(connection, "COMMIT")
    except Error as error:
        raise StoreError(f"the word index cannot be built: {error}") from None
    sync(file)


def _insert(connection: AdbcConnection, name: str, table: pa.Table) -> None:
    if len(table):
        holes = ("NULL" if x.null_count == len(x) else "?" for x in table.columns)
        given = [at for at, column in enumerate(table.columns) if column.null_count < len(column)]
        statement = f"INSERT OR IGNORE INTO {name} VALUES ({', '.join(holes)})"
        _execute(connection, statement, table.select(given))
    for column in INDEXES.get(name, ()):
        index = f"{name}_{column} ON {name} ({column}) WHERE {column} IS NOT NULL"
        _execute(connection, f"CREATE INDEX IF NOT EXISTS {index}")


def _execute(connection: AdbcConnection, sql: str, rows: pa.Table | None = None) -> None:
    with AdbcStatement(connection) as statement:
        statement.set_sql_query(sql)
        if rows is not None:
            statement.bind_stream(pa.Table.from_batches(filter(len, rows.to_batches())))
        statement.execute_update()
