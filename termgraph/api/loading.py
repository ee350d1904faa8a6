"""Reads files into graphs, and decides which lexicons they may replace."""

import os
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from termgraph.api.collection import without_collection
from termgraph.api.revisions import drafting, summary
from termgraph.derive import derive
from termgraph.errors import InputError, LimitError, StoreError
from termgraph.formats import detect, format_named
from termgraph.formats.archives import unpacked
from termgraph.formats.base import Job
from termgraph.formats.decoding import checked_encoding, saved_in
from termgraph.graph.tables import Graph
from termgraph.mapping import mapping_for, read_overlay
from termgraph.notices import Notices
from termgraph.progress import Progress
from termgraph.rdf import syntaxes
from termgraph.rows import Rows
from termgraph.store.folder import Folder
from termgraph.store.manifest import Revision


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


def load(
    folder: Folder,
    paths: list[Path],
    name: str | None,
    replace: bool,
    options: Options,
    progress: Progress,
) -> Rows:
    if not paths:
        raise StoreError("no file was given to load")
    named = _name_files(paths, name)
    if not replace:
        _check_replaceable(folder.current(), named)
    notices = {name: Notices(str(path)) for name, path in named.items()}
    with without_collection():
        read = {n: read_file(path, n, options, notices[n], progress) for n, path in named.items()}
    with drafting(folder) as draft, progress.step("Writing the tables"):
        if not replace:
            _check_replaceable(draft.base, named)
        loaded = [
            draft.put(graph, format=format_, source=_source_of(named[n]))
            for n, (graph, format_) in read.items()
        ]
        draft.commit(f"load {', '.join(named)}")
    return summary(loaded, (notice for found in notices.values() for notice in found))


def _name_files(paths: list[Path], name: str | None) -> dict[str, Path]:
    """Each file by the name of its lexicon."""
    if name is not None and len(paths) > 1:
        raise StoreError("a name can be given to only one file at a time")
    named: dict[str, Path] = {}
    for path in paths:
        _check_is_file(path)
        lexicon = _name_of(path) if name is None else name
        if not lexicon.strip() or any(unicodedata.category(c) in ("Cc", "Cs") for c in lexicon):
            raise StoreError(f"{lexicon!r} cannot be a lexicon's name; give another with --name")
        if _source_of(named.setdefault(lexicon, path)) != _source_of(path):
            raise StoreError(
                f"{named[lexicon]} and {path} would both be named {lexicon!r}; "
                "load one of them with --name"
            )
    return named


def _name_of(path: Path) -> str:
    inner = path.stem if path.suffix.lower() in (".gz", ".zip") else path.name
    text = Path(inner).stem.encode(errors="replace").decode()
    # macOS takes a file name's accents apart, and a keyboard does not.
    return unicodedata.normalize("NFC", "".join(" " if c < " " else c for c in text))


def _check_is_file(path: Path) -> None:
    try:
        path.stat()
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None
    if path.is_dir():
        raise InputError(path, "this is a folder; name the files in it")
    if not path.is_file():
        raise InputError(path, "this is not a regular file; save it to one first")


def _source_of(path: Path) -> str:
    return str(path.resolve())


def _check_replaceable(revision: Revision, files: dict[str, Path]) -> None:
    for name, path in files.items():
        old = revision.find(name)
        if old and old.source != _source_of(path):
            raise StoreError(
                f"{path}: the lexicon {name!r} was loaded from another file, {old.source}; "
                "use --name to keep both, or --replace"
            )
        if old and old.edited:
            raise StoreError(
                f"{path}: the lexicon {name!r} has been edited since it was loaded; "
                "export it first, use --name to keep both, or --replace to discard the edits"
            )


def read_file(
    path: Path, name: str, options: Options, notices: Notices, progress: Progress
) -> tuple[Graph, str]:
    """The graph, and the file's format."""
    with unpacked(path, options.encoding, notices) as file, saved_in(file, options.encoding):
        detected = detect(file)
        try:
            return _read(file, detected, name, options, notices, progress), detected
        except LimitError as error:
            raise InputError(file, str(error), error.line) from None


def _read(
    path: Path, detected: str, name: str, options: Options, notices: Notices, progress: Progress
) -> Graph:
    if detected in syntaxes.NAMES:
        from termgraph.api.importing import read_rdf

        return read_rdf(path, detected, name, options.overlay, notices, progress)
    mapping = mapping_for(detected, options.overlay)
    with progress.step(f"Reading {path.name}", path.stat().st_size) as advance:
        job = Job(
            path=path,
            lexicon=name,
            mapping=mapping,
            notices=notices,
            advance=advance,
            schema_path=options.schema_path,
        )
        return derive(format_named(detected).read(job), mapping, notices)
