"""Writes a lexicon to a file, and its companions beside it, all or nothing."""

import shutil
import tempfile
from itertools import count
from pathlib import Path
from xml.etree.ElementTree import ParseError, canonicalize

from termgraph.errors import StoreError
from termgraph.files import replacing
from termgraph.formats import format_named
from termgraph.formats.base import Job
from termgraph.graph.tables import Graph
from termgraph.mapping import mapping_for
from termgraph.notices import Notices
from termgraph.progress import Progress


def export(graph: Graph, path: Path, notices: Notices, progress: Progress) -> list[Path]:
    """Returns the paths of the file and its companions."""
    lexicon = graph.lexicon
    format_ = format_named(lexicon["format"])
    records = len(graph[format_.record_label])
    try:
        _check_target(path)
        with (
            tempfile.TemporaryDirectory(prefix=".", suffix=".partial", dir=path.parent) as scratch,
            progress.step(f"Writing {path.name}", records) as advance,
        ):
            job = Job(
                path=Path(scratch, path.name),
                lexicon=lexicon["name"],
                mapping=mapping_for(format_.name, lexicon.get("mapping")),
                notices=notices,
                advance=advance,
            )
            companions = {new: path.with_name(new.name) for new in format_.write(job, graph)}
            for target in companions.values():
                _check_target(target)
            for new, target in companions.items():
                _place_companion(new, target, notices)
            _place(job.path, path)
    except OSError as error:
        raise StoreError(f"{path} cannot be written: {error.strerror}") from None
    return [path, *companions.values()]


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
        first, second = (canonicalize(from_file=path, with_comments=True) for path in (a, b))
    except (ParseError, LookupError, ValueError):
        return a.read_bytes() == b.read_bytes()
    return first == second


def _place(new: Path, target: Path) -> None:
    with replacing(target) as scratch:
        shutil.move(new, scratch)
