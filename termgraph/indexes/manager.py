"""What the three kinds of index share: finding the one that fits a revision, or building it."""

import os
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import ExitStack, suppress
from hashlib import blake2s
from pathlib import Path
from threading import Lock
from typing import Generic, Protocol, TypeVar

from termgraph.errors import DamagedIndexError, StoreError
from termgraph.indexes.cache import IndexCache, discard
from termgraph.runtime.files import scratch_folder
from termgraph.runtime.gc import gc_paused
from termgraph.storage.manifest import Revision
from termgraph.storage.repository import Repository


class _Index(Protocol):
    def __init__(self, folder: Path) -> None:
        """Open a built index. Raises StoreError."""

    def close(self) -> None: ...


Index = TypeVar("Index", bound=_Index)
_Answer = TypeVar("_Answer")
# Valid indexes, each with the folders of the tables that it was built from.
Earlier = dict[Path, list[str]]


class IndexManager(ABC, Generic[Index]):
    kind: str
    index_class: type[Index]

    def __init__(self, repo: Repository) -> None:
        self._repo = repo
        self._cache = IndexCache(repo.indexes / self.kind)
        self._latest: tuple[str, Path, Index] | None = None
        self._opening = Lock()
        self._temporary = ExitStack()

    @abstractmethod
    def _cache_key(self, revision: Revision) -> str:
        """All that an index depends on besides its tables, so that no stale index is opened."""

    @abstractmethod
    def _build(self, path: Path, revision: Revision, earlier: Earlier) -> Path | None:
        """Fill an empty folder. Returns the earlier index that it started from, if any."""

    def ready(self) -> Index | None:
        """The index of the latest revision, if it is open already."""
        if (latest := self._latest) and latest[0] == self._repo.current().token:
            return latest[2]
        return None

    def current(self) -> Index:
        if (index := self.ready()) is not None:
            return index
        with self._opening, self._repo.reading() as revision:
            if (index := self.ready()) is not None:
                return index
            try:
                path, index = self._opened(revision)
            except (OSError, RuntimeError) as error:
                cause = getattr(error, "strerror", None) or error
                message = f"the {self.kind} index of {self._repo.path} cannot be built: {cause}"
                raise StoreError(message) from None
            # The old one is not closed: another thread may be using it.
            self._latest = (revision.token, path, index)
            return index

    def ask(self, question: Callable[[Index], _Answer]) -> _Answer:
        """Answer from the current index. If that proves damaged, build it again and ask again."""
        try:
            return question(self.current())
        except DamagedIndexError:
            if latest := self._latest:
                discard(latest[1])
            self._latest = None
            return question(self.current())

    def close(self) -> None:
        if self._latest:
            self._latest[2].close()
        self._latest = None
        self._temporary.close()

    def _name(self, revision: Revision) -> str:
        return "-".join(map(_digest, (self._cache_key(revision), " ".join(tables_of(revision)))))

    def _opened(self, revision: Revision) -> tuple[Path, Index]:
        cache, name = self._cache, self._name(revision)
        if found := self._valid(name):
            return found
        with ExitStack() as stack:
            if revision.number and os.access(self._repo.path, os.W_OK):
                stack.enter_context(self._repo.locked(f"{self.kind}-indexer"))
                if found := self._valid(name):
                    return found
            else:
                cache = IndexCache(self._temporary.enter_context(scratch_folder()))
            others = [other for other in cache.names() if other != name]
            alike = (other for other in others if other.split("-")[0] == name.split("-")[0])
            earlier = {cache.path / x: tables for x in alike if (tables := cache.contents(x))}
            with cache.adding(name, tables_of(revision)) as path, gc_paused():
                start = self._build(path, revision, earlier)
            # The one before stays for an undo, and for the queries that are still running on it.
            cache.keep_only({name, *others[:1], *([start.name] if start else [])})
            return cache.path / name, self.index_class(cache.path / name)

    def _valid(self, name: str) -> tuple[Path, Index] | None:
        with suppress(StoreError):
            if self._cache.contents(name) is not None:
                return self._cache.path / name, self.index_class(self._cache.path / name)
        return None


def tables_of(revision: Revision) -> list[str]:
    return [lexicon.folder for lexicon in revision.lexicons]


def longest_start(earlier: Earlier, revision: Revision) -> tuple[Path | None, int]:
    """The index that holds the most of a revision's first lexicons and no other; and how many."""
    wanted = tables_of(revision)
    starts = [(path, len(held)) for path, held in earlier.items() if held == wanted[: len(held)]]
    return max(starts, key=lambda start: start[1], default=(None, 0))


def _digest(text: str) -> str:
    return blake2s(text.encode(), digest_size=6).hexdigest()
