"""Tells what a word processor, a spreadsheet or a web page has done to a tag."""

import re
from contextlib import closing, suppress
from pathlib import Path

from termgraph.errors import InputError
from termgraph.formats.common.decoding import text_chunks

_MOST_TEXT = 1 << 20
_LINES_OF_A_TAG = 5
_CURLY = "“”„‘’‚«»"
_NAME = r"[\w:.-]++"
# A tag, as far as it is sound.
_TAG = rf"""<\??{_NAME}(?:[ \t\n]*+{_NAME}\s*=\s*(?:"[^"<]*+"|'[^'<]*+'))*+"""
_CURLED = (
    "the quotes around a value are curly (“ ”), as a word processor makes them; "
    'replace them with straight ones (")'
)
_HINTS = {
    rf'{_TAG}\s*{_NAME}\s*=\s*(?:[{_CURLY}]|"[^"<]*[{_CURLY}][^"<]*<)': _CURLED,
    rf"<!DOCTYPE[^>\"']*[{_CURLY}]": _CURLED,
    rf'{_TAG}(?<=="")[^\s/>]': (
        "the quotes around a value are doubled, as a spreadsheet saves them; "
        "use the file as it was before the spreadsheet saved it"
    ),
    rf"{_TAG}\s*{_NAME}=[^\s\"'<>{_CURLY}]": (
        "an attribute's value has no quotes, which a word processor may have dropped; "
        'put straight ones (") around it'
    ),
    rf"{_TAG} *\xa0": (
        "a tag has a no-break space in it, as text copied from a page has; use a plain space"
    ),
    r"[\x01-\x08\x0b\x0c\x0e-\x1f]": (
        "the line has an invisible control character, such as a word processor's line or page "
        "break, and XML allows none; delete it"
    ),
}


def error_hint(path: Path, line: int) -> str | None:
    """Name the likely cause of a syntax error on a line, if it is a known one."""
    text = _ending_with(path, line)
    found = [
        (match.end(), cause)
        for sign, cause in _HINTS.items()
        for match in re.finditer(sign, text)
        if match.end() > text.rfind("\n")
    ]
    return f"ill-formed XML: {min(found)[1]}" if found else None


def _ending_with(path: Path, line: int) -> str:
    """A line, and the few before it."""
    lines = [""]
    with suppress(InputError), closing(text_chunks(path)) as chunks:
        for chunk in chunks:
            first, *others = chunk.split("\n")
            lines = [*lines[:-1], lines[-1] + first, *others[: line - 1]][-_LINES_OF_A_TAG:]
            line -= len(others)
            if line < 1 or len(lines[-1]) > _MOST_TEXT:
                break
    return "\n".join(lines)
