"""What the kinds of index share: finding the one that fits a revision, or making it.

An index that is some edits away from a revision is amended. Any other is built.
"""

import weakref
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from hashlib import blake2s
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING, Generic, Protocol, TypeVar

from termgraph.errors import DamagedIndexError, StoreError
from termgraph.indexes.cache import IndexCache, Inputs, discard, inputs_of
from termgraph.runtime.access import can_write_in
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.in_use import is_in_use, marked_in_use
from termgraph.runtime.scratch import scratch_folder
from termgraph.storage.manifest import Revision, StoredLexicon
from termgraph.storage.repository import Repository

if TYPE_CHECKING:
    from termgraph.changes.store_excerpt import StoreExcerpt
    from termgraph.indexes.rows import RowSources
    from termgraph.storage.lexicon_reader import LexiconReader


class _Index(Protocol):
    def __init__(self, folder: Path) -> None:
        """Open a built index. Raises StoreError."""

    def close(self) -> None: ...


Index = TypeVar("Index", bound=_Index)
_Answer = TypeVar("_Answer")
# Valid indexes, each with the `folders` of the lexicons that it holds.
Earlier = dict[Path, list[list[str]]]
# Changes the index in a folder. Raises StoreError, OSError or RuntimeError.
Amendment = Callable[[Path], None]


class IndexManager(ABC, Generic[Index]):
    kind: str
    index_class: type[Index]

    def __init__(self, repo: Repository) -> None:
        self._repo = repo
        self._cache = IndexCache(repo.indexes / self.kind)
        self._latest: tuple[str, Path, Index] | None = None
        # Each open index, with the function that takes the mark of being in use off its folder.
        self._alive = weakref.WeakKeyDictionary[Index, Callable[[], object]]()
        self._opening = Lock()
        self._temporary = ExitStack()

    @abstractmethod
    def _cache_key(self, revision: Revision) -> str:
        """All that an index depends on besides its tables, so that no stale index is opened."""

    @abstractmethod
    def _build(self, path: Path, revision: Revision, earlier: Earlier) -> Path | None:
        """Fill an empty folder. Returns the earlier index that it started from, if any."""

    @abstractmethod
    def _amendment_from(self, held: Inputs, revision: Revision) -> Amendment | None:
        """Prepare to bring an index of these inputs up to date. None if building is quicker."""

    def _copy(self, start: Path, path: Path) -> None:
        """Fill an empty folder with a copy of an index."""
        self._cache.copy(start, path)

    def _may_change(self, path: Path) -> bool:
        return not is_in_use(path, if_unknown=True)

    def ready(self) -> Index | None:
        """The index of the latest revision, if it is open already."""
        token = self._repo.current().token
        return latest[2] if (latest := self._latest) and latest[0] == token else None

    def current(self) -> Index:
        if (index := self.ready()) is not None:
            return index
        with self._opening, self._repo.reading() as revision:
            if (index := self.ready()) is not None:
                return index
            # This closes the old one, unless another thread is still using it.
            self._latest = None
            try:
                inputs = self._inputs(revision)
                path, index = self._built_from(inputs) or self._made(revision, inputs)
            except (OSError, RuntimeError) as error:
                cause = self._repo.cause_of(error)
                message = f"the {self.kind} index of {self._repo.path} cannot be built: {cause}"
                raise StoreError(message) from None
            self._latest = (revision.token, path, index)
            return index

    def catch_up(self) -> None:
        """Apply the latest edits to an index, if there is one that can be amended. Never fails."""
        with suppress(OSError, RuntimeError, StoreError), self._opening, ExitStack() as stack:
            revision = stack.enter_context(self._repo.reading())
            inputs = self._inputs(revision)
            if (found := self._cache.indexes()) and inputs not in found.values():
                self._latest = None
                stack.enter_context(self._repo.locked(f"{self.kind}-indexer"))
                if inputs not in self._cache.indexes().values():
                    self._amended(self._cache, revision, inputs)

    def ask(self, question: Callable[[Index], _Answer]) -> _Answer:
        """Answer from the current index. If that proves damaged, build it again and ask again."""
        try:
            return question(self.current())
        except DamagedIndexError:
            self.discard_latest()
            return question(self.current())

    def discard_latest(self) -> None:
        """Have the index that is open built again, since it may be damaged."""
        if self._latest:
            discard(self._latest[1])
        self._latest = None

    def close(self) -> None:
        """Close the earlier indexes too, since Windows cannot remove a store with an open file."""
        while self._alive:
            index, release = self._alive.popitem()
            index.close()
            release()
        self._latest = None
        self._temporary.close()

    def _inputs(self, revision: Revision) -> Inputs:
        key = blake2s(self._cache_key(revision).encode()).hexdigest()
        return Inputs(key, folders_of(revision))

    def _built_from(self, inputs: Inputs) -> tuple[Path, Index] | None:
        for path, found in self._cache.indexes().items():
            with suppress(StoreError):
                if found == inputs:
                    return path, self._open(path, inputs)
        return None

    def _open(self, path: Path, inputs: Inputs) -> Index:
        """Mark an index as in use, so that nobody amends it, and then see that nobody has."""
        with ExitStack() as stack:
            stack.enter_context(marked_in_use(path))
            if inputs_of(path) != inputs:
                raise StoreError(f"the index {path} was changed while it was being opened")
            index = self.index_class(path)
            self._alive[index] = weakref.finalize(index, stack.pop_all().close)
            return index

    def _made(self, revision: Revision, inputs: Inputs) -> tuple[Path, Index]:
        with ExitStack() as stack:
            if revision.number and can_write_in(self._repo.path):
                cache = self._cache
                stack.enter_context(self._repo.locked(f"{self.kind}-indexer"))
                if found := self._built_from(inputs):
                    return found
            else:
                cache = IndexCache(self._temporary.enter_context(scratch_folder()))
            path = self._amended(cache, revision, inputs) or self._built(cache, revision, inputs)
            return path, self._open(path, inputs)

    def _built(self, cache: IndexCache, revision: Revision, inputs: Inputs) -> Path:
        others = {path: x for path, x in cache.indexes().items() if x != inputs}
        cache.keep_only(others)
        earlier = {path: x.lexicons for path, x in others.items() if x.key == inputs.key}
        with cache.adding(inputs) as path, gc_paused():
            start = self._build(path, revision, {x: held for x, held in earlier.items() if held})
        # The one before stays for an undo, and for the queries that are still running on it.
        cache.keep_only([path, *list(others)[:1], *([start] if start else [])])
        return path

    def _amended(self, cache: IndexCache, revision: Revision, inputs: Inputs) -> Path | None:
        """Amend an index of the same tables: where it is, or a copy if it is in use."""
        found = cache.indexes()
        near = [path for path, held in found.items() if held.is_edited_into(inputs)]
        for start in sorted(near, key=lambda path: not self._may_change(path)):
            # Whatever fails here, building gives the index or says why it cannot.
            with suppress(OSError, RuntimeError, StoreError), gc_paused():
                if not (amend := self._amendment_from(found[start], revision)):
                    continue
                if cache.change(start, inputs, amend, self._may_change):
                    return start
                with cache.adding(inputs) as path:
                    self._copy(start, path)
                    amend(path)
                cache.keep_only([path, start, *[x for x in found if x not in near][:1]])
                return path
        return None


