"""Turns a file's bytes into text, in the encoding that the file gives, or else the user."""

import codecs
import gzip
import re
import zlib
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, suppress
from contextvars import ContextVar
from io import IncrementalNewlineDecoder
from itertools import chain
from pathlib import Path

from termgraph.errors import InputError, TermgraphError, unreadable
from termgraph.runtime.limits import TOO_EXPANDED, most_unpacked
from termgraph.runtime.progress import Advance

ZIP, GZIP = (b"PK\x03\x04", b"PK\x05\x06"), b"\x1f\x8b"
_CHUNK = 1 << 16
_DECLARED = re.compile(rb"<\?xml\s[^>]*?encoding\s*=\s*[\"']([^\"']+)[\"']")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Every format starts with a letter or a sign of ASCII.
_UNMARKED = {"utf-16-le": rb"[\t-~]\0[^\0]", "utf-16-be": rb"\0[\t-~]\0"}
_OTHER_NAMES = {"windows-31j": "cp932", "iso-8859-8-i": "iso-8859-8"}
_WINDOWS_ONLY = re.compile(rb"[\x80-\x9f]")
_REMEDY = "give its real encoding with --encoding"

# Companions are opened by several formats' readers, which need know nothing of this.
_override: ContextVar[tuple[Path, str] | None] = ContextVar("override", default=None)


def checked_encoding(name: str) -> str:
    try:
        b"<".decode(_codec_name(name), "replace")
    except (LookupError, ValueError):
        example = "such as utf-8, utf-16, windows-1252 or shift_jis"
        raise TermgraphError(f"{name!r} is not a known encoding, {example}") from None
    return _codec_name(name)


def _codec_name(name: str) -> str:
    """Python knows some of the names that Windows and Java write only in another form."""
    with suppress(LookupError, ValueError):
        codecs.lookup(name)
        return name
    plain = name.lower().removeprefix("x-")
    return _OTHER_NAMES.get(plain) or re.sub(r"^(?:windows|ms|ibm)-?0*(?=\d)", "cp", plain)


@contextmanager
def saved_in(path: Path, encoding: str | None) -> Iterator[None]:
    """Read a file in this encoding, and any companion whose bytes contradict its own."""
    token = _override.set((path.absolute(), encoding) if encoding else None)
    try:
        yield
    finally:
        _override.reset(token)


def encoding_of(path: Path) -> str:
    """The encoding in which `text_chunks` reads a file."""
    with closing(_byte_chunks(path)) as chunks:
        return _encoding(path, next(chunks, b""))


def text_chunks(
    path: Path, advance: Advance | None = None, *, keep_line_ends: bool = False
) -> Generator[str, None, None]:
    """Yield a file's text in parts, unpacked and decoded, with line ends as XML reads them."""
    with closing(_byte_chunks(path, advance)) as chunks:
        head = next(chunks, b"")
        encoding = _encoding(path, head)
        if codecs.lookup(encoding).name != "utf-8-sig":
            head = head.removeprefix(codecs.BOM_UTF8)
        line_ends = IncrementalNewlineDecoder(None, translate=not keep_line_ends)
        for number, text in enumerate(_decoded(path, chain([head], chunks), encoding)):
            yield line_ends.decode(text if number else text.removeprefix("\ufeff"), final=not text)


def _byte_chunks(path: Path, advance: Advance | None = None) -> Generator[bytes, None, None]:
    try:
        with path.open("rb") as raw:
            is_packed = raw.peek(2).startswith(GZIP)
            file, told = gzip.GzipFile(fileobj=raw) if is_packed else raw, 0
            while data := file.read(_CHUNK):
                if advance:
                    advance(raw.tell() - told)
                told = raw.tell()
                if is_packed and file.tell() > most_unpacked(told):
                    raise InputError(path, TOO_EXPANDED)
                yield data
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(path, f"the gzip archive is damaged or cut short: {error}") from None
    except OSError as error:
        raise unreadable(path, error) from None


def _decoded(path: Path, chunks: Iterator[bytes], encoding: str) -> Iterator[str]:
    decoder, line = codecs.getincrementaldecoder(encoding)(), 1
    for data in chain(filter(None, chunks), [b""]):
        try:
            text = decoder.decode(data, final=not data)
        except UnicodeDecodeError as error:
            line += error.object.count(b"\n", 0, error.start)
            cause = "the file is cut short, in the middle of a character"
            if data:
                name, byte = encoding.removesuffix("-sig"), error.object[error.start]
                cause = f"the byte 0x{byte:02X} is not valid {name}, so the file is saved in "
                cause += f"another encoding; {_REMEDY}, such as --encoding windows-1252"
            raise InputError(path, cause, line) from None
        except UnicodeError as error:
            raise InputError(path, f"the file is not in {encoding}: {error}", line) from None
        line += text.count("\n")
        yield text


def _encoding(path: Path, head: bytes) -> str:
    if len(head) < _CHUNK and not head.removeprefix(codecs.BOM_UTF8).strip():
        raise InputError(path, "the file is empty", 1)
    if head.startswith((*ZIP, GZIP)):
        raise InputError(path, "this file is packed twice; unpack it and load the file inside")
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    if (override := _override.get()) is None:
        return marked or _unmarked(path, head)
    if marked or override[0] != path.absolute():
        try:
            own = marked or _unmarked(path, head)
            if _fits(path, own):
                return own
        except InputError:
            pass
    return override[1]


def _unmarked(path: Path, head: bytes) -> str:
    for encoding, start in _UNMARKED.items():
        if re.match(start, head):
            return encoding
    declared = _DECLARED.match(head.lstrip())
    name = _codec_name(declared[1].decode("latin-1")) if declared else "utf-8"
    try:
        fits = b"<?xml".decode(name, "replace") == "<?xml"
    except (LookupError, ValueError):
        cause = f"the declared encoding {name!r} is not known; {_REMEDY}"
        raise InputError(path, cause, 1) from None
    if not fits:
        cause = f"the file declares the encoding {name} but is not saved in it"
        raise InputError(path, f"{cause}; {_REMEDY}, such as --encoding utf-8", 1)
    if codecs.lookup(name).name != "utf-8":
        _refuse_mojibake(path, name)
    return name


def _refuse_mojibake(path: Path, name: str) -> None:
    """A code page takes nearly any bytes, so a wrong one would give wrong text and no error."""
    real, line = "utf-8", _line_of(path, re.compile(rb"[\x80-\xff]"))
    if line and not _fits(path, real):
        is_latin = codecs.lookup(name).name == "iso8859-1"
        real, line = "windows-1252", _line_of(path, _WINDOWS_ONLY) if is_latin else None
    if line:
        cause = f"the file declares the encoding {name}, but it is saved in {real}"
        raise InputError(path, f"{cause}; {_REMEDY} {real}", line)


def _line_of(path: Path, pattern: re.Pattern[bytes]) -> int | None:
    line = 1
    with closing(_byte_chunks(path)) as chunks:
        for data in chunks:
            if found := pattern.search(data):
                return line + data.count(b"\n", 0, found.start())
            line += data.count(b"\n")
    return None


def _fits(path: Path, encoding: str) -> bool:
    try:
        with closing(_byte_chunks(path)) as chunks:
            for _ in _decoded(path, chunks, encoding):
                pass
    except InputError:
        return False
    return True
