"""Opens a lexicon's rows for an edit, which reads a few of them and must not read the rest.

Parquet cannot give single rows quickly. So a large lexicon's tables have a second copy, the row
index, from which they can. Change sets are laid over that in memory.
"""

from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from threading import RLock

import pyarrow as pa

from termgraph.changes.store_excerpt import Lexicon
from termgraph.indexes import row_files
from termgraph.indexes.cache import IndexCache, Inputs
from termgraph.runtime.access import can_write_in
from termgraph.schema.mapping import fingerprint
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision, StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.tables.graph import Graph
from termgraph.tables.overlay import Overlay
from termgraph.tables.row_index import GraphRows
from termgraph.tables.row_source import RowSource

# Raise it with any change to the files, the hashes or the name keys.
_VERSION = 2
# Fewer rows than this are read from their tables in about the time that the index takes to open.
_LEAST_ROWS = 200_000
# A change set with more rows gets an overlay of its own, which later versions then share.
_MANY_CHANGES = 1_000


class RowSources:
    def __init__(self, repo: Repository) -> None:
        self._repo = repo
        self._cache = IndexCache(repo.indexes / "rows")
        # By the folders that each is made of.
        self._open: dict[tuple[str, ...], RowSource] = {}
        self._opening = RLock()

    def of(self, lexicon: StoredLexicon) -> RowSource:
        """Open one version of a lexicon. The caller is inside `reading` or `writing`."""
        with self._opening:
            if (key := tuple(lexicon.folders)) not in self._open:
                source = self._opened(lexicon)
                self._forget_other_versions(lexicon)
                self._open[key] = source
            return self._open[key]

    def of_all(self, revision: Revision) -> dict[str, Lexicon]:
        """Each lexicon of a revision, to be opened if it is needed."""
        return {x.name: Lexicon(x.format, cache(partial(self.of, x))) for x in revision.lexicons}

    def prepare(self, lexicon: StoredLexicon, graph: Graph) -> None:
        """Index new tables while they are in memory, so that the first edit need not wait."""
        if sum(map(len, graph.tables.values())) < _LEAST_ROWS or not can_write_in(self._repo.path):
            return
        # Without its index, a lexicon is only slower to edit.
        with suppress(OSError), self._repo.locked("rows-indexer"):
            # Those of a load that is not yet committed have tables too, but no revision.
            past = (x for revision in self._repo.history().values() for x in revision.lexicons)
            old = {x.tables_folder for x in past} - {
                x.tables_folder for x in self._repo.latest().lexicons
            }
            found = {path: x.lexicons[0][0] for path, x in self._cache.indexes().items()}
            kept = {x for x in found.values() if (self._repo.tables / x).exists()} - old
            self._cache.keep_only([path for path, tables in found.items() if tables in kept])
            step = self._repo.progress.step(f"Indexing {lexicon.name} for editing")
            with step, self._cache.adding(_inputs(lexicon)) as folder:
                row_files.write(folder, graph)

    def close(self) -> None:
        self._open.clear()

    def _opened(self, lexicon: StoredLexicon) -> RowSource:
        if not lexicon.is_current:
            return GraphRows(LexiconReader(self._repo).read(lexicon))
        if not (folders := lexicon.change_sets):
            return self._indexed(lexicon)
        saved = self._repo.change_sets
        sizes = [saved.read(folder, lexicon).changes.size for folder in folders[:-1]]
        split = max((at + 1 for at, size in enumerate(sizes) if size > _MANY_CHANGES), default=0)
        earlier = self.of(replace(lexicon, change_sets=folders[:split]))
        return Overlay(earlier, saved.composed(folders[split:], lexicon))

    def _indexed(self, lexicon: StoredLexicon) -> RowSource:
        for folder, inputs in self._cache.indexes().items():
            with suppress(OSError, ValueError, LookupError, pa.ArrowException):
                if inputs == _inputs(lexicon):
                    whole = partial(self._repo.read, lexicon, numbered=True)
                    return row_files.RowFiles(folder, whole)
        self.prepare(lexicon, graph := self._repo.read(lexicon))
        return GraphRows(graph)

    def _forget_other_versions(self, lexicon: StoredLexicon) -> None:
        """Keep only the versions that the store has, those they are laid over, and a few more."""
        needed = [tuple(x.folders) for x in (lexicon, *self._repo.latest().lexicons)]

        def is_needed(key: tuple[str, ...]) -> bool:
            is_shared = len(key) == 1 or _size(self._open[key]) > _MANY_CHANGES
            return any(key == (x[: len(key)] if is_shared else x) for x in needed)

        self._open = {key: source for key, source in self._open.items() if is_needed(key)}


def _size(source: RowSource) -> int:
    return source.changes.size if isinstance(source, Overlay) else 0


def _inputs(lexicon: StoredLexicon) -> Inputs:
    return Inputs(f"{_VERSION} {fingerprint()}", [[lexicon.tables_folder]])
