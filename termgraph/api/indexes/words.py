"""The word indexes of a store."""

from pathlib import Path

from termgraph.api.indexes.base import Earlier, Indexes, longest_start
from termgraph.questions.index import FILE, WordIndex
from termgraph.store.manifest import Revision


class WordIndexes(Indexes[WordIndex]):
    kind = "words"

    def close(self) -> None:
        if self._latest:
            self._latest[2].close()
        super().close()

    def _edition(self, revision: Revision) -> str:
        return WordIndex.edition()

    def _open(self, path: Path) -> WordIndex:
        return WordIndex(path)

    def _build(self, path: Path, revision: Revision, earlier: Earlier) -> Path | None:
        from termgraph.derive.linking import LINKING_TABLES, are_linked, whole_graph
        from termgraph.questions.index.building import TABLES, build

        start, held = longest_start(earlier, revision)
        with self._progress.step("Indexing words"):
            new = [self._folder.read(x, TABLES) for x in revision.lexicons[held:]]
            old = [self._folder.read(x, LINKING_TABLES) for x in revision.lexicons[:held]]
            # A link between lexicons changes what the index says of both.
            if start and are_linked(old, new):
                start, new = None, [self._folder.read(x, TABLES) for x in revision.lexicons]
            del old
            build(path / FILE, whole_graph(new), start and start / FILE)
        return start
