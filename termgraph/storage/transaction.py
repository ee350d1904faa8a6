"""The next revision of a store, while it is being put together."""

from dataclasses import replace
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any

from termgraph.runtime.file_names import unique_name
from termgraph.runtime.notices import Notice
from termgraph.schema.mapping import fingerprint
from termgraph.storage.exports import Exports
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision, SourceFile, StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.storage.retention import expiring

if TYPE_CHECKING:
    import pyarrow as pa

    from termgraph.tables.change_set import ChangeSet
    from termgraph.tables.graph import Graph

# Each reader reads all the change sets of a version. Past this many they are composed into one, and
# past this many rows they are applied to the tables.
_MOST_CHANGE_SETS = 32
_MOST_CHANGED_ROWS = 60_000
_WITH_STUBS = ("Entry", "Sense", "Concept")
_COUNTED = {
    "entries": ("Entry",),
    "senses": ("Sense",),
    "concepts": ("Concept",),
    "relations": ("RELATES", "NAMES"),
    "transfers": ("Transfer",),
}


class Transaction:
    """Builds the next revision, inside `Repository.writing`. Only `commit` changes the store."""

    def __init__(self, repo: Repository, parent: Revision) -> None:
        self._repo = repo
        self.parent = parent
        self.base_iri = parent.base_iri
        self.dataset = parent.dataset
        self.warnings: list[Notice] = []
        """After the commit, these tell of the old revisions that it pushes out."""
        self._lexicons = {lexicon.name: lexicon for lexicon in parent.lexicons}
        self._draft = parent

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
            source_read_in=self.parent.number + 1,
            **self._written(graph, retired),
        )
        return self._lexicons[name]

    def put_edited(
        self, graph: "Graph", retired: "pa.Table | None", changes: "ChangeSet"
    ) -> StoredLexicon:
        """Store an edited lexicon as new tables. Its change set is kept beside them."""
        written = self._written(graph, retired)
        self._repo.change_sets.write(written["folder"], changes, None)
        return self._carry_on(graph.lexicon["name"], **written)

    def put_changes(
        self, name: str, changes: "ChangeSet", retired: "pa.Table | None"
    ) -> StoredLexicon:
        """Store an edited lexicon as its change set. `retired` has the nodes that this deletes."""
        old, saved = self.lexicon(name), self._repo.change_sets
        if not old.is_current:
            graph = LexiconReader(self._repo).read(old, numbered=True)
            return self._put_applied(old, graph, changes, retired)
        if old.changed_rows + changes.size > _MOST_CHANGED_ROWS:
            return self._put_applied(old, self._repo.read(old, numbered=True), changes, retired)
        earlier, rows = old.change_sets, old.changed_rows
        if len(earlier) >= _MOST_CHANGE_SETS:
            composed, earlier = saved.composed(earlier, old), [unique_name()]
            saved.write(earlier[0], composed, saved.retired(old.change_sets, old, None))
            rows = composed.size
        saved.write(folder := unique_name(), changes, retired)
        return self._carry_on(
            name,
            folder=folder,
            base=old.tables_folder,
            change_sets=[*earlier, folder],
            changed_rows=rows + changes.size,
            counts=_changed_counts(old.counts, changes),
        )

    def _put_applied(
        self, old: StoredLexicon, graph: "Graph", changes: "ChangeSet", retired: "pa.Table | None"
    ) -> StoredLexicon:
        from termgraph.identity.across_reloads import with_later_outline
        from termgraph.tables.graph import SERIAL

        retired = with_later_outline(self._repo.retired(old), retired)
        return self.put_edited(changes.applied_to(graph).without([SERIAL]), retired, changes)

    def _carry_on(self, name: str, **fields: Any) -> StoredLexicon:
        committed = self.parent.find(name)
        parent = committed.folder if committed else None
        old = self.lexicon(name)
        base = old.merge_base if old.edited else old.as_merge_base()
        return self.replace(replace(old, edited=True, parent=parent, merge_base=base, **fields))

    def put_merge_base(self, name: str, graph: "Graph", file: SourceFile | None) -> None:
        """Record that a lexicon's source has been merged. `file` replaces what is known of it."""
        old, number = self.lexicon(name), self.parent.number + 1
        base = replace(old.as_merge_base(), edited=False, **self._written(graph, None))
        fields: dict[str, Any] = {"merge_base": base, "source_read_in": number}
        self.replace(replace(old, edited=True, file=file or old.file, **fields))

    def _written(self, graph: "Graph", retired: "pa.Table | None") -> dict[str, Any]:
        """Write the tables, and return the fields of `StoredLexicon` that describe them."""
        from termgraph.storage.parquet import RETIRED, write_tables

        folder, tables = unique_name(), graph.tables | ({RETIRED: retired} if retired else {})
        checksums = write_tables(self._repo.tables / folder, tables)
        return {
            "folder": folder,
            "base": None,
            "change_sets": [],
            "changed_rows": 0,
            "retired": checksums.pop(RETIRED, None),
            "tables": list(checksums),
            "checksums": checksums,
            "counts": _counts(graph),
            "derived_by": fingerprint(),
        }

    def lexicon(self, name: str) -> StoredLexicon:
        return self.draft().lexicon(name)

    def replace(self, lexicon: StoredLexicon) -> StoredLexicon:
        self._lexicons[lexicon.name] = lexicon
        return lexicon

    def draft(self) -> Revision:
        """The store as it would be after a commit. Its token changes whenever that does."""
        lexicons = tuple(self._lexicons.values())
        if (lexicons, self.base_iri) != (self._draft.lexicons, self._draft.base_iri):
            number, token = self.parent.number + 1, unique_name()
            self._draft = Revision(
                number=number,
                token=token,
                base_iri=self.base_iri,
                dataset=self.dataset,
                lexicons=lexicons,
            )
        return self._draft

    def drop(self, name: str) -> StoredLexicon:
        return self._lexicons.pop(self.parent.lexicon(name).name)

    def restore(self, revision: Revision) -> None:
        self.base_iri, self.dataset = revision.base_iri, revision.dataset
        self._lexicons = {lexicon.name: lexicon for lexicon in revision.lexicons}

    def commit(self, action: str, *, undoes_to: int | None = None, **about: Any) -> Revision:
        """`about` has an edit's `query`, `summary` and `message`."""
        revision = Revision(
            number=self.parent.number + 1,
            token=unique_name(),
            action=action,
            time=datetime.now(UTC).isoformat(timespec="seconds"),
            undoes_to=undoes_to,
            base_iri=self.base_iri,
            dataset=self.dataset,
            lexicons=tuple(self._lexicons.values()),
            **about,
        )
        ending = expiring(self._repo.history(), revision, Exports(self._repo).saved_in)
        self.warnings += ending.values()
        self._repo.publish(revision := replace(revision, warns_of=list(ending)))
        return revision


def _counts(graph: "Graph") -> dict[str, int]:
    def count(name: str) -> int:
        stubs = graph.column(name, "stub").chunks if name in _WITH_STUBS else ()
        return len(graph[name]) - sum(chunk.true_count for chunk in stubs)

    return {key: sum(map(count, names)) for key, names in _COUNTED.items()}


def _changed_counts(counts: dict[str, int], changes: "ChangeSet") -> dict[str, int]:
    def count(name: str, side: int) -> int:
        rows = (change[side] for change in changes[name].values())
        return sum(not (name in _WITH_STUBS and row["stub"]) for row in rows if row)

    return {
        key: counts.get(key, 0) + sum(count(name, 1) - count(name, 0) for name in names)
        for key, names in _COUNTED.items()
    }
