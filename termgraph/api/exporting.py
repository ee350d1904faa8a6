"""Writes a lexicon to a file, and its companions beside it, all or nothing."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from xml.etree.ElementTree import ParseError, canonicalize

from termgraph.api.collection import without_collection
from termgraph.api.reading import LexiconReader
from termgraph.errors import InputError, StoreError
from termgraph.files import replacing, scratch_folder, sync
from termgraph.formats import NAMES, format_named
from termgraph.formats.base import Job
from termgraph.formats.decoding import text_chunks
from termgraph.graph.tables import Graph
from termgraph.mapping import mapping_for
from termgraph.notices import Notice, Notices
from termgraph.progress import Progress
from termgraph.rdf import syntaxes
from termgraph.rows import Rows
from termgraph.store.folder import Folder


def export_lexicon(
    folder: Folder, name: str, path: Path, wanted: str | None, strict: bool, progress: Progress
) -> Rows:
    notices, paths = Notices(), [path]
    if path == Path("-"):
        raise StoreError("an export cannot go to standard output; name a file to write")
    if folder.owns(path):
        raise StoreError(f"{path} is part of the store; name another file")
    with without_collection():
        with folder.reading() as revision:
            lexicon = revision.lexicon(name)
            native = folder.read(lexicon, ["Lexicon"]).lexicon["format"]
            format_ = _choose_format(name, native, lexicon.format, wanted, path)
            # A lexicon's own format needs nothing that is derived, so it needs no upgrade.
            graph = (folder if format_ == native else LexiconReader(folder)).read(lexicon)
        if format_ == native:
            paths = export(graph, path, notices, progress)
        elif format_ in syntaxes.NAMES:
            export_rdf(graph, path, format_, revision.base, progress)
        else:
            notices = _export_converted(graph, path, format_, revision.base, strict, progress)
    warnings = (*_misleading_suffix(path, format_, wanted), *notices)
    return Rows(("name", "format", "file"), ((name, format_, str(x)) for x in paths), warnings)


def _misleading_suffix(path: Path, format_: str, wanted: str | None) -> Iterator[Notice]:
    hinted = path.suffix.lower()[1:]
    if hinted == "zip":
        yield Notice("the file is not packed", "only a name that ends in .gz packs it")
    elif not wanted and hinted != format_ and hinted in NAMES and format_named(hinted).convert:
        advice = f"{path} holds {format_}; to convert, give --format {hinted}"
        yield Notice("the suffix names another format", advice)


def _choose_format(name: str, native: str, loaded: str, wanted: str | None, path: Path) -> str:
    """`native` is the lexicon's own format, and `loaded` its file's, which may be RDF."""
    if wanted is None:
        suffix = path.suffix.lower()
        return native if suffix in (".xml", f".{native}") else syntaxes.SUFFIXES.get(suffix, loaded)
    others = (other for other in NAMES if format_named(other).convert)
    choices = tuple(dict.fromkeys((native, *others, *syntaxes.NAMES)))
    if wanted.lower() not in choices:
        raise StoreError(
            f"{name!r} cannot be exported as {wanted!r}; the choices are: {', '.join(choices)}"
        )
    return wanted.lower()


def export_rdf(graph: Graph, path: Path, syntax: str, base: str, progress: Progress) -> list[Path]:
    from termgraph.formats.rdf.writer import write

    with _scratch_for(path) as scratch:
        write(scratch, graph, base, syntax, progress)
        _place(scratch, path)
    return [path]


def _export_converted(
    graph: Graph, path: Path, target: str, base: str, strict: bool, progress: Progress
) -> Notices:
    """Returns the loss report."""
    from termgraph.api.converting import convert

    with _scratch_for(path) as scratch:
        losses = convert(graph, format_named(target), scratch, base, progress)
        if strict and (kinds := [f"{x.kind.partition(': ')[2]} ({x.count:,})" for x in losses]):
            raise StoreError(f"{path} is not written, since this would be lost: {', '.join(kinds)}")
        _place(scratch, path)
    return losses


def export(graph: Graph, path: Path, notices: Notices, progress: Progress) -> list[Path]:
    """Returns the paths of the file and its companions."""
    lexicon = graph.lexicon
    format_ = format_named(lexicon["format"])
    records = len(graph[format_.record_label])
    with _scratch_for(path) as scratch, progress.step(f"Writing {path.name}", records) as advance:
        job = Job(
            path=scratch,
            lexicon=lexicon["name"],
            mapping=mapping_for(format_.name, lexicon.get("mapping")),
            notices=notices,
            advance=advance,
        )
        companions = {new: path.with_name(new.name) for new in format_.write(job, graph.stated())}
        for target in companions.values():
            _check_target(target)
        for new, target in companions.items():
            _place_companion(new, target, notices)
        _place(job.path, path)
    return [path, *companions.values()]


@contextmanager
def _scratch_for(path: Path) -> Iterator[Path]:
    """A path of the same name, in a folder of its own beside it."""
    try:
        _check_target(path)
        with scratch_folder(path.parent) as folder:
            yield folder / path.name
    except OSError as error:
        raise StoreError(f"{path} cannot be written: {error.strerror or error}") from None


def _check_target(path: Path) -> None:
    if path.exists() and not path.is_file():
        what = "a folder" if path.is_dir() else "not a regular file"
        raise StoreError(f"{path} is {what}; name a file to write")


def _place_companion(new: Path, target: Path, notices: Notices) -> None:
    """The user did not name this file, so whatever it held is never lost."""
    if target.exists():
        if _same_document(new, target):
            return
        names = (f"{target.name}.bak{number if number > 1 else ''}" for number in count(1))
        backup = next(path for path in map(target.with_name, names) if not path.exists())
        shutil.copy2(target, backup)
        notices.add("a different file of that name was replaced", f"it is kept as {backup}")
    _place(new, target)


def _same_document(a: Path, b: Path) -> bool:
    try:
        texts = ("".join(text_chunks(path)) for path in (a, b))
        first, second = (canonicalize(text, with_comments=True) for text in texts)
    except (ParseError, InputError, LookupError, ValueError):
        return a.read_bytes() == b.read_bytes()
    return first == second


def _place(new: Path, target: Path) -> None:
    sync(new)
    with replacing(target) as scratch:
        shutil.move(new, scratch)
