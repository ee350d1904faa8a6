"""Puts newly written files in their places, and keeps a backup of any work that they replace."""

import filecmp
import os
import shutil
import stat
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from itertools import count
from pathlib import Path
from xml.etree.ElementTree import ParseError, canonicalize

from termgraph.errors import InputError, StoreError
from termgraph.formats.common.decoding import text_chunks
from termgraph.runtime.access import can_replace, patiently
from termgraph.runtime.file_names import can_name_a_file, unrestricted
from termgraph.runtime.files import digest_of, replacing, sync
from termgraph.runtime.notices import Notices
from termgraph.runtime.scratch import scratch_folder

_ANY_WRITER = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


@contextmanager
def scratch_for(path: Path, *, is_source: bool) -> Iterator[Path]:
    """Yield a path of the same name, in a new folder beside it. Raises StoreError for OSError.

    `is_source` says that the lexicon was loaded from this file.
    """
    try:
        _check_target(path, is_source=is_source)
        with scratch_folder(path.parent) as folder:
            yield unrestricted(folder) / path.name
    except OSError as error:
        raise StoreError(f"{path} cannot be written: {error.strerror or error}") from None


def place_files(files: Mapping[Path, Path], known: Collection[str], notices: Notices) -> None:
    """Move each new file to its target. The first is the output, and the others its companions.

    A target is replaced with no backup only if its digest is `known`.
    """
    output, *companions = files
    for new in companions:
        check_name(files[new])
    # The output goes last, so that its companions are there as soon as it is.
    changed = [new for new in companions if not _same_document(new, files[new])]
    for new in changed:
        _check_target(files[new], is_source=False)
    for new in (*changed, output):
        target = files[new]
        if target.exists() and digest_of(target) not in known and not _same_bytes(new, target):
            kind = f"{target} may have held work that the store does not have"
            notices.add(kind, f"the earlier file is kept as {_back_up(target)}")
        sync(new)
        with replacing(target) as scratch:
            patiently(partial(shutil.move, new, scratch))


def check_name(path: Path) -> None:
    if not can_name_a_file(path):
        raise StoreError(f"{path} cannot be written: Windows does not allow a file of that name")


def _check_target(path: Path, *, is_source: bool) -> None:
    if not path.exists():
        return
    if not path.is_file():
        what = "a folder" if path.is_dir() else "not a regular file"
        raise StoreError(f"{path} is {what}; name a file to write")
    # The system lets root write to any file. Root may use that only to save a lexicon where it came
    # from, since a working copy of a read-only file inherits a mode that nobody chose for it.
    is_marked = not path.stat().st_mode & _ANY_WRITER
    if not can_replace(path) or (is_marked and not is_source):
        raise StoreError(f"{path} is write-protected; name another file, or remove the protection")


def _back_up(file: Path) -> Path:
    """Returns the backup, which may be an earlier one with the same bytes. None is overwritten."""
    for number in count(1):
        backup = file.with_name(f"{file.name}.bak{number if number > 1 else ''}")
        try:
            _copy_to_new(file, backup)
        except FileExistsError:
            if backup.is_symlink() or not _same_bytes(file, backup):
                continue
        break
    sync(backup)
    return backup


def _copy_to_new(file: Path, copy: Path) -> None:
    """Raises FileExistsError. A link takes no room, and the file is replaced, not written to."""
    try:
        os.link(file.resolve(), copy)
    except FileExistsError:
        raise
    except OSError:
        # Memory sticks and some network drives have no links.
        with file.open("rb") as source, copy.open("xb") as target:
            try:
                shutil.copyfileobj(source, target)
                target.flush()
            except OSError:
                copy.unlink()
                raise
        shutil.copystat(file, copy)


def _same_bytes(a: Path, b: Path) -> bool:
    filecmp.clear_cache()
    return filecmp.cmp(a, b, shallow=False)


def _same_document(new: Path, old: Path) -> bool:
    if not old.is_file():
        return False
    try:
        texts = ("".join(text_chunks(path)) for path in (new, old))
        first, second = (canonicalize(text, with_comments=True) for text in texts)
    except (ParseError, InputError, LookupError, ValueError):
        return _same_bytes(new, old)
    return first == second
