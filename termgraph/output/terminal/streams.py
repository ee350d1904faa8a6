"""Sets up standard output and standard error, so that no code page can crash or garble them.

A file or a pipe gets UTF-8, whatever the locale. A terminal gets what it can show, and an escape
such as `\\u0436` for any other character.
"""

import codecs
import io
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

if sys.platform == "win32":
    from termgraph.runtime.windows import console

_ASCII_DRAWING = str.maketrans({"→": "->"} | dict(zip("─│├└‘’", "-||`''", strict=True)))


@contextmanager
def standard_streams() -> Iterator[None]:
    """Set the streams up for a command."""
    with ExitStack() as stack:
        if sys.platform == "win32":
            stack.enter_context(console.watching_the_pipe())
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                encoding = None if stream.isatty() else "utf-8"
                stream.reconfigure(encoding=encoding, errors="backslashreplace")
        yield


def is_legacy_output() -> bool:
    """Whether the reader of standard output may take it for something other than Unicode."""
    if sys.platform == "win32" and console.legacy_page_of_pipe():
        return True
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return not codecs.lookup(encoding).name.startswith("utf")


def drawn(signs: str) -> str:
    """Rules, branches, arrows or quotes, in ASCII if the output needs that. Not a user's text."""
    return signs.translate(_ASCII_DRAWING) if is_legacy_output() else signs
