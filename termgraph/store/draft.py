"""The next revision of a store, while it is being put together."""

from dataclasses import replace
from datetime import UTC, datetime
from typing import TYPE_CHECKING

from termgraph.files import unique_name
from termgraph.mapping import fingerprint
from termgraph.store.folder import Folder
from termgraph.store.manifest import Revision, StoredLexicon

if TYPE_CHECKING:
    from termgraph.graph.tables import Graph


class Draft:
    """For use inside `Folder.writing`. Nothing changes until `commit` has ended."""

    def __init__(self, folder: Folder, base: Revision) -> None:
        self._folder = folder
        self.base = base
        self.base_iri = base.base
        self._lexicons = {lexicon.name: lexicon for lexicon in base.lexicons}

    def put(self, graph: "Graph", *, format: str, source: str) -> StoredLexicon:
        from termgraph.store.parquet import write_tables

        name, folder = graph.lexicon["name"], unique_name()
        checksums = write_tables(self._folder.tables / folder, graph.tables)
        self._lexicons[name] = StoredLexicon(
            name=name,
            format=format,
            source=source,
            edited=False,
            folder=folder,
            tables=list(checksums),
            checksums=checksums,
            counts=_counts(graph),
            derived_by=fingerprint(),
        )
        return self._lexicons[name]

    def put_edited(self, before: "Graph", after: "Graph") -> None:
        """A table that is the very same object in both is copied, not encoded again."""
        from termgraph.store.parquet import write_tables

        old, folder = self.base.lexicon(before.lexicon["name"]), unique_name()
        unchanged = {
            name: self._folder.tables / old.folder / f"{name}.parquet"
            for name, table in after.tables.items()
            if old.is_current and table is before.tables.get(name)
        }
        checksums = write_tables(self._folder.tables / folder, after.tables | unchanged)
        self._lexicons[old.name] = replace(
            old,
            edited=True,
            folder=folder,
            tables=list(checksums),
            checksums=checksums,
            counts=_counts(after),
            derived_by=fingerprint(),
        )

    def drop(self, name: str) -> StoredLexicon:
        return self._lexicons.pop(self.base.lexicon(name).name)

    def restore(self, revision: Revision) -> None:
        self.base_iri = revision.base
        self._lexicons = {lexicon.name: lexicon for lexicon in revision.lexicons}

    def commit(
        self, action: str, *, query: str | None = None, undoes_to: int | None = None
    ) -> Revision:
        revision = Revision(
            number=self.base.number + 1,
            token=unique_name(),
            action=action,
            query=query,
            time=datetime.now(UTC).isoformat(timespec="seconds"),
            undoes_to=undoes_to,
            base=self.base_iri,
            lexicons=tuple(self._lexicons.values()),
        )
        self._folder.publish(revision)
        return revision


def _counts(graph: "Graph") -> dict[str, int]:
    def defined(label: str) -> int:
        return sum(chunk.false_count for chunk in graph.column(label, "stub").chunks)

    return {
        "entries": defined("Entry"),
        "senses": defined("Sense"),
        "concepts": defined("Concept"),
        "relations": len(graph["RELATES"]),
        "transfers": len(graph["Transfer"]),
    }
