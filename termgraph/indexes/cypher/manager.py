"""The Cypher indexes of a store."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import ladybug

from termgraph.changes.store_excerpt import StoreExcerpt
from termgraph.derive.cross_lexicon import SOURCES_OF_STORE_WIDE_EDGES, graph_for_queries
from termgraph.indexes.cache import inputs_of
from termgraph.indexes.cypher.amend import amend, amendment
from termgraph.indexes.cypher.build import Copy, build, copies
from termgraph.indexes.cypher.dry_run import dry_run
from termgraph.indexes.cypher.index import FILE, CypherIndex
from termgraph.indexes.cypher.schema import statements
from termgraph.indexes.manager import Amendment, Earlier, GraphIndexManager, longest_start
from termgraph.output.rows import Rows
from termgraph.schema.graph import LABELS, STORE_WIDE_EDGES, TABLES
from termgraph.schema.mapping import fingerprint
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision, StoredLexicon
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import Graph
from termgraph.tables.ownership import with_entry_properties

_WORDS = ("Entry", "Sense", "HAS_SENSE", "HAS_SUBSENSE")
# Building an index takes about as long as this many statements, and one more for so many senses.
_STATEMENTS_PER_BUILD, _SENSES_PER_STATEMENT = 500, 50


class CypherIndexManager(GraphIndexManager[CypherIndex]):
    kind = "cypher"
    index_class = CypherIndex

    def dry_run(
        self, scratch: Path, query: str, parameters: Mapping[str, Any]
    ) -> tuple[Rows, ChangeSet]:
        """Try a writing query on a copy of the index, and return its rows and what it changed."""
        # An open index may have outlived its file.
        if self._latest and not inputs_of(self._latest[1]):
            self._latest = None
        index = self.current()
        with self._repo.progress.step("Running the query"):
            self._copy(index.file.parent, scratch)
            return dry_run(index, scratch / FILE, query, parameters)

    def _cache_key(self, revision: Revision) -> str:
        return " ".join((str(ladybug.__version__), *statements(), fingerprint()))

    def _build(self, path: Path, revision: Revision, earlier: Earlier) -> Path | None:
        with self._repo.progress.step("Indexing for Cypher"):
            reader = LexiconReader(self._repo)
            start, new = longest_start(earlier, revision, reader)
            if start:
                self._copy(start, path)
            build(path / FILE, _copies(reader, new))
        return start

    def _amendment(self, excerpt: StoreExcerpt, revision: Revision) -> Amendment | None:
        excerpt.add_places()
        statements = amendment(*excerpt.graphs())
        senses = sum(lexicon.counts.get("senses", 0) for lexicon in revision.lexicons)
        if len(statements) > _STATEMENTS_PER_BUILD + senses // _SENSES_PER_STATEMENT:
            return None
        return lambda path: amend(statements, path / FILE)


def _copies(reader: LexiconReader, lexicons: Sequence[StoredLexicon]) -> Iterator[Copy]:
    """Yield one table at a time, so that a large store is never in memory whole."""

    def read(*names: str) -> Graph:
        return Graph.union([reader.read(x, names) for x in lexicons])

    ids = Graph()
    for name in (name for name in TABLES if name not in STORE_WIDE_EDGES):
        table = with_entry_properties(read(*_WORDS)) if name == "Sense" else read(name)[name]
        yield from copies(name, table, ids)
        if name in LABELS:
            ids = ids.replacing({name: table.select(["id"])})
    whole = graph_for_queries([read(*SOURCES_OF_STORE_WIDE_EDGES)])
    edges = {name: whole[name] for name in STORE_WIDE_EDGES}
    del whole
    for name, table in edges.items():
        yield from copies(name, table, ids)
