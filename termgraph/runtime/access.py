"""Tells whether a file or a folder may be written to, and waits for one that is busy."""

import errno
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from termgraph.runtime.file_names import unique_name

_SECONDS_OF_PATIENCE, _SECONDS_BETWEEN_TRIES = 5, 0.002
_SHARING_VIOLATION = 32
_Result = TypeVar("_Result")


def patiently(action: Callable[[], _Result]) -> _Result:
    """Do something to a file, and wait for a while if Windows says that the file is busy.

    There, a file cannot be replaced or removed while a reader or a virus scanner has it open, and
    cannot be opened while it is being replaced. Both are reported as a denial of access.
    """
    deadline = time.monotonic() + _SECONDS_OF_PATIENCE
    while True:
        try:
            return action()
        except PermissionError:
            if sys.platform != "win32" or time.monotonic() > deadline:
                raise
            time.sleep(_SECONDS_BETWEEN_TRIES)


def is_sharing_violation(error: OSError) -> bool:
    """Whether Windows has refused something because a program has the file open."""
    return getattr(error, "winerror", None) == _SHARING_VIOLATION


def can_write_in(folder: Path) -> bool:
    """Try to make a file in a folder. `os.access` does not know the permissions of Windows."""
    probe = folder / f".{unique_name()}.partial"
    try:
        probe.touch()
    except OSError as error:
        return error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS)
    with suppress(OSError):
        probe.unlink()
    return True


def can_replace(file: Path) -> bool:
    """Whether the user may write to a file. Raises OSError if a program does not let go of it."""
    if sys.platform == "win32":
        from termgraph.runtime.windows.handles import DELETE, WRITE, opened

        def try_to_open() -> bool:
            try:
                with opened(file, WRITE | DELETE):
                    return True
            except PermissionError as error:
                if not is_sharing_violation(error):
                    return False
            raise PermissionError(
                errno.EACCES, "another program has it open; close it in that program first"
            )

        return patiently(try_to_open)
    return os.access(file, os.W_OK)
