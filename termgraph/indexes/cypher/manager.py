"""The Cypher indexes of a store."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import ladybug
import pyarrow.compute as pc

from termgraph.derive.cross_lexicon import LINKING_TABLES, same_as
from termgraph.indexes.cache import inputs_of
from termgraph.indexes.cypher.build import Copy, amend, build, copies
from termgraph.indexes.cypher.dry_run import Outcome, dry_run
from termgraph.indexes.cypher.index import FILE, CypherIndex
from termgraph.indexes.cypher.schema import statements
from termgraph.indexes.delta import changed_since
from termgraph.indexes.manager import Earlier, IndexManager, longest_start
from termgraph.schema.graph import LABELS, TABLES
from termgraph.schema.mapping import fingerprint
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision, StoredLexicon
from termgraph.tables.graph import ENDS, Graph, is_in
from termgraph.tables.ownership import with_entry_properties

_WORDS = ("Entry", "Sense", "HAS_SENSE", "HAS_SUBSENSE")


class CypherIndexManager(IndexManager[CypherIndex]):
    kind = "cypher"
    index_class = CypherIndex

    def dry_run(self, scratch: Path, query: str, parameters: Mapping[str, Any]) -> Outcome:
        """Try a writing query on a copy of the index, which is made in `scratch`."""
        # An open index may have outlived its file.
        if self._latest and not inputs_of(self._latest[1]):
            self._latest = None
        file = self.current().file
        with self._repo.progress.step("Running the query"):
            return dry_run(file, scratch, query, parameters)

    def _cache_key(self, revision: Revision) -> str:
        return " ".join((str(ladybug.__version__), *statements(), fingerprint()))

    def _build(self, path: Path, revision: Revision, earlier: Earlier) -> Path | None:
        with self._repo.progress.step("Indexing for Cypher"):
            for near, held in earlier.items():
                if (values := changed_since(self._repo, held, revision)) is not None:
                    amend(path / FILE, values, near / FILE)
                    return near
            start, count = longest_start(earlier, revision)
            build(path / FILE, self._copies(revision.lexicons, count), start and start / FILE)
        return start

    def _copies(self, lexicons: tuple[StoredLexicon, ...], held: int) -> Iterator[Copy]:
        """Yield one table at a time, so that a large store is never in memory whole."""
        reader = LexiconReader(self._repo)

        def read(*names: str) -> Graph:
            return Graph.union([reader.read(x, names) for x in lexicons[held:]])

        ids = Graph()
        for name in TABLES:
            table = with_entry_properties(read(*_WORDS)) if name == "Sense" else read(name)[name]
            yield from copies(name, table, ids)
            if name in LABELS:
                ids = ids.replacing({name: table.select(["id"])})
        if len(lexicons) > 1:
            graph = Graph.union([reader.read(x, LINKING_TABLES) for x in lexicons])
            edges, new = same_as(graph), ids.nodes(labels=("Sense", "Concept"))["id"]
            edges = edges.filter(pc.or_(*(is_in(edges[end], new) for end in ENDS)))
            yield from copies("SAME_AS", edges, graph)
