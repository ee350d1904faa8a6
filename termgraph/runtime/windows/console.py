"""Standard output as a pipe, whose reader may expect the console's legacy code page.

PowerShell, `more` and `findstr` expect that, and other programs expect UTF-8. A program cannot tell
which of them reads its output. So termgraph always writes UTF-8, and warns where that may fail.
"""

import ctypes
import errno
import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

assert sys.platform == "win32"

_NO_CONSOLE, _UTF8 = 0, 65001
_WARNING = (
    "warning: the output is UTF-8, but this console reads a pipe in code page {}; first run "
    "`[Console]::OutputEncoding = [Text.Encoding]::UTF8` in PowerShell, or `chcp 65001` in cmd"
)


class _Pipe(io.FileIO):
    is_ascii = True

    def write(self, data: Any) -> int:
        self.is_ascii &= bytes(data).isascii()
        try:
            return super().write(data)
        except OSError as error:
            # This is how Windows says that the reader has had enough.
            if error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from None
            raise


@contextmanager
def watching_the_pipe() -> Iterator[None]:
    """Watch standard output if it is a pipe. At the end, warn if its reader may have misread it."""
    if not _is_pipe():
        yield
        return
    pipe = _Pipe(sys.stdout.fileno(), "w", closefd=False)
    sys.stdout = io.TextIOWrapper(io.BufferedWriter(pipe), "utf-8")
    try:
        yield
    finally:
        sys.stdout.flush()
        if not pipe.is_ascii and (page := legacy_page_of_pipe()) and sys.stderr.isatty():
            print(_WARNING.format(page), file=sys.stderr)


@cache
def legacy_page_of_pipe() -> int | None:
    """The console's code page, if that is not UTF-8 and standard output is a pipe."""
    page: int = ctypes.WinDLL("kernel32").GetConsoleOutputCP()
    return page if page not in (_NO_CONSOLE, _UTF8) and _is_pipe() else None


def _is_pipe() -> bool:
    with suppress(OSError, AttributeError):
        return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    return False
