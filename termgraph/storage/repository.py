"""A store's folder, and the one way to change it.

    termgraph.json              the manifest of the current revision
    revisions/N.json            the manifests of the latest revisions
    tables/TOKEN/NAME.parquet   one lexicon's tables, never changed once written
    tables/TOKEN/changes.gz     the change set of an edit, likewise
    attachments/...             the other files of the archives that were loaded
    exports.json                the files that were exported
    sheets/                     copies of the latest sheets that were exported
    indexes/KIND/...            caches, built on first use

A writer holds the lock, adds files, and then replaces the manifest. Readers wait for no lock.
"""

import errno
import json
import re
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from threading import get_ident
from typing import TYPE_CHECKING

from termgraph.errors import DamagedManifestError, StoreError
from termgraph.runtime.access import can_write_in, patiently
from termgraph.runtime.files import replacing
from termgraph.runtime.in_use import is_in_use, marked_in_use
from termgraph.runtime.progress import Progress
from termgraph.runtime.scratch import remove_folder, sweep
from termgraph.storage.attachments import Attachments
from termgraph.storage.checksums import checked_bytes
from termgraph.storage.manifest import TOKEN, Revision, StoredLexicon, parse_lexicon, parse_manifest
from termgraph.storage.retention import kept_numbers

if TYPE_CHECKING:
    import pyarrow as pa

    from termgraph.storage.change_sets import ChangeSets
    from termgraph.tables.graph import Graph

_GITIGNORE = """\
# Caches, locks and records of this computer. termgraph makes them again.
/indexes/
/exports.json
/sheets/
/writer.lock
/exporter.lock
/*-indexer.lock
.*.partial
"""
# Windows allows 259 characters unless it is set up for more, and termgraph adds up to 84.
LONGEST_PATH_ON_WINDOWS = 175
INDEX_MANIFEST = "files.json"
_PAST_MANIFEST = re.compile(r"(\d+)\.json")


