"""Finds the media that a lexicon refers to, in its archive or beside its file."""

from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from termgraph.formats.base import MediaReference
from termgraph.formats.common.companions import FileFinder, name_key
from termgraph.formats.common.findings import Finding
from termgraph.formats.common.zips import path_of
from termgraph.formats.registry import format_of
from termgraph.storage.manifest import StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.tables.graph import Graph
from termgraph.text.wording import quoted, times


class MediaFiles:
    """Finds a lexicon's media, and lists what is missing. Use it in `Repository.reading`."""

    def __init__(self, repo: Repository, lexicon: StoredLexicon, graph: Graph) -> None:
        self.members = repo.attachments.members(lexicon.archive) if lexicon.archive else []
        """Those of its archive, if it was loaded from one."""
        self.beside: dict[str, Path] = {}
        """Otherwise, the files that belong to it, by their paths from its folder."""
        self.missing: dict[str, list[MediaReference]] = {}
        self.is_archive_unstored = not lexicon.file and lexicon.source.lower().endswith(".zip")
        """The first release stored only the lexicon of an archive."""
        source = lexicon.location.find(repo.path) or Path(lexicon.location.absolute)
        self._home, self._finder = source.parent, FileFinder()
        lexicons = (path_of(x) for x in self.members if x.role == "lexicon")
        self.lexicon_path = next(lexicons, PurePosixPath())
        """Where the lexicon's file is in its archive. Empty if it has no archive."""
        packed = {name_key(str(path_of(x))) for x in self.members if x.role != "folder"}
        format_ = format_of(graph)
        for reference in format_.media(graph):
            if self.members or self.is_archive_unstored:
                paths = (self.lexicon_path.parent / place for place in reference.places)
                is_there = any(name_key(str(path)) in packed for path in paths)
            else:
                is_there = any(map(self._take, reference.places))
            if not is_there:
                self.missing.setdefault(reference.href, []).append(reference)
        for name in unread_companions(lexicon, graph):
            self._take(name)
        for pattern in () if self.members else format_.belongings:
            for path in sorted(self._home.glob(pattern)):
                self._take(path.relative_to(self._home).as_posix())

    def findings(self) -> Iterator[Finding]:
        where = "in the archive" if self.members else f"in {self._home}"
        remedy = "put the file there, or correct its name in the lexicon"
        if self.is_archive_unstored:
            where, remedy = "in the store", "load the archive again"
        for href, (first, *others) in self.missing.items():
            message = f"the file {quoted(href)} is not {where}{times(1 + len(others))}"
            yield Finding("missing-media", f"{message}; {remedy}", first.line, first.id)

    def _take(self, place: str) -> bool:
        """It is packed under the lexicon's spelling of its name, so that any system finds it."""
        if found := self._finder.find(self._home / place):
            self.beside[place] = found
        return found is not None


def unread_companions(lexicon: StoredLexicon, graph: Graph) -> list[str]:
    """The files beside the lexicon that it names, and that were there but could not be read."""
    read = {name_key(name) for name in graph.column("File", "name").to_pylist()}
    found = (x for x, digest in lexicon.file.companions.items() if digest) if lexicon.file else ()
    paths = (path for path in map(Path, found) if not path.is_absolute())
    return [path.as_posix() for path in paths if name_key(path.name) not in read]
