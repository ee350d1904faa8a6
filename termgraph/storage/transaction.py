"""The next revision of a store, while it is being put together."""

from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from termgraph.runtime.file_names import unique_name
from termgraph.runtime.notices import Notice
from termgraph.schema.mapping import fingerprint
from termgraph.storage.exports import Exports
from termgraph.storage.manifest import Revision, SourceFile, StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.storage.retention import expiring

if TYPE_CHECKING:
    import pyarrow as pa

    from termgraph.tables.graph import Graph


class Transaction:
    """Builds the next revision, inside `Repository.writing`. Only `commit` changes the store."""

    def __init__(self, repo: Repository, parent: Revision) -> None:
        self._repo = repo
        self.parent = parent
        self.base_iri = parent.base_iri
        self.warnings: list[Notice] = []
        """After the commit, these tell of the old revisions that it pushes out."""
        self._lexicons = {lexicon.name: lexicon for lexicon in parent.lexicons}

    def put(
        self,
        graph: "Graph",
        retired: "pa.Table | None",
        *,
        format: str,
        source: str,
        file: SourceFile | None,
        archive: str | None,
        carries_on: StoredLexicon | None,
    ) -> StoredLexicon:
        """Add a lexicon. `carries_on` is the version it replaces, unless edits are discarded."""
        name = graph.lexicon["name"]
        self._lexicons[name] = StoredLexicon(
            name=name,
            format=format,
            source=source,
            edited=False,
            file=file,
            archive=archive,
            parent=carries_on.folder if carries_on else None,
            lineage=carries_on.lineage if carries_on else unique_name(),
            **self._written(graph, retired, {}),
        )
        return self._lexicons[name]

    def put_edited(self, before: "Graph", after: "Graph", retired: "pa.Table | None") -> None:
        """Store an edited lexicon. A table that is the same object in both graphs is copied."""
        old = self.parent.lexicon(before.lexicon["name"])
        unchanged = {
            name: self._repo.tables / old.folder / f"{name}.parquet"
            for name, table in after.tables.items()
            if old.is_current and table is before.tables.get(name)
        }
        written = self._written(after, retired, unchanged)
        self._lexicons[old.name] = replace(old, edited=True, parent=old.folder, **written)

    def _written(
        self, graph: "Graph", retired: "pa.Table | None", unchanged: dict[str, Path]
    ) -> dict[str, Any]:
        """Write the tables, and return the fields of `StoredLexicon` that describe them."""
        from termgraph.storage.parquet import RETIRED, write_tables

        folder, tables = unique_name(), graph.tables | unchanged
        tables |= {RETIRED: retired} if retired else {}
        checksums = write_tables(self._repo.tables / folder, tables)
        return {
            "folder": folder,
            "retired": checksums.pop(RETIRED, None),
            "tables": list(checksums),
            "checksums": checksums,
            "counts": _counts(graph),
            "derived_by": fingerprint(),
        }

    def drop(self, name: str) -> StoredLexicon:
        return self._lexicons.pop(self.parent.lexicon(name).name)

    def restore(self, revision: Revision) -> None:
        self.base_iri = revision.base_iri
        self._lexicons = {lexicon.name: lexicon for lexicon in revision.lexicons}

    def commit(
        self, action: str, *, query: str | None = None, undoes_to: int | None = None
    ) -> Revision:
        revision = Revision(
            number=self.parent.number + 1,
            token=unique_name(),
            action=action,
            query=query,
            time=datetime.now(UTC).isoformat(timespec="seconds"),
            undoes_to=undoes_to,
            base_iri=self.base_iri,
            lexicons=tuple(self._lexicons.values()),
        )
        ending = expiring(self._repo.history(), revision, Exports(self._repo).saved_in)
        self.warnings += ending.values()
        self._repo.publish(revision := replace(revision, warns_of=list(ending)))
        return revision


def _counts(graph: "Graph") -> dict[str, int]:
    labels = {"entries": "Entry", "senses": "Sense", "concepts": "Concept"}
    stubs = {name: graph.column(label, "stub").chunks for name, label in labels.items()}
    counts = {name: sum(chunk.false_count for chunk in chunks) for name, chunks in stubs.items()}
    return counts | {"relations": len(graph["RELATES"]), "transfers": len(graph["Transfer"])}
