"""Writing files so that a crash leaves the old one or the new one, never a part."""

import gzip
import io
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO


def unique_name() -> str:
    return secrets.token_hex(8)


def sync(path: Path) -> None:
    """Wait until a file, or a folder's list of names, is on the disk."""
    if os.name == "nt" and path.is_dir():
        return
    descriptor = os.open(path, os.O_RDWR if os.name == "nt" else os.O_RDONLY)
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
        scratch.replace(path)
        sync(path.parent)
    finally:
        scratch.unlink(missing_ok=True)


def text_output(path: Path) -> TextIO:
    """A new file in UTF-8, which is packed if its name says so."""
    file = gzip.GzipFile(path, "wb", 6, mtime=0) if path.suffix == ".gz" else path.open("wb")
    return io.TextIOWrapper(file, encoding="utf-8", newline="\n")
