"""Opens Ladybug within bounds, and runs a user's query on it."""

import errno
import locale
import os
import re
import shutil
import sys
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import ladybug

from termgraph.errors import QueryError
from termgraph.indexes.cypher.query_text import code_of, column_names
from termgraph.indexes.cypher.values import rows_from
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notice

# Ladybug's own limit is 30 hops, at which `-[:R*]->` stops without a word.
_MOST_HOPS = 65_535
_MIB = 1 << 20
# A write that fails, or a read of a page that was never written.
_CUT_SHORT = re.compile(r"Cannot write to file|Cannot read from file.* numBytesRead: 0 ")
_NO_ROOM = "the disk is full, or does not allow so large a file; make room, and try again"
# An empty index takes most of this. Ladybug may end the process if its log finds no room.
_LEAST_ROOM = 8 * _MIB
_ADVICE = {
    "read-only database": "this query writes; run it with --write (in Python, write=True)",
    "bound by multiple node labels": (
        "to create an edge, give the nodes at both its ends a label where you match them, "
        "as in MATCH (a:Sense {...}), (b:Sense {...})"
    ),
    "buffer pool is full": (
        "the query ran out of memory. An open-ended pattern such as -[:BROADER*]-> lists every "
        "walk, without end if there is a cycle: write -[:BROADER* SHORTEST]-> or give a bound. "
        "TERMGRAPH_MEMORY sets the limit, in MiB"
    ),
}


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
    return connection


def execute(connection: ladybug.Connection, statement: str, **bound: Any) -> ladybug.QueryResult:
    """Run one of termgraph's own statements."""
    result = connection.execute(statement, bound)
    return result[-1] if isinstance(result, list) else result


def run(connection: ladybug.Connection, query: str, parameters: Mapping[str, Any]) -> Rows:
    """Run a user's query. Of several statements, the last gives the result."""
    code = code_of(query)
    if not code.strip(" \t\r\n;"):
        raise QueryError("the query is empty")
    used = set(re.findall(r"\$(\w+)", code))
    # Ladybug would take a missing parameter for null, and answer.
    if missing := sorted(used - parameters.keys()):
        raise QueryError(f"the query needs a value for ${', $'.join(missing)}")
    try:
        query.encode()
        results = _interruptibly(connection, query, {name: parameters[name] for name in used})
        *earlier, last = results if isinstance(results, list) else [results]
        unshown = sum(result.get_num_tuples() for result in earlier)
        notice = Notice("only the last statement's rows are shown", f"{unshown:,} left out")
        names = column_names(query, last.get_column_names())
        return rows_from(last, names, [notice] if unshown else [])
    except UnicodeError:
        raise QueryError("the query or its result is not valid Unicode") from None
    except (RuntimeError, OverflowError) as error:
        message = str(error).strip()
        advice = (text for sign, text in _ADVICE.items() if sign in message)
        raise QueryError(next(advice, message)) from None


def _interruptibly(
    connection: ladybug.Connection, query: str, parameters: dict[str, Any]
) -> ladybug.QueryResult | list[ladybug.QueryResult]:
    """Run a query in a thread, since Python sees Ctrl-C only while it is not inside the engine."""
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(connection.execute, query, parameters)
        try:
            return running.result()
        except KeyboardInterrupt:
            connection.interrupt()
            raise