class GraphIndexManager(IndexManager[Index]):
    """Manages an index of the graph's rows, which is amended from the excerpt around an edit."""

    def __init__(self, repo: Repository, rows: Callable[[], "RowSources"]) -> None:
        super().__init__(repo)
        self._rows = rows

    @abstractmethod
    def _amendment(self, excerpt: "StoreExcerpt", revision: Revision) -> Amendment | None:
        """Prepare to apply a change, given the excerpt around it. None if building is quicker."""

    def _amendment_from(self, held: Inputs, revision: Revision) -> Amendment | None:
        from termgraph.changes.reach import NeedsWholeLexicon
        from termgraph.changes.store_excerpt import StoreExcerpt

        pairs = zip(revision.lexicons, held.lexicons, strict=True)
        olds = [replace(lexicon, change_sets=folders[1:]) for lexicon, folders in pairs]
        edited = [(a, b) for a, b in zip(olds, revision.lexicons, strict=True) if a != b]
        # An index holds an older lexicon as it is upgraded, and its change sets do not.
        if not all(lexicon.is_current for lexicon, _ in edited):
            return None
        between = self._repo.change_sets.between
        changes = {new.name: between(old.change_sets, new.change_sets, new) for old, new in edited}
        lexicons = self._rows().of_all(replace(revision, lexicons=tuple(olds)))
        try:
            return self._amendment(StoreExcerpt(lexicons, changes), revision)
        except NeedsWholeLexicon:
            return None


def folders_of(revision: Revision) -> list[list[str]]:
    return [lexicon.folders for lexicon in revision.lexicons]


def longest_start(
    earlier: Earlier, revision: Revision, reader: "LexiconReader"
) -> tuple[Path | None, Sequence[StoredLexicon]]:
    """The index that holds the most of a revision's first lexicons and no other; and the rest.

    No index serves if the rest are linked to its lexicons, since a link changes both sides.
    """
    from termgraph.derive.cross_lexicon import LINKING_TABLES, are_linked

    wanted = folders_of(revision)
    starts = [(path, len(held)) for path, held in earlier.items() if held == wanted[: len(held)]]
    start, count = max(starts, key=lambda start: start[1], default=(None, 0))
    old, new = revision.lexicons[:count], revision.lexicons[count:]
    parts = ([reader.read(x, LINKING_TABLES) for x in part] for part in (old, new))
    return (None, revision.lexicons) if start and are_linked(*parts) else (start, new)