class Repository:
    def __init__(self, path: Path, progress: Progress) -> None:
        self.path = path
        self.tables = path / "tables"
        self.indexes = path / "indexes"
        self.attachments = Attachments(path / "attachments")
        self.exports = path / "exports.json"
        self.sheets = path / "sheets"
        self._manifest = path / "termgraph.json"
        self.progress = progress
        self._last: tuple[bytes, Revision] = (b"", Revision())
        self._past: dict[int, tuple[bytes, Revision]] = {}
        self._drafts: dict[int, Callable[[], Revision]] = {}

    def current(self) -> Revision:
        """The revision that this thread sees: that of its open transaction, or else the latest."""
        draft = self._drafts.get(get_ident())
        return draft() if draft else self.latest()

    @contextmanager
    def showing(self, draft: Callable[[], Revision]) -> Iterator[None]:
        """Let this thread see a revision that is not yet committed. The caller is `writing`."""
        self._drafts[get_ident()] = draft
        try:
            yield
        finally:
            del self._drafts[get_ident()]

    def is_in_transaction(self) -> bool:
        return get_ident() in self._drafts

    def refuse_in_transaction(self) -> None:
        if self.is_in_transaction():
            raise StoreError(
                "a transaction can only create and edit lexicons; "
                "do this before or after the transaction"
            )

    def latest(self) -> Revision:
        """The last revision committed. A store that does not exist has an empty one, numbered 0."""
        try:
            data = patiently(self._manifest.read_bytes)
        except FileNotFoundError:
            has_a_past = bool(self._past_manifests())
            if self._manifest.is_file():
                return self.latest()
            if has_a_past:
                raise StoreError(f"{self._manifest} is missing; {self._remedy()}") from None
            return Revision()
        except OSError as error:
            raise StoreError(f"the store {self.path} cannot be read: {error.strerror}") from None
        if not data or data != self._last[0]:
            try:
                self._last = (data, parse_manifest(data, self._manifest))
            except DamagedManifestError as error:
                raise StoreError(f"{error}; {self._remedy()}") from None
        return self._last[1]

    def _remedy(self) -> str:
        """What to do about a manifest that is missing or damaged."""
        for number, path in sorted(self._past_manifests().items(), reverse=True):
            with suppress(OSError, StoreError):
                action = parse_manifest(path.read_bytes(), path).action
                return f"to restore revision {number} ({action}), copy {path} to that name"
        return "restore it from a backup"

    def owns(self, path: Path) -> bool:
        folders = (self.tables, self.indexes, self.attachments.path, self.path / "revisions")
        own = (self._manifest, self.exports, self.sheets, *folders)
        return any(path.resolve().is_relative_to(place.resolve()) for place in own)

    def history(self) -> dict[int, Revision]:
        """The revisions that are kept and can be read, by number, the oldest first."""
        latest, past = self.latest(), {}
        for number, path in sorted(self._past_manifests().items()):
            with suppress(OSError, StoreError):
                if number < latest.number:
                    data, known = path.read_bytes(), self._past.get(number)
                    is_known = known and known[0] == data
                    past[number] = (
                        known if known and is_known else (data, parse_manifest(data, path))
                    )
        self._past = past
        found = {number: revision for number, (_, revision) in past.items()}
        return found | ({latest.number: latest} if latest.number else {})

    @contextmanager
    def reading(self) -> Iterator[Revision]:
        """Yield the latest revision. No table is removed until the block ends."""
        with marked_in_use(self.tables):
            yield self.current()

    def read(
        self, lexicon: StoredLexicon, only: Collection[str] | None = None, *, numbered: bool = False
    ) -> "Graph":
        """A lexicon's tables, or only some. The caller is inside `reading` or `writing`."""
        from termgraph.storage.parquet import read_tables
        from termgraph.tables.change_set import ChangeSet
        from termgraph.tables.graph import SERIAL

        graph = read_tables(self.tables / lexicon.tables_folder, lexicon, only)
        if not lexicon.change_sets:
            return graph.numbered() if numbered else graph
        changes = self.change_sets.composed(lexicon.change_sets, lexicon)
        wanted = ChangeSet({x: changes[x] for x in changes if only is None or x in only})
        graph = wanted.applied_to(graph.numbered())
        return graph if numbered else graph.without([SERIAL])

    def retired(self, lexicon: StoredLexicon) -> "pa.Table | None":
        """The nodes that the lexicon has had, whose ids no other node may take."""
        from termgraph.storage.parquet import read_retired

        earlier = read_retired(self.tables / lexicon.tables_folder, lexicon)
        return self.change_sets.retired(lexicon.change_sets, lexicon, earlier)

    @cached_property
    def change_sets(self) -> "ChangeSets":
        from termgraph.storage.change_sets import ChangeSets

        return ChangeSets(self.tables)

    def verify(self, lexicon: StoredLexicon) -> None:
        """Check a lexicon's tables, and raise StoreError if one is missing or damaged."""
        if not lexicon.checksums:
            self.read(lexicon)
        for name, checksum in lexicon.checksums.items():
            checked_bytes(self.tables / lexicon.tables_folder, name, checksum, lexicon)
        for folder in lexicon.change_sets:
            self.change_sets.read(folder, lexicon)

    @contextmanager
    def writing(self) -> Iterator[Revision]:
        """Wait for the writer's lock, and yield the revision to build on."""
        self.refuse_in_transaction()
        self.latest()
        try:
            self.tables.mkdir(parents=True, exist_ok=True)
            with self.locked("writer"):
                # In case the last writer was stopped before it could.
                self._tidy()
                try:
                    yield self.latest()
                finally:
                    with suppress(OSError, StoreError):
                        self._tidy()
        except OSError as error:
            cause = self.cause_of(error)
            raise StoreError(f"the store {self.path} cannot be written: {cause}") from None

    def cause_of(self, error: Exception) -> str:
        """Say why writing in the store has failed."""
        cause = str(getattr(error, "strerror", None) or error)
        if sys.platform != "win32" or len(str(self.path)) <= LONGEST_PATH_ON_WINDOWS:
            return cause
        remedy = f"move the store to a path of at most {LONGEST_PATH_ON_WINDOWS} characters"
        return f"{cause}; Windows limits the length of a path, so {remedy}"

    @contextmanager
    def locked(self, role: str) -> Iterator[None]:
        from filelock import FileLock, Timeout

        # On Windows, filelock may take a folder that is read-only for a lock that is held.
        if not can_write_in(self.path):
            raise PermissionError(errno.EACCES, "the folder is read-only")
        lock = FileLock(self.path / f"{role}.lock")
        try:
            lock.acquire(blocking=False)
        except Timeout:
            with self.progress.step(f"Waiting for another {role}"):
                lock.acquire()
        try:
            self._keep_caches_out_of_git()
            yield
        finally:
            lock.release()

    def _keep_caches_out_of_git(self) -> None:
        if not (path := self.path / ".gitignore").exists():
            with suppress(OSError), replacing(path) as scratch:
                scratch.write_text(_GITIGNORE, "utf-8")

    def publish(self, revision: Revision) -> None:
        """Make a revision the current one. The caller is inside `writing`."""
        with replacing(self._manifest) as scratch:
            scratch.write_text(revision.to_json(), "utf-8")

    def _remember(self, revision: Revision) -> None:
        path = self.path / "revisions" / f"{revision.number}.json"
        if revision.number and not path.exists():
            path.parent.mkdir(exist_ok=True)
            with replacing(path) as scratch:
                scratch.write_text(revision.to_json(), "utf-8")

    def _past_manifests(self) -> dict[int, Path]:
        paths = (self.path / "revisions").glob("*.json")
        return {int(m[1]): path for path in paths if (m := _PAST_MANIFEST.fullmatch(path.name))}

    def _tidy(self) -> None:
        """Remove what no kept revision needs. Only names that termgraph gives are touched."""
        current = self.latest()
        self._remember(current)
        history = self.history()
        kept = kept_numbers(history, current)
        past = self._past_manifests()
        for number in past.keys() - kept:
            patiently(past[number].unlink)
        for path in (*self.path.glob(".*.partial"), *self.path.glob("revisions/.*.partial")):
            if TOKEN.fullmatch(path.stem[1:]):
                with suppress(OSError):
                    path.unlink()
        sweep(self.indexes)
        # A manifest that cannot be read may yet be mended, and then needs its tables.
        is_unclear = not (kept & past.keys()) <= history.keys()
        if is_unclear or is_in_use(self.tables, if_unknown=False):
            return
        lexicons = [x for number in kept & history.keys() for x in history[number].lexicons]
        self.attachments.keep_only({x.archive for x in lexicons if x.archive})
        used = {folder for x in lexicons for folder in x.kept_folders}
        used |= self._exported_to_sources({x.lineage for x in lexicons})
        used |= self._applied_by_indexes(used)
        for path in self.tables.glob("*"):
            if TOKEN.fullmatch(path.name) and path.name not in used:
                remove_folder(path)

    def _exported_to_sources(self, lineages: set[str]) -> set[str]:
        """The folders of the versions that were exported over their sources, for later merges."""
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            records = json.loads(self.exports.read_bytes())
            versions = [parse_lexicon(x["version"]) for x in records if x.get("version")]
            return {folder for x in versions if x.lineage in lineages for folder in x.kept_folders}
        return set()

    def _applied_by_indexes(self, kept: set[str]) -> set[str]:
        """The change sets that an index holds. It needs them to get from there to a new version."""
        found: set[str] = set()
        for path in self.indexes.glob(f"*/*/{INDEX_MANIFEST}"):
            with suppress(OSError, ValueError, LookupError, TypeError):
                for tables, *change_sets in json.loads(path.read_bytes())["lexicons"]:
                    found.update(change_sets if tables in kept else ())
        return found
