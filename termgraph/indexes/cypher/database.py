"""Opens Ladybug within bounds."""

import errno
import locale
import os
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import ladybug

from termgraph.errors import QueryError

# Ladybug's own limit is 30 hops, at which `-[:R*]->` stops without a word.
_MOST_HOPS = 65_535
# Once a walk has reached more nodes than this, each further hop scans the whole store. With
# Ladybug's own 1,000, a deep hierarchy takes five times as long.
_MOST_NODES_WITHOUT_SCANS = 50_000
_MIB = 1 << 20
# A write that fails, or a read of a page that was never written.
_CUT_SHORT = re.compile(r"Cannot write to file|Cannot read from file.* numBytesRead: 0 ")
_NO_ROOM = "the disk is full, or does not allow so large a file; make room, and try again"
# An empty index takes most of this. Ladybug may end the process if its log finds no room.
_LEAST_ROOM = 8 * _MIB


def open_database(path: Path, *, read_only: bool, memory: int | None = None) -> ladybug.Database:
    """Open a file, and bound the address space that Ladybug maps for it and for its buffer pool."""
    pool, largest = memory or _query_memory(), 1 << 36
    if sys.platform != "win32":
        import resource

        limit, _ = resource.getrlimit(resource.RLIMIT_AS)
        if limit != resource.RLIM_INFINITY:
            pool, largest = min(pool, limit // 8), min(largest, 1 << (limit // 8).bit_length())
    elif not str(path).isascii():
        # Ladybug gives the C++ runtime a path in UTF-8, and that reads it in the locale's encoding.
        locale.setlocale(locale.LC_CTYPE, ".UTF-8")
    # Whoever writes either checkpoints once at the end, or throws the file away.
    return ladybug.Database(
        path, read_only=read_only, auto_checkpoint=False, buffer_pool_size=pool, max_db_size=largest
    )


@contextmanager
def writing_to(path: Path, memory: int | None = None) -> Iterator[ladybug.Connection]:
    """Yield a connection that may write. Raises OSError if the disk has no room.

    After a short write, Ladybug reports the cause of whichever system call failed last.
    """
    disk = shutil.disk_usage(path.parent)
    if disk.total and disk.free < _LEAST_ROOM:
        raise OSError(errno.ENOSPC, _NO_ROOM)
    try:
        with open_database(path, read_only=False, memory=memory) as db, connect(db) as connection:
            yield connection
    except RuntimeError as error:
        if not _CUT_SHORT.search(str(error)):
            raise
        raise OSError(errno.ENOSPC, _NO_ROOM) from None


def _query_memory() -> int:
    setting = os.environ.get("TERMGRAPH_MEMORY") or "2048"
    if not (setting.isdecimal() and int(setting) >= 128):
        raise QueryError(f"TERMGRAPH_MEMORY must be a number of MiB from 128, not {setting!r}")
    return int(setting) * _MIB


def connect(database: ladybug.Database) -> ladybug.Connection:
    connection = ladybug.Connection(database)
    connection.execute(f"CALL var_length_extend_max_depth={_MOST_HOPS}")
    connection.execute(f"CALL sparse_frontier_threshold={_MOST_NODES_WITHOUT_SCANS}")
    return connection


def execute(connection: ladybug.Connection, statement: str, **bound: Any) -> ladybug.QueryResult:
    """Run one of termgraph's own statements."""
    result = connection.execute(statement, bound)
    return result[-1] if isinstance(result, list) else result
