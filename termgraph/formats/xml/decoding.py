"""Turns a file's bytes into text, in the encoding that the file itself gives."""

import codecs
import gzip
import re
import zlib
from collections.abc import Generator
from pathlib import Path

from termgraph.errors import InputError
from termgraph.progress import Advance

_CHUNK = 1 << 16
_DECLARED = re.compile(rb"<\?xml\s[^>]*?encoding\s*=\s*[\"']([^\"']+)[\"']")
_SIGNATURES = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
)
_ZIP, _GZIP = b"PK\x03\x04", b"\x1f\x8b"
# XML packs to about a twentieth.
_MOST_EXPANSION = 200
_LEAST_ALLOWANCE = 16 << 20


def text_chunks(path: Path, advance: Advance | None = None) -> Generator[str, None, None]:
    """The text, with line ends as XML reads them."""
    try:
        with path.open("rb") as raw:
            is_packed = raw.peek(2).startswith(_GZIP)
            file = gzip.GzipFile(fileobj=raw) if is_packed else raw
            data, told = file.read(_CHUNK), 0
            encoding = _encoding(path, data)
            decoder = codecs.getincrementaldecoder(encoding)()
            line = 1
            held = ""
            while True:
                try:
                    text = decoder.decode(data, final=not data)
                except UnicodeDecodeError as error:
                    line += error.object.count(b"\n", 0, error.start)
                    raise InputError(path, _undecodable(error, encoding, data), line) from None
                line += text.count("\n")
                text, held = held + text, ""
                if data and text.endswith("\r"):
                    text, held = text[:-1], "\r"
                yield text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
                if not data:
                    return
                if advance:
                    advance(raw.tell() - told)
                told = raw.tell()
                if is_packed and file.tell() > _LEAST_ALLOWANCE + _MOST_EXPANSION * told:
                    cause = f"the archive expands to over {_MOST_EXPANSION} times its size"
                    raise InputError(path, f"{cause}; if you trust it, unpack it first")
                data = file.read(_CHUNK)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(path, f"the gzip archive is damaged or cut short: {error}") from None
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None


def _encoding(path: Path, head: bytes) -> str:
    if len(head) < _CHUNK and not head.removeprefix(codecs.BOM_UTF8).strip():
        raise InputError(path, "the file is empty", 1)
    if head.startswith((_ZIP, _GZIP)):
        raise InputError(
            path, "this is a zip archive, or is packed twice; unpack it and load the file inside"
        )
    for signature, encoding in _SIGNATURES:
        if head.startswith(signature):
            return encoding
    declared = _DECLARED.match(head.lstrip())
    name = declared[1].decode("latin-1") if declared else "utf-8"
    try:
        fits = b"<?xml".decode(name, "replace") == "<?xml"
    except (LookupError, ValueError):
        raise InputError(path, f"the declared encoding {name!r} is not known", 1) from None
    if not fits:
        raise InputError(path, f"the file declares the encoding {name} but is not saved in it", 1)
    return name


def _undecodable(error: UnicodeDecodeError, encoding: str, data: bytes) -> str:
    if not data:
        return "the file is cut short, in the middle of a character"
    return (
        f"the byte 0x{error.object[error.start]:02X} is not valid {encoding.removesuffix('-sig')}; "
        "save the file as UTF-8, or if it is XML, name its real encoding in its declaration"
    )
