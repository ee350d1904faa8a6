"""The SPARQL indexes of a store."""

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import pyoxigraph

from termgraph.errors import StoreError
from termgraph.indexes.cache import is_kept
from termgraph.indexes.manager import Amendment, Earlier, GraphIndexManager, folders_of
from termgraph.indexes.sparql.index import DATABASE, SparqlIndex
from termgraph.schema.mapping import fingerprint
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision

if TYPE_CHECKING:
    from termgraph.changes.store_excerpt import StoreExcerpt

# Raise it with any change to the RDF view that `mappings/` does not show.
_VERSION = 6
# Taking a triple out costs about this many times what putting one in does.
_COST_OF_REMOVAL = 3


class SparqlIndexManager(GraphIndexManager[SparqlIndex]):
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
        lexicons = {tuple(lexicon.folders): reader.read(lexicon) for lexicon in revision.lexicons}
        start = _best_start(earlier, folders_of(revision))
        build(path, revision.base_iri, lexicons, start, self._repo.progress)
        return start.path if start else None

    def _amendment(self, excerpt: "StoreExcerpt", revision: Revision) -> Amendment | None:
        from termgraph.indexes.sparql.amend import amend, parts_of

        excerpt.add_thesauri()
        excerpt.add_places()
        old, new = (parts_of(graphs, revision.base_iri) for graphs in excerpt.graphs())
        return partial(amend, old, new, {x.name: x.folders for x in revision.lexicons})

    def _may_change(self, path: Path) -> bool:
        """The server's workers open an index by its path, and a copy costs only hard links."""
        return False

    def _copy(self, start: Path, path: Path) -> None:
        index = SparqlIndex(start)
        index.database.backup(path / DATABASE)
        index.contents.write(path)


def _best_start(earlier: Earlier, wanted: list[list[str]]) -> SparqlIndex | None:
    best, most_saved = None, 0
    for path in earlier:
        with suppress(StoreError):
            index = SparqlIndex(path)
            saved = sum(
                graph.triples * (1 if graph.folders in wanted else -_COST_OF_REMOVAL)
                for graph in index.contents.graphs
            )
            if saved > most_saved:
                best, most_saved = index, saved
    return best
