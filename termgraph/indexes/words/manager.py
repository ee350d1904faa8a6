"""The word indexes of a store."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from termgraph.indexes.manager import Amendment, Earlier, GraphIndexManager, longest_start
from termgraph.indexes.words.index import FILES, VERSION, WordIndex
from termgraph.schema.mapping import fingerprint
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision

if TYPE_CHECKING:
    from termgraph.changes.store_excerpt import StoreExcerpt


class WordIndexManager(GraphIndexManager[WordIndex]):
    kind = "words"
    index_class = WordIndex

    def _cache_key(self, revision: Revision) -> str:
        return f"{VERSION} {fingerprint()} {FILES}"

    def _build(self, path: Path, revision: Revision, earlier: Earlier) -> Path | None:
        from termgraph.derive.cross_lexicon import whole_graph
        from termgraph.indexes.words.build import TABLES, build

        reader = LexiconReader(self._repo)
        with self._repo.progress.step("Indexing words"):
            start, new = longest_start(earlier, revision, reader)
            graphs = (reader.read(x, TABLES, numbered=True) for x in new)
            build(path, lambda: whole_graph(list(graphs)), _names(revision), start)
        return start

    def _amendment(self, excerpt: "StoreExcerpt", revision: Revision) -> Amendment | None:
        from termgraph.indexes.words.amend import amend, amendment

        excerpt.add_articles()
        return partial(amend, amendment(*excerpt.graphs(), _names(revision)))


def _names(revision: Revision) -> list[str]:
    return [lexicon.name for lexicon in revision.lexicons]
