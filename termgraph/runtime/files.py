"""Writing files so that a crash leaves the old one or the new one, never a part."""

import io
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO, cast

from termgraph.runtime.access import patiently
from termgraph.runtime.file_names import unique_name


def digest_of(path: Path) -> str:
    """The SHA-256 of a file, which is read a part at a time."""
    from hashlib import file_digest

    with path.open("rb") as file:
        return file_digest(file, "sha256").hexdigest()


def sync(path: Path) -> None:
    """Wait until a file, or a folder's list of names, is on the disk."""
    is_windows = sys.platform == "win32"
    if is_windows and path.is_dir():
        return
    descriptor = patiently(lambda: os.open(path, os.O_RDWR if is_windows else os.O_RDONLY))
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` if the block ends well."""
    path = path.resolve()
    scratch = path.with_name(f".{unique_name()}.partial")
    try:
        yield scratch
        sync(scratch)
        if path.exists():
            shutil.copymode(path, scratch)
        patiently(lambda: scratch.replace(path))
        sync(path.parent)
    finally:
        scratch.unlink(missing_ok=True)


def inner_suffix(path: Path) -> str:
    """The suffix that says what a file holds, in lower case: `.csv` for `Terms.CSV.gz`."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def binary_output(path: Path) -> BinaryIO:
    """A new file, which is packed if its name says so."""
    import gzip

    if path.suffix.lower() != ".gz":
        return path.open("wb")
    return cast("BinaryIO", gzip.GzipFile(path, "wb", 6, mtime=0))


def text_output(path: Path) -> TextIO:
    """A new file in UTF-8, which is packed if its name says so."""
    return io.TextIOWrapper(binary_output(path), encoding="utf-8", newline="\n")
