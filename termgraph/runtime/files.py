"""Writing files so that a crash leaves the old one or the new one, never a part."""

import io
import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TextIO, cast

# A scratch folder is empty, and not yet held, for a moment after it is made.
_SECONDS_TO_TAKE_HOLD = 60


def unique_name() -> str:
    return os.urandom(8).hex()


def digest_of(path: Path) -> str:
    """The SHA-256 of a file, which is read a part at a time."""
    from hashlib import file_digest

    with path.open("rb") as file:
        return file_digest(file, "sha256").hexdigest()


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


@contextmanager
def marked_in_use(folder: Path) -> Iterator[None]:
    """Mark a folder as in use, until the block ends or the process dies. Many can at once."""
    with ExitStack() as stack:
        with suppress(OSError):
            _lock(folder, stack, shared=True)
        yield


def is_in_use(folder: Path, *, if_unknown: bool) -> bool:
    """Whether a folder is marked as in use, or `if_unknown` if folders cannot be locked there."""
    try:
        with ExitStack() as stack:
            _lock(folder, stack, shared=False)
    except BlockingIOError:
        return True
    except OSError:
        return if_unknown
    return False


def _lock(folder: Path, stack: ExitStack, *, shared: bool) -> None:
    if sys.platform == "win32":
        raise OSError("a folder cannot be locked")
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
    stack.callback(os.close, descriptor)
    fcntl.flock(descriptor, fcntl.LOCK_SH if shared else fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def scratch_folder(within: Path | None = None) -> Iterator[Path]:
    """An empty folder, by default among the system's temporary ones, that goes with the block.

    Those that killed processes have left in the same place go first.
    """
    from tempfile import gettempdir

    within = within or Path(gettempdir())
    sweep(within)
    path = within / f".termgraph-{unique_name()}.partial"
    path.mkdir(mode=0o700)
    try:
        with marked_in_use(path):
            yield path
    finally:
        shutil.rmtree(path, ignore_errors=True)


def sweep(folder: Path) -> None:
    """Remove the scratch folders whose processes are gone."""
    for path in folder.glob(f".termgraph-{'[0-9a-f]' * 16}.partial"):
        with suppress(OSError):
            is_old = time.time() - path.stat().st_mtime > _SECONDS_TO_TAKE_HOLD
            if (is_old or any(path.iterdir())) and not is_in_use(path, if_unknown=True):
                shutil.rmtree(path)


def binary_output(path: Path) -> BinaryIO:
    """A new file, which is packed if its name says so."""
    import gzip

    if path.suffix.lower() != ".gz":
        return path.open("wb")
    return cast("BinaryIO", gzip.GzipFile(path, "wb", 6, mtime=0))


def text_output(path: Path) -> TextIO:
    """A new file in UTF-8, which is packed if its name says so."""
    return io.TextIOWrapper(binary_output(path), encoding="utf-8", newline="\n")
