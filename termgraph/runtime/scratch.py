"""Folders for work in progress, which go with the work, or are swept if its process is killed."""

import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from termgraph.runtime.file_names import unique_name, unrestricted
from termgraph.runtime.in_use import is_in_use, marked_in_use

# A scratch folder is empty, and not yet held, for a moment after it is made.
_SECONDS_TO_TAKE_HOLD = 60
# On Windows, a file that is moved out of a private folder stays private.
_MODE = 0o777 if sys.platform == "win32" else 0o700


@contextmanager
def scratch_folder(within: Path | None = None) -> Iterator[Path]:
    """An empty folder, by default among the system's temporary ones, that goes with the block.

    Those that killed processes have left in the same place go first.
    """
    from tempfile import gettempdir

    within = within or Path(gettempdir())
    sweep(within)
    path = within / f".termgraph-{unique_name()}.partial"
    unrestricted(path).mkdir(mode=_MODE)
    try:
        with marked_in_use(unrestricted(path)):
            yield path
    finally:
        remove_folder(path)


def sweep(folder: Path) -> None:
    """Remove the scratch folders whose processes are gone."""
    for path in unrestricted(folder).glob(f".termgraph-{'[0-9a-f]' * 16}.partial"):
        with suppress(OSError):
            is_old = time.time() - path.stat().st_mtime > _SECONDS_TO_TAKE_HOLD
            if (is_old or any(path.iterdir())) and not is_in_use(path, if_unknown=True):
                remove_folder(path)


def remove_folder(folder: Path) -> None:
    """Remove as much of a folder as can be. Windows keeps the files that a program has open."""
    shutil.rmtree(unrestricted(folder), ignore_errors=True)
