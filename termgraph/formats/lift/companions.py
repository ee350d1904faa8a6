"""Where a LIFT file's ranges files are. An href only hints at a name in the same folder."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import unquote

from termgraph.formats.xml.parser import root_element
from termgraph.notices import Notices

_SUFFIX = ".lift-ranges"


def names_in(href: str) -> list[str]:
    """What the file may be called, given a path or URL from its author's machine."""
    names = (re.split(r"[/\\:]", text.strip())[-1] for text in (href, unquote(href)))
    spellings = (
        form
        for name in names
        for form in (name, unicodedata.normalize("NFC", name), unicodedata.normalize("NFD", name))
    )
    return [name for name in dict.fromkeys(spellings) if name.strip(".") and "\0" not in name]


def find_companions(lift: Path, hrefs: Iterable[str], notices: Notices) -> list[Path]:
    """The ranges files beside `lift`: those its header names, else the one named after it."""
    hrefs = list(dict.fromkeys(hrefs))
    beside = {href: _first_present(lift, names_in(href)) for href in hrefs}
    found = list(dict.fromkeys(path for path in beside.values() if path))
    missing = [href for href, path in beside.items() if path is None]
    if not found and (namesake := _first_present(lift, [lift.stem + _SUFFIX])):
        found, missing = [namesake], missing[1:]
    for href in missing:
        notices.add("ranges file not found beside the LIFT file", (names_in(href) or [href])[0])

    ranges = [path for path in found if root_element(path)[0].endswith("lift-ranges")]
    for path in found:
        if path not in ranges:
            notices.add("range href names a file that holds no ranges", path.name)
    return ranges


def _first_present(lift: Path, names: list[str]) -> Path | None:
    for name in names:
        try:
            if (lift.parent / name).is_file():
                return lift.parent / name
        except OSError:
            continue
    return None


def export_name(name: str, lift: Path, hrefs: Iterable[str]) -> str:
    """The name under which a ranges file will be found again from `lift`."""
    return name if any(name in names_in(href) for href in hrefs) else lift.stem + _SUFFIX
