"""The word indexes of a store."""

from pathlib import Path

from termgraph.indexes.manager import Earlier, IndexManager, longest_start
from termgraph.indexes.words.index import FILES, VERSION, WordIndex
from termgraph.schema.mapping import fingerprint
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision


class WordIndexManager(IndexManager[WordIndex]):
    kind = "words"
    index_class = WordIndex

    def _cache_key(self, revision: Revision) -> str:
        return f"{VERSION} {fingerprint()} {FILES}"

    def _build(self, path: Path, revision: Revision, earlier: Earlier) -> Path | None:
        from termgraph.derive.cross_lexicon import LINKING_TABLES, are_linked, whole_graph
        from termgraph.indexes.words.build import TABLES, build

        reader = LexiconReader(self._repo)
        start, count = longest_start(earlier, revision)
        old, new = revision.lexicons[:count], revision.lexicons[count:]
        with self._repo.progress.step("Indexing words"):
            parts = ([reader.read(x, LINKING_TABLES) for x in part] for part in (old, new))
            # A link between lexicons changes what the index says of both.
            if start and are_linked(*parts):
                start, new = None, revision.lexicons
            build(path, lambda: whole_graph([reader.read(x, TABLES) for x in new]), start)
        return start
