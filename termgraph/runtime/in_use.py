"""Marks a folder as in use, for as long as a process needs it and lives."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from termgraph.runtime.access import is_sharing_violation, patiently


@contextmanager
def marked_in_use(folder: Path) -> Iterator[None]:
    """Mark a folder as in use, until the block ends or the process dies. Many can at once."""
    with ExitStack() as stack:
        with suppress(OSError):
            patiently(lambda: stack.enter_context(_locked(folder, shared=True)))
        yield


def is_in_use(folder: Path, *, if_unknown: bool) -> bool:
    """Whether a folder is marked as in use, or `if_unknown` if folders cannot be locked there."""
    try:
        with _locked(folder, shared=False):
            return False
    except OSError as error:
        return isinstance(error, BlockingIOError) or is_sharing_violation(error) or if_unknown


@contextmanager
def _locked(folder: Path, *, shared: bool) -> Iterator[None]:
    if sys.platform == "win32":
        from termgraph.runtime.windows.handles import DELETE, READ, opened

        with opened(folder, READ if shared else DELETE):
            yield
    else:
        import fcntl

        descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_SH if shared else fcntl.LOCK_EX | fcntl.LOCK_NB)
            yield
        finally:
            os.close(descriptor)
