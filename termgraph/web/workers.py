"""A pool of query processes. One that overruns is killed, and holds up no other."""

import asyncio
import json
import os
import sys
from asyncio.subprocess import PIPE, Process
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from starlette.exceptions import HTTPException

from termgraph.indexes.sparql import worker
from termgraph.indexes.sparql.worker import Task

_SIZE = min(max(4, os.cpu_count() or 0), 16)
_MOST_WAITING = 256
_STATUSES = {"refused": 400, "unacceptable": 406, "too large": 422, "failed": 500}


class Workers:
    def __init__(self) -> None:
        self._idle: list[Process] = []
        self._turns = asyncio.Semaphore(_SIZE)
        self._pending = 0

    @asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        """Wait for one of the turns that all long work shares. Raises HTTPException."""
        if self._pending >= _SIZE + _MOST_WAITING:
            raise HTTPException(503, "too many queries are waiting", {"Retry-After": "5"})
        self._pending += 1
        try:
            async with self._turns:
                yield
        finally:
            self._pending -= 1

    async def answer(self, task: Task) -> tuple[str, bytes]:
        """Run a task, and return a media type and a result. Waiting for a turn is not timed."""
        async with self.turn():
            outcome, detail, body = await self._ask(task)
        if outcome in _STATUSES:
            raise HTTPException(_STATUSES[outcome], detail)
        return detail, body

    async def close(self) -> None:
        while self._idle:
            await _end(self._idle.pop())

    async def _ask(self, task: Task) -> tuple[str, str, bytes]:
        self._idle = [process for process in self._idle if process.returncode is None]
        process = self._idle.pop() if self._idle else await _started()
        assert process.stdin
        assert process.stdout
        try:
            async with asyncio.timeout(task.seconds):
                process.stdin.write(json.dumps(vars(task)).encode() + b"\n")
                outcome, detail, size = json.loads(await process.stdout.readuntil())
                body = await process.stdout.readexactly(size)
        except BaseException as error:
            await _end(process)
            if isinstance(error, TimeoutError):
                cause = f"the query was stopped at the time limit, {task.seconds:g} seconds"
                raise HTTPException(503, cause) from None
            if isinstance(error, asyncio.IncompleteReadError):
                cause = "the query needs too much memory, or is nested too deeply"
                raise HTTPException(422, cause) from None
            raise
        self._idle.append(process)
        return outcome, detail, body


async def _started() -> Process:
    command = (sys.executable, "-P", "-m", worker.__name__)
    process = await asyncio.create_subprocess_exec(*command, stdin=PIPE, stdout=PIPE, limit=1 << 22)
    assert process.stdout
    await process.stdout.readline()
    return process


async def _end(process: Process) -> None:
    with suppress(ProcessLookupError):
        process.kill()
    await process.communicate()
