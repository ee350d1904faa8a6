"""Reads one file, or the lexicon in one archive, into a graph."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from termgraph.derive import derive
from termgraph.errors import InputError, LimitError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.archives import unpacked
from termgraph.formats.common.companions import Companions
from termgraph.formats.common.decoding import checked_encoding, saved_in
from termgraph.formats.common.to_graph import file_name
from termgraph.formats.common.zip_member import Member
from termgraph.formats.common.zips import ZipReader
from termgraph.formats.registry import detect, format_named
from termgraph.rdf import syntaxes
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Progress
from termgraph.schema.mapping import mapping_for, read_overlay
from termgraph.tables.graph import Graph


@dataclass(frozen=True)
class Options:
    """How to read a file."""

    overlay: str | None = None
    schema_path: tuple[Path, ...] = ()
    encoding: str | None = None

    @classmethod
    def of(
        cls,
        mapping: str | os.PathLike[str] | None,
        schema_path: Iterable[str | os.PathLike[str]],
        encoding: str | None,
    ) -> "Options":
        return cls(
            None if mapping is None else read_overlay(Path(mapping).expanduser()),
            tuple(Path(folder).expanduser() for folder in schema_path),
            None if encoding is None else checked_encoding(encoding),
        )

    @property
    def digest(self) -> str:
        folders = [str(folder.absolute()) for folder in self.schema_path]
        return sha256(ascii([self.overlay, folders, self.encoding]).encode()).hexdigest()


@dataclass(frozen=True)
class Reading:
    graph: Graph
    format: str
    """The file's format, which may be RDF."""
    companions: dict[str, str | None]
    """The other files on the disk that were looked for, from the file's folder, with digests."""
    members: list[Member]


def read_file(
    source: Path | ZipReader, name: str, options: Options, notices: Notices, progress: Progress
) -> Reading:
    companions = Companions()
    if isinstance(source, Path):
        graph, format_ = _read(source, name, options, companions, notices, progress)
        sought = {_from(source.parent, path): x for path, x in companions.sought.items()}
        return Reading(graph, format_, sought, [])
    with unpacked(source, options.encoding, notices) as files:
        graph, format_ = _read(files.lexicon, name, options, companions, notices, progress)
    outside = (path for path in companions.sought if not path.is_relative_to(files.folder))
    names = graph.column("File", "name").to_pylist()
    used = [path for path in companions.found if file_name(path) in names]
    sought = {str(path): companions.sought[path] for path in outside}
    return Reading(graph, format_, sought, files.with_roles(source.members, used))


def _from(folder: Path, path: Path) -> str:
    folder, path = folder.absolute(), path.absolute()
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def _read(
    path: Path,
    name: str,
    options: Options,
    companions: Companions,
    notices: Notices,
    progress: Progress,
) -> tuple[Graph, str]:
    try:
        with saved_in(path, options.encoding):
            if (detected := detect(path)) in syntaxes.NAMES:
                from termgraph.formats.rdf.reader import read_rdf

                return read_rdf(path, detected, name, options.overlay, notices, progress), detected
            with progress.step(f"Reading {path.name}", path.stat().st_size) as advance:
                ctx = FormatContext(
                    path=path,
                    lexicon=name,
                    mapping=mapping_for(detected, options.overlay),
                    notices=notices,
                    advance=advance,
                    schema_path=options.schema_path,
                    companions=companions,
                )
                return derive(format_named(detected).read(ctx), notices), detected
    except LimitError as error:
        raise InputError(path, str(error), error.line) from None
