"""Decodes a document, tells its format, and hands it to that format's reader."""

import re
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from pathlib import Path, PurePath

from termgraph.errors import InputError, TermgraphError, unreadable
from termgraph.formats.common.decoding import ZIP, checked_encoding, saved_in, text_chunks
from termgraph.scan.documents.passages import Document, Reader, Segment
from termgraph.scan.documents.placeholders import without_code

# Each format's module, and its suffixes.
FORMATS = {
    "text": ("plain", (".txt",)),
    "markdown": ("markdown", (".md", ".markdown", ".mdx", ".mkd", ".qmd", ".rmd")),
    "html": ("html", (".html", ".htm", ".xhtml")),
    "po": ("po", (".po", ".pot")),
    "xliff": ("xliff", (".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff")),
    "tmx": ("tmx", (".tmx",)),
}
_HEAD_SIZE = 1 << 16
_ROOT = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE(?:[^>\[]|\[.*?\])*+>)*+<(?:\w+:)?([\w.-]+)",
    re.S | re.I,
)
_HTML_DOCTYPE = re.compile(r"\s*<!DOCTYPE html", re.IGNORECASE)
_PO_START = re.compile(r'(?:[ \t]*+(?:#.*+)?\n)*+msg(?:id|ctxt) +"')
_CHARSET = re.compile(rb"""charset\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
# Office documents, PDF, RTF, and gettext's compiled files.
_NOT_TEXT = (
    *ZIP,
    b"\xd0\xcf\x11\xe0",
    b"%PDF-",
    b"{\\rtf",
    b"\xde\x12\x04\x95",
    b"\x95\x04\x12\xde",
)
_UNREADABLE = "scan cannot read this kind of file; save it as plain text, HTML, PO, XLIFF or TMX"


def text_of(path: Path, encoding: str | None) -> str:
    """A file's text, with a line feed for each line end. Raises InputError."""
    if path.is_dir():
        raise InputError(path, "this is a folder; name the files in it that are to be scanned")
    try:
        with path.open("rb") as file:
            head = file.read(_HEAD_SIZE)
    except OSError as error:
        raise unreadable(path, error) from None
    if head.startswith(_NOT_TEXT):
        raise InputError(path, _UNREADABLE)
    if len(head) < _HEAD_SIZE and not head.removeprefix(b"\xef\xbb\xbf").strip():
        return ""
    try:
        text = _decoded(path, encoding)
    except InputError:
        if encoding or not (declared := _declared_encoding(head)):
            raise
        text = _decoded(path, declared)
    if "\0" in text:
        raise InputError(path, _UNREADABLE)
    return text


def _decoded(path: Path, encoding: str | None) -> str:
    with saved_in(path, encoding):
        return "".join(text_chunks(path))


def _declared_encoding(head: bytes) -> str | None:
    """The encoding that the header of a PO file or of an HTML page names."""
    with suppress(TermgraphError):
        return checked_encoding(found[1].decode()) if (found := _CHARSET.search(head)) else None
    return None


def segments(document: Document, format: str | None) -> Iterator[Segment]:
    """Yield a document's passages, each with its translations. Raises InputError."""
    module, _ = FORMATS[format or _format_of(document)]
    read: Reader = import_module(f"{__package__}.{module}").read
    has_sources = has_more = False
    for segment in read(document) if document.text.strip() else ():
        has_sources, has_more = True, has_more or segment.targets != []
        yield without_code(segment)
    if has_sources and not has_more:
        wanted = f" into {document.to!r}" if document.to else ""
        cause = "only translations are checked, so its source texts are not scanned"
        document.notices.add(f"the file has no translation{wanted}", cause)


def _format_of(document: Document) -> str:
    suffix = PurePath(document.name.lower().removesuffix(".gz")).suffix
    if named := next((name for name, (_, all_) in FORMATS.items() if suffix in all_), None):
        return named
    head = document.text[:_HEAD_SIZE]
    root = found[1].lower() if (found := _ROOT.match(head)) else None
    if root in ("xliff", "tmx", "html"):
        return root
    if _HTML_DOCTYPE.match(head):
        return "html"
    if root and (suffix == ".xml" or head.startswith("<?xml")):
        remedy = "to scan the text between its tags, give --format html"
        raise document.error(f"this XML is neither XLIFF nor TMX; {remedy}")
    return "po" if _PO_START.match(head) else "text"
