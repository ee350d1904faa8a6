"""Loads files into the store, all or none, as one revision."""

from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from pathlib import Path

from termgraph.api.history import new_transaction, summary
from termgraph.api.load.lexicon_names import lexicon_files, name_files, refuse
from termgraph.api.load.read_file import Options, Reading, read_file
from termgraph.api.load.reload import Reload
from termgraph.api.load.source_files import is_unchanged, warnings_of
from termgraph.api.load.unknown_ids import without_ids_defined_elsewhere
from termgraph.api.session import Session
from termgraph.errors import StoreError, unreadable
from termgraph.formats.common.zips import ZipReader, is_archive
from termgraph.formats.registry import format_of
from termgraph.output.rows import Rows
from termgraph.runtime.files import digest_of
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.notices import Notice, Notices
from termgraph.runtime.progress import Progress, counted
from termgraph.storage.locations import Location
from termgraph.storage.manifest import Revision, SourceFile, StoredLexicon
from termgraph.storage.transaction import Transaction


@dataclass(frozen=True)
class _File:
    name: str
    """That of its lexicon."""
    path: Path
    digest: str
    """Taken before the file is read, so that a change during the load shows as a change."""


def load(
    session: Session, paths: list[Path], name: str | None, replace: bool, options: Options
) -> Rows:
    (repo := session.repo).refuse_in_transaction()
    if not paths:
        raise StoreError("no file was given to load")
    if not (chosen := lexicon_files(paths)):
        refuse(paths[0])
    named = name_files(chosen, name)
    files = [_File(x, path, _digest(path, repo.progress)) for x, path in named.items()]
    loader = _Loader(session, replace, options)
    with repo.reading() as revision:
        lexicons = {x.name: old for x in files if (old := loader.unchanged(x, revision))}
    changed = [file for file in files if file.name not in lexicons]
    for file in changed:
        loader.reload(file, revision)
    warnings = [
        Notice("the file has not changed, so no revision was made for it", str(file.path))
        for file in files
        if file not in changed
    ]
    if changed:
        lexicons |= loader.commit(changed)
    of_files = {x.name: warnings_of(lexicons[x.name], x.path) for x in files}
    warnings += without_ids_defined_elsewhere(repo, of_files)
    warnings += (*_not_loaded([x for x in paths if x not in chosen], lexicons), *loader.warnings)
    rows = summary((lexicons[file.name] for file in files), warnings)
    with repo.reading():
        heads = [repo.read(lexicons[file.name], ["Lexicon"]) for file in files]
    rows.summary = "\n".join(filter(None, (format_of(x).describe(x) for x in heads))) or None
    return rows


def _digest(path: Path, progress: Progress) -> str:
    try:
        with progress.step(f"Comparing {path.name}"):
            return digest_of(path)
    except OSError as error:
        raise unreadable(path, error) from None


def _not_loaded(paths: list[Path], lexicons: dict[str, StoredLexicon]) -> Notices:
    """Warn of the folders that were named, and of the companions that no lexicon uses."""
    used = {digest for x in lexicons.values() if x.file for digest in x.file.companions.values()}
    notices = Notices()
    for path in paths:
        if path.is_dir():
            notices.add("a folder is not loaded; name the files in it instead", str(path))
        elif _digest(path, Progress()) not in used:
            notices.add(
                "a ranges file or schema is not loaded, since no lexicon uses it", str(path)
            )
    return notices


class _Loader:
    def __init__(self, session: Session, replace: bool, options: Options) -> None:
        self.warnings: list[Notice] = []
        """About the store. Those about a file are kept with its lexicon."""
        self._repo, self._rows, self._may_replace = session.repo, session.rows, replace
        self._options = options

    def unchanged(self, file: _File, revision: Revision) -> StoredLexicon | None:
        old, options = revision.find(file.name), self._options.digest
        is_same = old and is_unchanged(self._repo, old, file.path, file.digest, options)
        return old if is_same else None

    def reload(self, file: _File, revision: Revision) -> Reload | None:
        """Prepare to replace the lexicon of this name, if any. Raises StoreError if it may not."""
        if not (old := revision.find(file.name)):
            return None
        reload = Reload(self._repo, old, file.path, file.digest)
        if not self._may_replace:
            reload.check_allowed()
        return reload

    def commit(self, files: list[_File]) -> dict[str, StoredLexicon]:
        with ExitStack() as archives, gc_paused():
            read = [self._read(file, archives) for file in files]
            with new_transaction(self._repo) as transaction:
                loaded = {
                    x.name: self._put(transaction, x, *y) for x, y in zip(files, read, strict=True)
                }
                transaction.commit(f"load {', '.join(loaded)}")
        self.warnings += transaction.warnings
        return loaded

    def _read(
        self, file: _File, archives: ExitStack
    ) -> tuple[Reading, SourceFile, ZipReader | None]:
        path, notices = file.path, Notices(str(file.path))
        archive = archives.enter_context(closing(ZipReader(path))) if is_archive(path) else None
        reading = read_file(archive or path, file.name, self._options, notices, self._repo.progress)
        source = SourceFile(
            location=Location.of(path, self._repo.path),
            digest=file.digest,
            companions=reading.companions,
            options=self._options.digest,
            warnings=[replace(x, file=None) if x.file == str(path) else x for x in notices],
        )
        return reading, source, archive

    def _put(
        self,
        transaction: Transaction,
        file: _File,
        reading: Reading,
        source: SourceFile,
        archive: ZipReader | None,
    ) -> StoredLexicon:
        graph, retired, notices = reading.graph, None, Notices(str(file.path))
        if reload := self.reload(file, transaction.parent):
            with self._repo.progress.step(f"Matching {file.path.name} with its earlier version"):
                graph, retired = reload.with_ids(graph, notices)
            self.warnings += (*notices, *reload.warnings(graph))
        members = self._store_members(reading, archive) if archive else None
        with self._repo.progress.step("Writing the tables"):
            stored = transaction.put(
                graph,
                retired,
                format=reading.format,
                source=source.location.absolute,
                file=source,
                archive=members,
                carries_on=transaction.parent.find(file.name)
                if reload and reload.keeps_edits
                else None,
            )
        self._rows.prepare(stored, graph)
        return stored

    def _store_members(self, reading: Reading, archive: ZipReader) -> str:
        size = sum(member.size for member in reading.members if member.is_attachment)
        with self._repo.progress.step(
            f"Storing the other files of {archive.path.name}", size
        ) as advance:
            return self._repo.attachments.add(
                reading.members, lambda number: counted(archive.chunks(number), advance)
            )
