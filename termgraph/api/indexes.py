"""Keeps the engines' files in step with the store, and builds them when they are missing."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Protocol, TypeVar, cast

from termgraph.api.collection import without_collection
from termgraph.errors import StoreError
from termgraph.files import sync
from termgraph.progress import Progress
from termgraph.store.folder import Folder
from termgraph.store.manifest import Revision

if TYPE_CHECKING:
    from termgraph.graph.tables import Graph


class Index(Protocol):
    def __init__(self, path: Path) -> None:
        """Raises StoreError if the file is missing or damaged."""

    @staticmethod
    def file_name() -> str: ...
    @staticmethod
    def build(path: Path, graph: "Graph") -> None: ...
    def close(self) -> None: ...


_Kind = TypeVar("_Kind", bound=Index)


class Indexes:
    def __init__(self, folder: Folder, progress: Progress) -> None:
        self._folder = folder
        self._progress = progress
        self._open: dict[type[Index], tuple[str, Index]] = {}
        self._temporary = ExitStack()

    def current(self, kind: type[_Kind]) -> _Kind:
        """An index of the latest revision."""
        while True:
            revision = self._folder.current()
            token, index = self._open.get(kind, (None, None))
            if token == revision.token:
                return cast(_Kind, index)
            try:
                # The old one is not closed: another thread may be using it.
                self._open[kind] = (revision.token, self._opened(kind, revision))
            except (OSError, StoreError) as error:
                # A writer may have cleared this revision's files away in the meantime.
                if self._folder.current().token != revision.token:
                    continue
                if isinstance(error, StoreError):
                    raise
                raise StoreError(
                    f"no index can be built for {self._folder.path}: {error}"
                ) from None

    def build(self, kind: type[Index], revision: Revision, lexicons: list["Graph"]) -> None:
        self._build(kind, self._path(kind, revision), lexicons)

    def close(self) -> None:
        while self._open:
            self._open.popitem()[1][1].close()
        self._temporary.close()

    def _path(self, kind: type[Index], revision: Revision) -> Path:
        return self._folder.indexes / f"{revision.token}-{kind.file_name()}"

    def _opened(self, kind: type[_Kind], revision: Revision) -> _Kind:
        path = self._path(kind, revision)
        if index := _sound(kind, path):
            return index
        with ExitStack() as stack:
            if revision.number and os.access(self._folder.path, os.W_OK):
                stack.enter_context(self._folder.locked("indexer"))
                if index := _sound(kind, path):
                    return index
            else:
                path = Path(self._temporary.enter_context(tempfile.TemporaryDirectory()), path.name)
            self._build(kind, path, [self._folder.read(x) for x in revision.lexicons])
        return kind(path)

    def _build(self, kind: type[Index], path: Path, lexicons: list["Graph"]) -> None:
        from termgraph.derive.linking import whole_graph

        with self._progress.step("Indexing"), scratch_folder(path) as scratch, without_collection():
            kind.build(scratch / path.name, whole_graph(lexicons))
            sync(scratch / path.name)
            (scratch / path.name).replace(path)


def _sound(kind: type[_Kind], path: Path) -> _Kind | None:
    try:
        return kind(path) if path.exists() else None
    except StoreError:
        return None


@contextmanager
def scratch_folder(beside: Path) -> Iterator[Path]:
    """An empty folder for one holder of a lock. It takes the place of any that a crash left."""
    path = beside.with_name(f"{beside.name}.partial")
    shutil.rmtree(path, ignore_errors=True)
    path.mkdir(parents=True)
    try:
        yield path
    finally:
        shutil.rmtree(path, ignore_errors=True)
