"""Reads files into graphs, and decides which lexicons they may replace."""

import unicodedata
from pathlib import Path

from termgraph.derive import derive
from termgraph.errors import InputError, StoreError
from termgraph.formats import detect, format_named
from termgraph.formats.base import Job
from termgraph.graph.tables import Graph
from termgraph.mapping import mapping_for
from termgraph.notices import Notices
from termgraph.progress import Progress
from termgraph.rdf import syntaxes
from termgraph.store.manifest import Revision


def name_files(paths: list[Path], name: str | None) -> dict[str, Path]:
    """Each file by the name of its lexicon."""
    if name is not None and len(paths) > 1:
        raise StoreError("a name can be given to only one file at a time")
    named: dict[str, Path] = {}
    for path in paths:
        _check_is_file(path)
        lexicon = (
            Path(path.name.removesuffix(".gz") or path.name).stem.encode(errors="replace").decode()
            if name is None
            else name
        )
        if not lexicon.strip() or any(unicodedata.category(c) in ("Cc", "Cs") for c in lexicon):
            raise StoreError(f"{lexicon!r} cannot be a lexicon's name; give another with --name")
        if source_of(named.setdefault(lexicon, path)) != source_of(path):
            raise StoreError(
                f"{named[lexicon]} and {path} would both be named {lexicon!r}; "
                "load one of them with --name"
            )
    return named


def _check_is_file(path: Path) -> None:
    try:
        path.stat()
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None
    if path.is_dir():
        raise InputError(path, "this is a folder; name the files in it")
    if not path.is_file():
        raise InputError(path, "this is not a regular file; save it to one first")


def source_of(path: Path) -> str:
    return str(path.resolve())


def check_replaceable(revision: Revision, files: dict[str, Path]) -> None:
    for name, path in files.items():
        old = revision.find(name)
        if old and old.source != source_of(path):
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
    path: Path,
    name: str,
    overlay: str | None,
    notices: Notices,
    progress: Progress,
    schema_path: tuple[Path, ...] = (),
) -> Graph:
    detected = detect(path)
    if detected in syntaxes.NAMES:
        from termgraph.api.importing import read_rdf

        return read_rdf(path, detected, name, overlay, notices, progress)
    format_ = format_named(detected)
    mapping = mapping_for(format_.name, overlay)
    with progress.step(f"Reading {path.name}", path.stat().st_size) as advance:
        job = Job(
            path=path,
            lexicon=name,
            mapping=mapping,
            notices=notices,
            advance=advance,
            schema_path=schema_path,
        )
        return derive(format_.read(job), mapping, notices)
