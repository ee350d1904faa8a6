"""The SPARQL indexes of a store."""

from contextlib import suppress
from pathlib import Path

import pyoxigraph

from termgraph.errors import StoreError
from termgraph.indexes.cache import is_kept
from termgraph.indexes.manager import Earlier, IndexManager, tables_of
from termgraph.indexes.sparql.index import SparqlIndex
from termgraph.schema.mapping import fingerprint
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision

# Raise it with any change to the RDF view that `mappings/` does not show.
_VERSION = 2
# Taking a triple out costs about this many times what putting one in does.
_COST_OF_REMOVAL = 3


class SparqlIndexManager(IndexManager[SparqlIndex]):
    kind = "sparql"
    index_class = SparqlIndex

    def ready(self) -> SparqlIndex | None:
        """The open index, if it is current and still on disk, since workers open it by path."""
        index = super().ready()
        return index if index and is_kept(index.path) else None

    def _cache_key(self, revision: Revision) -> str:
        return f"{pyoxigraph.__version__}-{_VERSION}-{fingerprint()} {revision.base_iri}"

    def _build(self, path: Path, revision: Revision, earlier: Earlier) -> Path | None:
        from termgraph.indexes.sparql.build import build

        reader = LexiconReader(self._repo)
        lexicons = {lexicon.folder: reader.read(lexicon) for lexicon in revision.lexicons}
        start = _best_start(earlier, set(tables_of(revision)))
        build(path, revision.base_iri, lexicons, start, self._repo.progress)
        return start.path if start else None


def _best_start(earlier: Earlier, wanted: set[str]) -> SparqlIndex | None:
    best, most_saved = None, 0
    for path in earlier:
        with suppress(StoreError):
            index = SparqlIndex(path)
            saved = sum(
                graph.triples * (1 if graph.tables in wanted else -_COST_OF_REMOVAL)
                for graph in index.contents.graphs
            )
            if saved > most_saved:
                best, most_saved = index, saved
    return best
