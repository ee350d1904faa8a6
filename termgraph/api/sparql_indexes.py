"""Keeps a SPARQL index in step with the store.

Unlike the other indexes it outlives its revision, because the next one is made from it.
"""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from hashlib import blake2s
from pathlib import Path
from threading import Lock

from termgraph.api.indexes import scratch_folder
from termgraph.engines.oxigraph.index import Contents, SparqlIndex
from termgraph.errors import StoreError
from termgraph.files import sync
from termgraph.progress import Progress
from termgraph.store.folder import Folder
from termgraph.store.manifest import Revision

# The one before the latest stays for the queries that are still running on it.
_KEPT = 2
# Taking a triple out costs about this many times what putting one in does.
_COST_OF_REMOVAL = 3


class SparqlIndexes:
    def __init__(self, folder: Folder, progress: Progress) -> None:
        self._folder = folder
        self._progress = progress
        self._home = folder.indexes / "sparql"
        self._open: tuple[str, SparqlIndex] | None = None
        self._opening = Lock()
        self._temporary = ExitStack()

    def ready(self) -> SparqlIndex | None:
        """The index of the latest revision, if it is open already."""
        token, index = self._open or (None, None)
        is_current = token == self._folder.current().token
        return index if is_current and index and index.path.exists() else None

    def current(self) -> SparqlIndex:
        with self._opening:
            if index := self.ready():
                return index
            revision = self._folder.current()
            try:
                self._open = (revision.token, self._opened(revision))
            except (OSError, RuntimeError) as error:
                path = self._folder.path
                raise StoreError(f"no SPARQL index can be built for {path}: {error}") from None
            return self._open[1]

    def close(self) -> None:
        self._open = None
        self._temporary.close()

    def _opened(self, revision: Revision) -> SparqlIndex:
        key = " ".join((revision.base, *(lexicon.folder for lexicon in revision.lexicons)))
        name = f"{SparqlIndex.edition()}-{blake2s(key.encode(), digest_size=8).hexdigest()}"
        path = self._home / name
        with suppress(StoreError):
            return SparqlIndex(path)
        if not (revision.number and os.access(self._folder.path, os.W_OK)):
            path = Path(self._temporary.enter_context(tempfile.TemporaryDirectory()), name)
            self._build(path, revision)
            return SparqlIndex(path)
        with self._folder.locked("SPARQL-indexer"):
            with suppress(StoreError):
                return SparqlIndex(path)
            shutil.rmtree(path, ignore_errors=True)
            self._build(path, revision)
            self._tidy(path)
        return SparqlIndex(path)

    def _build(self, path: Path, revision: Revision) -> None:
        from termgraph.derive.linking import whole_graph
        from termgraph.engines.oxigraph.building import build

        lexicons = {lexicon.folder: self._folder.read(lexicon) for lexicon in revision.lexicons}
        with scratch_folder(path) as scratch:
            build(
                scratch / path.name,
                revision.base,
                lexicons,
                link=lambda: whole_graph(list(lexicons.values())),
                earlier=next(self._starting_points(revision), None),
                progress=self._progress,
            )
            sync(scratch / path.name / "contents.json")
            (scratch / path.name).replace(path)

    def _starting_points(self, revision: Revision) -> Iterator[SparqlIndex]:
        """The earlier indexes that would save work, the best first."""
        wanted = {lexicon.folder for lexicon in revision.lexicons}
        savings = {}
        for path in self._home.glob(f"{SparqlIndex.edition()}-*"):
            with suppress(StoreError):
                contents = Contents.read(path)
                worth = (
                    g.triples * (1 if g.tables in wanted else -_COST_OF_REMOVAL)
                    for g in contents.graphs
                )
                savings[path] = sum(worth) if contents.base == revision.base else 0
        for path in sorted(savings, key=savings.__getitem__, reverse=True):
            with suppress(StoreError):
                if savings[path] > 0:
                    yield SparqlIndex(path)

    def _tidy(self, latest: Path) -> None:
        others = sorted(set(self._home.iterdir()) - {latest}, key=lambda p: -p.stat().st_mtime)
        whole = [path for path in others if path.suffix != ".partial"]
        for path in set(others) - set(whole[: _KEPT - 1]):
            shutil.rmtree(path, ignore_errors=True)
