"""The word indexes of a store."""

from collections.abc import Collection, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from termgraph.indexes.manager import Earlier, IndexManager, longest_start
from termgraph.indexes.words.index import WordIndex
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision, StoredLexicon

if TYPE_CHECKING:
    from termgraph.tables.graph import Graph


class WordIndexManager(IndexManager[WordIndex]):
    kind = "words"

    def close(self) -> None:
        if self._latest:
            self._latest[2].close()
        super().close()

    def _cache_key(self, revision: Revision) -> str:
        return WordIndex.cache_key()

    def _open(self, path: Path) -> WordIndex:
        return WordIndex(path)

    def _build(self, path: Path, revision: Revision, earlier: Earlier) -> Path | None:
        from termgraph.derive.cross_lexicon import LINKING_TABLES, are_linked, whole_graph
        from termgraph.indexes.words.build import TABLES, build

        reader = LexiconReader(self._repo)

        def read(lexicons: Iterable[StoredLexicon], names: Collection[str]) -> list["Graph"]:
            return [reader.read(lexicon, names) for lexicon in lexicons]

        start, count = longest_start(earlier, revision)
        old, new = revision.lexicons[:count], revision.lexicons[count:]
        with self._repo.progress.step("Indexing words"):
            # A link between lexicons changes what the index says of both.
            if start and are_linked(read(old, LINKING_TABLES), read(new, LINKING_TABLES)):
                start, new = None, revision.lexicons
            build(path, lambda: whole_graph(read(new, TABLES)), start)
        return start
