"""The next revision of a store, while it is being put together."""

from collections.abc import Callable
from datetime import UTC, datetime

import pyarrow.compute as pc

from termgraph.files import unique_name
from termgraph.graph.tables import Graph
from termgraph.store.folder import Folder
from termgraph.store.manifest import Revision, StoredLexicon
from termgraph.store.parquet import write_tables


class Draft:
    """For use inside `Folder.writing`. Nothing changes until `commit` has ended."""

    def __init__(self, folder: Folder, base: Revision) -> None:
        self._folder = folder
        self.base = base
        self.base_iri = base.base
        self._lexicons = {lexicon.name: lexicon for lexicon in base.lexicons}
        self._graphs: dict[str, Graph] = {}

    def put(self, graph: Graph, *, format: str, source: str, edited: bool) -> StoredLexicon:
        name = graph.lexicon["name"]
        self._graphs[name] = graph
        self._lexicons[name] = StoredLexicon(
            name=name,
            format=format,
            source=source,
            edited=edited,
            folder=unique_name(),
            tables=sorted(graph.tables),
            counts=_counts(graph),
        )
        return self._lexicons[name]

    def drop(self, name: str) -> StoredLexicon:
        return self._lexicons.pop(self.base.lexicon(name).name)

    def commit(self, action: str, build_indexes: Callable[[Revision, list[Graph]], None]) -> None:
        """Write the new tables and indexes, and only then make them the current ones."""
        revision = Revision(
            number=self.base.number + 1,
            token=unique_name(),
            action=action,
            time=datetime.now(UTC).isoformat(timespec="seconds"),
            base=self.base_iri,
            lexicons=tuple(self._lexicons.values()),
        )
        graphs = [self._graphs.get(x.name) or self._folder.read(x) for x in revision.lexicons]
        for name, graph in self._graphs.items():
            write_tables(self._folder.tables / self._lexicons[name].folder, graph)
        build_indexes(revision, graphs)
        self._folder.publish(revision)


def _counts(graph: Graph) -> dict[str, int]:
    def defined(label: str) -> int:
        return len(graph[label].filter(pc.invert(graph.column(label, "stub"))))

    return {
        "entries": defined("Entry"),
        "senses": defined("Sense"),
        "concepts": defined("Concept"),
        "relations": len(graph["RELATES"]),
        "transfers": len(graph["Transfer"]),
    }
