"""Reads one file, or the lexicon in one archive, into a graph."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any, Self

from termgraph.derive import derive
from termgraph.errors import InputError, LimitError, TermgraphError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.archives import unpacked
from termgraph.formats.common.companions import Companions
from termgraph.formats.common.decoding import checked_encoding, saved_in
from termgraph.formats.common.to_graph import file_name
from termgraph.formats.common.zip_member import Member
from termgraph.formats.common.zips import ZipReader
from termgraph.formats.registry import detect, load_options
from termgraph.rdf import foreign
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Progress
from termgraph.schema.mapping import mapping_for, read_overlay
from termgraph.search.match import choose
from termgraph.tables.graph import Graph


@dataclass(frozen=True)
class Options:
    """How to read a file."""

    overlay: str | None = None
    encoding: str | None = None
    of_formats: dict[str, list[Any]] = field(default_factory=dict)

    @classmethod
    def parse(cls, mapping: Path | None, encoding: str | None, others: dict[str, Any]) -> Self:
        """Check what a user gave. Each of the formats' options may have one value, or several."""
        known, parsed = load_options(), dict[str, list[Any]]()
        for name, given in sorted(others.items()):
            option = known[choose("option of load", name, known)]
            values = [given] if isinstance(given, str) or not isinstance(given, Iterable) else given
            try:
                found = [option.parse(str(value)) for value in values if value is not None]
            except ValueError as error:
                raise TermgraphError(f"the option {name} cannot be {given!r}: {error}") from None
            parsed |= {option.name: found} if found else {}
        overlay = None if mapping is None else read_overlay(mapping)
        return cls(overlay, None if encoding is None else checked_encoding(encoding), parsed)

    @property
    def digest(self) -> str:
        return sha256(ascii(self).encode()).hexdigest()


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

    def read(path: Path) -> tuple[Graph, str]:
        try:
            with saved_in(path, options.encoding):
                format_ = detect(path)
                mapping, given = mapping_for(format_.name, options.overlay), options.of_formats
                with progress.step(f"Reading {path.name}", path.stat().st_size) as advance:
                    ctx = FormatContext(
                        path, name, mapping, notices, advance, given, companions=companions
                    )
                    graph = derive(format_.read(ctx), notices)
            # Only all of an RDF file tells whose it is, and in which vocabulary.
            own = graph.lexicon["format"]
            return graph, own if own in foreign.FORMATS else format_.name
        except LimitError as error:
            raise InputError(path, str(error), error.line) from None

    if isinstance(source, Path):
        graph, format_ = read(source)
        sought = {_from(source.parent, path): x for path, x in companions.sought.items()}
        return Reading(graph, format_, sought, [])
    with unpacked(source, options.encoding, notices) as files:
        try:
            graph, format_ = read(files.lexicon)
        finally:
            files.check_unpacked(source.path, companions.sought)
    outside = (path for path in companions.sought if not path.is_relative_to(files.folder))
    names = graph.column("File", "name").to_pylist()
    used = [path for path in companions.found if file_name(path) in names]
    sought = {str(path): companions.sought[path] for path in outside}
    return Reading(graph, format_, sought, files.with_roles(source.members, used))


def _from(folder: Path, path: Path) -> str:
    folder, path = folder.absolute(), path.absolute()
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()
