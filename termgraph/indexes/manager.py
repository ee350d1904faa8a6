"""What the three kinds of index share: finding the one that fits a revision, or building it."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import ExitStack, suppress
from hashlib import blake2s
from pathlib import Path
from threading import Lock
from typing import Generic, Protocol, TypeVar
from weakref import WeakSet

from termgraph.errors import DamagedIndexError, StoreError
from termgraph.indexes.cache import IndexCache, Inputs, discard
from termgraph.runtime.access import can_write_in
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.scratch import scratch_folder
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
        self._alive: WeakSet[Index] = WeakSet()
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
                cause = self._repo.cause_of(error)
                message = f"the {self.kind} index of {self._repo.path} cannot be built: {cause}"
                raise StoreError(message) from None
            # The old one is not closed: another thread may be using it.
            self._latest = (revision.token, path, index)
            self._alive.add(index)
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
        """Close the earlier indexes too, since Windows cannot remove a store with an open file."""
        while self._alive:
            self._alive.pop().close()
        self._latest = None
        self._temporary.close()

    def _opened(self, revision: Revision) -> tuple[Path, Index]:
        key = blake2s(self._cache_key(revision).encode()).hexdigest()
        cache, inputs = self._cache, Inputs(key, tables_of(revision))
        if found := self._built_from(inputs):
            return found
        with ExitStack() as stack:
            if revision.number and can_write_in(self._repo.path):
                stack.enter_context(self._repo.locked(f"{self.kind}-indexer"))
                if found := self._built_from(inputs):
                    return found
            else:
                cache = IndexCache(self._temporary.enter_context(scratch_folder()))
            others = {path: x for path, x in cache.indexes().items() if x != inputs}
            cache.keep_only(others)
            earlier = {path: x.tables for path, x in others.items() if x.key == key and x.tables}
            with cache.adding(inputs) as path, gc_paused():
                start = self._build(path, revision, earlier)
            # The one before stays for an undo, and for the queries that are still running on it.
            cache.keep_only([path, *list(others)[:1], *([start] if start else [])])
            return path, self.index_class(path)

    def _built_from(self, inputs: Inputs) -> tuple[Path, Index] | None:
        for path, found in self._cache.indexes().items():
            with suppress(StoreError):
                if found == inputs:
                    return path, self.index_class(path)
        return None


def tables_of(revision: Revision) -> list[str]:
    return [lexicon.folder for lexicon in revision.lexicons]


def longest_start(earlier: Earlier, revision: Revision) -> tuple[Path | None, int]:
    """The index that holds the most of a revision's first lexicons and no other; and how many."""
    wanted = tables_of(revision)
    starts = [(path, len(held)) for path, held in earlier.items() if held == wanted[: len(held)]]
    return max(starts, key=lambda start: start[1], default=(None, 0))
