"""Reads the versions that a user names: lexicons, their revisions, and files."""

import os
import re
import shutil
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from termgraph.api.load.read_file import Options, Reading, read_file
from termgraph.api.load.source_files import is_source
from termgraph.errors import InputError, StoreError, unreadable
from termgraph.formats.common.decoding import saved_in
from termgraph.formats.common.file_head import FileHead
from termgraph.formats.common.zips import ZipReader, is_archive
from termgraph.formats.registry import all_formats, format_of
from termgraph.runtime.file_names import PathLike, with_home
from termgraph.runtime.files import digest_of
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Progress
from termgraph.runtime.scratch import scratch_folder
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.tables.graph import Graph

_REVISION = re.compile(r"(.+)@(\d{1,18})", re.DOTALL)
# The name of the empty lexicon through which a companion file is read by itself.
_HOST = "lexicon"


@dataclass(frozen=True)
class FileSide:
    path: Path
    digest: str
    reading: Reading
    is_companion: bool = False
    """Whether it is a file such as LIFT's ranges, which `reading` has within an empty lexicon."""

    @property
    def graph(self) -> Graph:
        return self.reading.graph


@dataclass(frozen=True)
class StoredSide:
    lexicon: StoredLexicon
    graph: Graph


Side = FileSide | StoredSide


def find(repo: Repository, named: PathLike) -> StoredLexicon | Path:
    """Tell which lexicon or file is meant. Raises StoreError if there is none."""
    current = repo.current()
    if not isinstance(named, str):
        return with_home(named)
    if lexicon := current.find(named):
        return lexicon
    if os.path.lexists(path := with_home(named)):
        return path
    if found := _REVISION.fullmatch(named):
        if not (revision := repo.history().get(int(found[2]))):
            raise StoreError(
                f"{named}: revision {found[2]} is not kept; `log` lists the revisions that are kept"
            )
        if lexicon := revision.find(found[1]):
            return lexicon
        raise StoreError(f"{named}: revision {found[2]} has no lexicon named {found[1]!r}")
    names = ", ".join(repr(x.name) for x in current.lexicons)
    others = f"the store holds: {names}" if names else "the store is empty"
    raise StoreError(f"there is no file and no lexicon named {named!r}; {others}")


def read_side(
    repo: Repository, found: StoredLexicon | Path, options: Options, like: Graph | None = None
) -> Side:
    """Read a version. A file is read with the name and the settings of the lexicon `like`."""
    if isinstance(found, StoredLexicon):
        return StoredSide(found, LexiconReader(repo).read(found))
    lexicon = like.lexicon if like else {"name": found.stem}
    options = replace(options, overlay=lexicon.get("mapping"))
    how = like and format_of(like).how_it_was_read
    encoding, given = how(like) if like and how else (None, {})
    options = replace(options, of_formats=given | options.of_formats)
    try:
        return read_file_side(found, lexicon["name"], options, repo.progress)
    except InputError:
        if options.encoding or not encoding:
            raise
    # A code page takes nearly any bytes, so the lexicon's own is tried last.
    return read_file_side(
        found, lexicon["name"], replace(options, encoding=encoding), repo.progress
    )


def read_file_side(path: Path, name: str, options: Options, progress: Progress) -> FileSide:
    """Raises InputError if the file cannot be read. Its warnings are left to `load`."""
    try:
        digest = digest_of(path)
        if is_archive(path):
            with closing(ZipReader(path)) as archive:
                return FileSide(
                    path, digest, read_file(archive, name, options, Notices(), progress)
                )
        if reading := _read_companion(path, name, options, progress):
            return FileSide(path, digest, reading, is_companion=True)
        return FileSide(path, digest, read_file(path, name, options, Notices(), progress))
    except OSError as error:
        raise unreadable(path, error) from None


def _read_companion(path: Path, name: str, options: Options, progress: Progress) -> Reading | None:
    with saved_in(path, options.encoding):
        root = FileHead(path).root
    for format_ in all_formats().values():
        if root in format_.companion_roots and format_.empty_document:
            with scratch_folder() as folder:
                (host := folder / f"{_HOST}{format_.suffixes[0]}").write_text(
                    format_.empty_document, "utf-8"
                )
                shutil.copyfile(path, folder / f"{_HOST}.{root}")
                reading = read_file(host, name, options, notices := Notices(), progress)
            for fault in notices if "File" not in reading.graph.tables else ():
                raise InputError(path, fault.example, fault.line)
            return reading
    return None


def is_same_file(repo: Repository, a: Side, b: Side) -> bool:
    """Whether the store knows two sides to be versions of one file."""
    if isinstance(a, StoredSide) and isinstance(b, StoredSide):
        return (a.lexicon.name, a.lexicon.lineage) == (b.lexicon.name, b.lexicon.lineage)
    if isinstance(a, StoredSide) and isinstance(b, FileSide):
        return is_source(repo, a.lexicon, b.path, b.digest)
    return isinstance(b, StoredSide) and is_same_file(repo, b, a)
