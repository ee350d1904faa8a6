"""A process that answers queries one by one. Oxigraph cannot be stopped, but this can be killed.

Each request is a line of JSON. Each reply is a line of JSON, and then `size` bytes.
"""

import faulthandler
import io
import json
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from termgraph.errors import QueryError, StoreError
from termgraph.indexes.sparql.index import SparqlIndex
from termgraph.indexes.sparql.query import run
from termgraph.indexes.sparql.results import formats_for, write_result

_MOST_MEMORY = 2 << 30


@dataclass(frozen=True)
class Task:
    index: str
    query: str
    accepted: list[str]
    """Media types, the most wanted first."""
    seconds: float
    most_bytes: int
    default: list[str]
    named: list[str]


class _TooLargeError(Exception):
    pass


class _Bounded(io.BytesIO):
    def __init__(self, most_bytes: int) -> None:
        self._most_bytes = most_bytes

    def write(self, data: Any) -> int:
        if self.tell() + len(data) > self._most_bytes:
            raise _TooLargeError
        return super().write(data)


@lru_cache(maxsize=1)
def _index(path: str) -> SparqlIndex:
    return SparqlIndex(Path(path))


def _answer(task: Task) -> tuple[str, str, bytes]:
    """The outcome; a media type or a message; and the result."""
    try:
        result = run(_index(task.index), task.query, task.default, task.named)
        suitable = formats_for(result).values()
        media_type = next((found for found in task.accepted if found in suitable), None)
        if media_type is None:
            return (
                "unacceptable",
                f"this query's result is available as: {', '.join(suitable)}",
                b"",
            )
        output = _Bounded(task.most_bytes)
        write_result(result, media_type, output)
    except QueryError as error:
        return "refused", str(error), b""
    except _TooLargeError:
        limit = f"{task.most_bytes / 1e6:g} MB"
        return "too large", f"the result is over {limit}; ask for less, with LIMIT and OFFSET", b""
    except (StoreError, OSError, RuntimeError) as error:
        print(f"error: {error}", file=sys.stderr)
        return "failed", "the query failed; the server's log has the cause", b""
    return "done", media_type, output.getvalue()


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """End the process if the block overruns, even if the server that would kill it is gone."""
    with Path(os.devnull).open("wb") as nowhere:
        faulthandler.dump_traceback_later(seconds, file=nowhere, exit=True)
        yield
        faulthandler.cancel_dump_traceback_later()


def _limit_memory() -> None:
    if sys.platform == "linux":
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_DATA)
        if hard == resource.RLIM_INFINITY or hard > _MOST_MEMORY:
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, hard))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _limit_memory()
    print("ready", flush=True)
    for line in sys.stdin.buffer:
        task = Task(**json.loads(line))
        with _time_limit(task.seconds + 1):
            outcome, detail, body = _answer(task)
        sys.stdout.buffer.write(json.dumps([outcome, detail, len(body)]).encode() + b"\n")
        sys.stdout.buffer.write(body)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
