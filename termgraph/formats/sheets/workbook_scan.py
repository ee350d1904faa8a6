"""Looks through the parts of a workbook before a library opens it, to refuse one that is unsafe."""

import re
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from termgraph.errors import InputError
from termgraph.formats.common.zips import ZipReader
from termgraph.formats.sheets.limits import check_size
from termgraph.runtime.limits import MOST_EXPANSION, most_unpacked

_FORMATTING_PARTS = re.compile(
    r"(?i)xl/(?:comments|threaded|drawings|tables|media|pivot|chart|vba)"
)
_FORMATTING = re.compile(
    rb"<(?:mergeCell |cols>|conditionalFormatting|dataValidation|hyperlink |r>)"
)
_STYLE = re.compile(rb' s="[1-9]')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
# More than any of the patterns is long.
_OVERLAP = 64


class Scan(NamedTuple):
    has_formulas: bool
    has_formatting: bool


def scan(path: Path) -> Scan:
    """Raises InputError for a workbook that is past a limit, or that declares entities."""
    has_formulas, has_formatting, cells = False, False, 0
    with closing(ZipReader(path)) as archive:
        check_expansion(path, sum(member.size for member in archive.members))
        for number, member in enumerate(archive.members):
            has_formatting |= bool(_FORMATTING_PARTS.match(member.name))
            end, rows = b"", 0
            for chunk in archive.chunks(number) if "/media/" not in member.name else ():
                text, end = (end + chunk).replace(b"\0", b""), chunk[-_OVERLAP:]
                if b"<!DOCTYPE" in text:
                    raise InputError(path, f"{member.name} in it has a DOCTYPE, as no workbook may")
                rows += chunk.count(b"<row ") + chunk.count(b"<row>")
                cells += chunk.count(b"<c ") + chunk.count(b"<c>") + chunk.count(b"<c/>")
                check_size(path, rows=rows, cells=cells)
                has_formulas = has_formulas or bool(_FORMULA.search(text))
                has_formatting = has_formatting or any(
                    x.search(text) for x in (_FORMATTING, _STYLE)
                )
    return Scan(has_formulas, has_formatting)


def check_expansion(path: Path, size: int) -> None:
    if size > most_unpacked(path.stat().st_size):
        cause = f"the workbook expands to over {MOST_EXPANSION} times its size"
        raise InputError(path, f"{cause}; if you trust it, save it as CSV")
