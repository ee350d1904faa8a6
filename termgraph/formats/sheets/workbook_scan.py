"""Looks through the parts of a workbook before a library opens it, to refuse one that is unsafe."""

import re
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from xlsxwriter.utility import xl_cell_to_rowcol

from termgraph.errors import InputError
from termgraph.formats.common.zips import ZipReader
from termgraph.formats.sheets.limits import check_size
from termgraph.runtime.limits import MOST_CELLS, MOST_EXPANSION, most_unpacked

_FORMATTING_PARTS = re.compile(r"xl/(?:comments|threaded|drawings|tables|media|pivot|chart|vba)")
_FORMATTING = (b"<mergeCell ", b"<cols>", b"<conditionalF", b"<dataValid", b"<hyperlink ", b"<r>")
_STYLE = re.compile(rb' s="[1-9]')
# Each pattern starts with two fixed bytes, which makes the search many times faster.
_FORMULAS = (re.compile(rb"<f[ >/]"), re.compile(rb":f(?:>| t=)"))
_CELLS = (re.compile(rb"<c[\s>/]"), re.compile(rb":c(?:\s+[\w:]+\s*=|\s*/?>)"))
_USUAL_CELL = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,7})"(?: s="\d+")?(?: t="(?:s|n|b|str|inlineStr)")?/?>'
)
_NUMBER = re.compile(rb'<c r="\w+"(?: s="\d+")?(?: t="n")?>')
_NUMBER_FORMAT = re.compile(rb'<xf [^>]*?numFmtId="(?!0"|49")')
_END_OF_SHARED_TEXT = b"</si>"
# Inside these, what looks like the end of a text is none.
_NO_MARKUP = re.compile(rb"<!|<\?(?!xml )")
_LEAST_ROOM, _LONGEST_TAG = 1 << 29, 1 << 16


@dataclass
class Scan:
    has_formulas: bool = False
    has_formatting: bool = False
    room: int = 0
    """How many bytes the text of all cells may have."""
    _is_odd: bool = False
    _has_numbers: bool = False
    _has_number_formats: bool = False
    _cells: int = 0
    _usual_cells: int = 0
    _area: int = 0
    _longest_shared: int = 0

    @property
    def is_plain(self) -> bool:
        """Whether each cell shows just its value, and all fit in memory as one block.

        A library that is many times faster can then read it, but that one has no limits.
        """
        is_shown_otherwise = self.has_formulas or (self._has_numbers and self._has_number_formats)
        is_small = self._longest_shared * self._cells <= max(self.room, _LEAST_ROOM)
        is_small &= self._area <= MOST_CELLS
        is_usual = self._cells == self._usual_cells and not self._is_odd
        return is_small and is_usual and not is_shown_otherwise

    def add(self, path: Path, name: str, pieces: Iterator[bytes]) -> None:
        """Look through one part."""
        self.has_formatting |= bool(_FORMATTING_PARTS.match(name))
        rows = columns = shared = 0
        is_shared = name.lower() == "xl/sharedstrings.xml"
        for text in pieces:
            if b"<!DOCTYPE" in text:
                raise InputError(
                    path, f"{name} in the workbook has a DOCTYPE, which is not allowed"
                )
            self._cells += sum(len(x.findall(text)) for x in _CELLS)
            check_size(path, cells=self._cells)
            if usual := _USUAL_CELL.findall(text):
                self._usual_cells += len(usual)
                letters, numbers = map(set, zip(*usual, strict=True))
                rows = max(rows, *map(int, numbers))
                columns = max(
                    columns, *(xl_cell_to_rowcol(f"{x.decode()}1")[1] + 1 for x in letters)
                )
            if is_shared:
                self._is_odd = self._is_odd or bool(_NO_MARKUP.search(text))
                first, *others = map(len, text.split(_END_OF_SHARED_TEXT))
                self._longest_shared = max(self._longest_shared, shared + first, *others)
                shared = others[-1] if others else shared + first
            self._note_features(text)
        self._area += rows * columns

    def _note_features(self, text: bytes) -> None:
        self.has_formulas = self.has_formulas or any(x.search(text) for x in _FORMULAS)
        self._has_numbers = self._has_numbers or bool(_NUMBER.search(text))
        self._has_number_formats = self._has_number_formats or bool(_NUMBER_FORMAT.search(text))
        if not self.has_formatting:
            self.has_formatting = any(x in text for x in _FORMATTING) or bool(_STYLE.search(text))


def scan(path: Path) -> Scan:
    """Raises InputError for a workbook that is past a limit, or that declares entities."""
    found = Scan(room=most_unpacked(path.stat().st_size))
    with closing(ZipReader(path)) as archive:
        check_expansion(path, sum(member.size for member in archive.members))
        for number, member in enumerate(archive.members):
            is_xml = member.name.lower().endswith((".xml", ".rels")) or "/media/" not in member.name
            found.add(path, member.name, _pieces(archive.chunks(number)) if is_xml else iter(()))
    return found


def check_expansion(path: Path, size: int) -> None:
    if size > most_unpacked(path.stat().st_size):
        cause = f"the workbook expands to over {MOST_EXPANSION} times its size"
        raise InputError(path, f"{cause}; if you trust it, save it as CSV")


def _pieces(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Cut a part between its tags. Without its zero bytes, UTF-16 is searched as UTF-8 is."""
    rest = b""
    for chunk in chunks:
        text = rest + chunk.replace(b"\0", b"")
        end = text.rfind(b"<", max(len(text) - _LONGEST_TAG, 0))
        yield text[:end] if end >= 0 else text
        rest = text[end:] if end >= 0 else b""
    yield rest
