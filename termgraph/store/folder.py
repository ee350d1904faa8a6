"""A store's folder, and the one way to change it.

    termgraph.json              the manifest of the current revision
    revisions/N.json            the manifests of the latest revisions
    tables/TOKEN/NAME.parquet   one lexicon's tables, never changed once written
    indexes/KIND/...            caches, built on first use

A writer holds the lock, adds files, and then replaces the manifest. Readers wait for no lock.
"""

import re
import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from termgraph.errors import StoreError
from termgraph.files import holding, is_held, replacing, sweep
from termgraph.progress import Progress
from termgraph.store.manifest import TOKEN, Revision, StoredLexicon, parse_manifest

if TYPE_CHECKING:
    from termgraph.graph.tables import Graph

KEPT_REVISIONS = 20
_PAST_MANIFEST = re.compile(r"(\d+)\.json")


class Folder:
    def __init__(self, path: Path, progress: Progress) -> None:
        self.path = path
        self.tables = path / "tables"
        self.indexes = path / "indexes"
        self._manifest = path / "termgraph.json"
        self._progress = progress
        self._last: tuple[bytes, Revision] = (b"", Revision())

    def current(self) -> Revision:
        """The latest revision. A store that does not exist yet has an empty one, numbered 0."""
        try:
            data = self._manifest.read_bytes()
        except FileNotFoundError:
            if self._past_manifests() and not self._manifest.exists():
                raise StoreError(
                    f"{self._manifest} is missing; restore it from a backup, or copy the latest "
                    "file of the revisions folder to that name"
                ) from None
            return Revision()
        except OSError as error:
            raise StoreError(f"the store {self.path} cannot be read: {error.strerror}") from None
        if not data or data != self._last[0]:
            self._last = (data, parse_manifest(data, self._manifest))
        return self._last[1]

    def owns(self, path: Path) -> bool:
        own = (self._manifest, self.tables, self.indexes, self.path / "revisions")
        return any(path.resolve().is_relative_to(place.resolve()) for place in own)

    def history(self) -> dict[int, Revision]:
        """The revisions that are kept and can be read, by number, the oldest first."""
        current = self.current()
        found = {current.number: current} if current.number else {}
        for number, path in self._past_manifests().items():
            with suppress(OSError, StoreError):
                if number < current.number:
                    found[number] = parse_manifest(path.read_bytes(), path)
        return dict(sorted(found.items()))

    @contextmanager
    def reading(self) -> Iterator[Revision]:
        """Yield the latest revision. No table is removed until the block ends."""
        with holding(self.tables):
            yield self.current()

    def read(self, lexicon: StoredLexicon, only: Collection[str] | None = None) -> "Graph":
        """A lexicon's tables, or only some. The caller is inside `reading` or `writing`."""
        from termgraph.store.parquet import read_tables

        return read_tables(self.tables / lexicon.folder, lexicon, only)

    def verify(self, lexicon: StoredLexicon) -> None:
        """Raises StoreError if one of its tables is missing or damaged."""
        for name in lexicon.tables:
            self.read(lexicon, [name])

    @contextmanager
    def writing(self) -> Iterator[Revision]:
        """Wait for the writer's lock, and yield the revision to build on."""
        self.current()
        try:
            self.tables.mkdir(parents=True, exist_ok=True)
            with self.locked("writer"):
                # In case the last writer was stopped before it could.
                self._tidy()
                try:
                    yield self.current()
                finally:
                    with suppress(OSError, StoreError):
                        self._tidy()
        except OSError as error:
            cause = error.strerror or error
            raise StoreError(f"the store {self.path} cannot be written: {cause}") from None

    @contextmanager
    def locked(self, role: str) -> Iterator[None]:
        from filelock import FileLock, Timeout

        lock = FileLock(self.path / f"{role}.lock")
        try:
            lock.acquire(blocking=False)
        except Timeout:
            with self._progress.step(f"Waiting for another {role}"):
                lock.acquire()
        try:
            yield
        finally:
            lock.release()

    def publish(self, revision: Revision) -> None:
        """Make a revision the current one. The caller is inside `writing`."""
        with replacing(self._manifest) as scratch:
            scratch.write_text(revision.to_json(), "utf-8")

    def _remember(self, revision: Revision) -> None:
        path = self.path / "revisions" / f"{revision.number}.json"
        if revision.number and not path.exists():
            path.parent.mkdir(exist_ok=True)
            with replacing(path) as scratch:
                scratch.write_text(revision.to_json(), "utf-8")

    def _past_manifests(self) -> dict[int, Path]:
        paths = (self.path / "revisions").glob("*.json")
        return {int(m[1]): path for path in paths if (m := _PAST_MANIFEST.fullmatch(path.name))}

    def _tidy(self) -> None:
        """Remove what no kept revision needs. Only names that termgraph gives are touched."""
        current = self.current()
        self._remember(current)
        history = self.history()
        kept = set(range(current.number, max(current.number - KEPT_REVISIONS, 0), -1))
        number = current.number
        for _ in range(KEPT_REVISIONS):
            number = history[number].previous if number in history else 0
            kept.add(number)
        past = self._past_manifests()
        for number in past.keys() - kept:
            past[number].unlink()
        for path in (*self.path.glob(".*.partial"), *self.path.glob("revisions/.*.partial")):
            if TOKEN.fullmatch(path.stem[1:]):
                path.unlink()
        sweep(self.indexes)
        # A manifest that cannot be read may yet be mended, and then needs its tables.
        is_unclear = not (kept & past.keys()) <= history.keys()
        if is_unclear or is_held(self.tables, if_unknown=False):
            return
        used = {x.folder for number in kept & history.keys() for x in history[number].lexicons}
        for path in self.tables.glob("*"):
            if TOKEN.fullmatch(path.name) and path.name not in used:
                shutil.rmtree(path)
