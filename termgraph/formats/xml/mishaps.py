"""Tells what a word processor, a spreadsheet or a mail program has done to a line of XML."""

import re
from contextlib import closing, suppress
from pathlib import Path

from termgraph.errors import InputError
from termgraph.formats.decoding import text_chunks

_LONGEST_LINE = 1 << 20
# The start of a tag, up to an attribute's value; or a line that goes on with a tag.
_TO_A_VALUE = r"""(?:<[?\w][\w:.-]*+|^)(?:\s*+[\w:.-]++\s*=\s*(?:"[^"<]*+"|'[^'<]*+'))*+\s*+"""
_CURLED = (
    "the quotes around an attribute's value are curly (“ ”), as a word processor makes them; "
    'replace them with straight ones (")'
)
_MISHAPS = {
    rf"{_TO_A_VALUE}[\w:.-]++\s*=\s*(?:[“”„‘’‚«»]|\"[^\"<=]*[“”][\s/?>])": _CURLED,
    r"<!DOCTYPE[^>\"']*[“”„‘’]": _CURLED,
    rf'{_TO_A_VALUE}[\w:.-]++=""[^\s/>]': (
        "the quotes around an attribute's value are doubled, as a spreadsheet saves them; "
        "use the file as it was before"
    ),
    rf"{_TO_A_VALUE}[\w:.-]++=[^\s\"'<>]": (
        "an attribute's value has no quotes, which a word processor may have dropped; "
        'put straight ones (") around it'
    ),
    r"<[?\w][\w:.-]*+(?:\s[\w:.-]++=\"[^\"<]*+\")*+\xa0": (
        "a tag has a no-break space in it, as text copied from a page has; use a plain space"
    ),
}


def mishap_in(path: Path, line: int) -> str | None:
    text = _line(path, line)
    found = [(m.end(), cause) for sign, cause in _MISHAPS.items() if (m := re.search(sign, text))]
    return f"ill-formed XML: {min(found)[1]}" if found else None


def _line(path: Path, number: int) -> str:
    text = ""
    with suppress(InputError), closing(text_chunks(path)) as chunks:
        for chunk in chunks:
            lines = chunk.split("\n")
            text += lines[number - 1] if 0 < number <= len(lines) else ""
            number -= len(lines) - 1
            if number < 1 or len(text) > _LONGEST_LINE:
                break
    return text
