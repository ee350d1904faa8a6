"""What the routes share: the latest index, and a way to query it within the limits."""

import asyncio
import logging
import threading
from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from time import monotonic

from starlette.exceptions import HTTPException

from termgraph.api.session import Session
from termgraph.errors import TermgraphError
from termgraph.indexes.sparql.index import SparqlIndex
from termgraph.indexes.sparql.worker import Task
from termgraph.web.workers import Workers

# Requests wait this long for a new revision's index. After that, the old one answers meanwhile.
_LONGEST_WAIT = 5.0
_PAUSE_AFTER_FAILURE = 30.0
_log = logging.getLogger("uvicorn.error")


@dataclass(frozen=True)
class Settings:
    host: str
    port: int
    timeout: float
    cors: bool
    max_result: float
    allow_hosts: tuple[str, ...]
    root_path: str


class Service:
    def __init__(self, session: Session, settings: Settings) -> None:
        self.settings = settings
        self.session = session
        self.revision = session.repo.current
        self.words = session.words
        self.words.current()
        self.workers = Workers()
        self.latest = session.sparql.current()
        self._indexes = session.sparql
        self._building: asyncio.Future[None] | None = None
        self._wait_until = self._paused_until = 0.0

    def base(self) -> str:
        """The store's base; or while its manifest cannot be read, that of the index."""
        try:
            return self.revision().base_iri
        except TermgraphError:
            return self.latest.contents.base

    async def index(self) -> SparqlIndex:
        """The latest index, or while that is being built, an earlier one with the same IRIs."""
        if not self._is_current():
            await self._catch_up()
        while self.latest.contents.base != self.base():
            if monotonic() < self._paused_until:
                raise HTTPException(503, "the new base has no index; the server's log says why")
            await self._catch_up()
        return self.latest

    async def answer(
        self,
        query: str,
        accepted: list[str],
        default: Sequence[str] = (),
        named: Sequence[str] = (),
    ) -> tuple[str, bytes]:
        """Run a query, and return a media type and a result. Raises HTTPException."""
        path, limits = str((await self.index()).path), self.settings
        most_bytes = int(limits.max_result * 1e6)
        task = Task(path, query, accepted, limits.timeout, most_bytes, list(default), list(named))
        return await self.workers.answer(task)

    async def _catch_up(self) -> None:
        if (self._building is None or self._building.done()) and monotonic() >= self._paused_until:
            built: Future[None] = Future()
            # A daemon, so that a long build does not keep the server from stopping.
            threading.Thread(target=self._build, args=(built,), daemon=True).start()
            self._building = asyncio.wrap_future(built)
            self._wait_until = monotonic() + _LONGEST_WAIT
        if self._building:
            timeout = max(0, self._wait_until - monotonic())
            can_do_without = self.latest.path.exists() and self.latest.contents.base == self.base()
            await asyncio.wait([self._building], timeout=timeout if can_do_without else None)

    def _is_current(self) -> bool:
        try:
            return self._indexes.ready() is self.latest
        except TermgraphError:
            return False

    def _build(self, built: Future[None]) -> None:
        try:
            self.latest = self._indexes.current()
        except Exception as error:
            is_unforeseen = not isinstance(error, TermgraphError)
            _log.error("the latest revision cannot be served: %s", error, exc_info=is_unforeseen)
            self._paused_until = monotonic() + _PAUSE_AFTER_FAILURE
        finally:
            built.set_result(None)
