"""Finds the lexicon in a zip archive, such as FieldWorks and WeSay make."""

import re
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath

from termgraph.errors import InputError
from termgraph.files import scratch_folder
from termgraph.formats import detect
from termgraph.formats.decoding import GZIP, ZIP, saved_in, text_chunks
from termgraph.limits import MOST_EXPANSION, TOO_EXPANDED, most_unpacked
from termgraph.notices import Notices

# Text, in any encoding. Pictures and recordings are never unpacked.
_TEXT = re.compile(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*[<%@#{\[A-Za-z]")
_MEDIA = re.compile(rb"RIFF|ID3|OggS|fLaC|GIF8|BM|II\*|MM\0|%PDF|PK|[\s\S]{4}ftyp")
_COPIES = re.compile(r"(?i)(?:\.(?:bak|old|orig|backup|tmp|premerge)\d*|~)$")
_LEXICAL = (".lift", ".olif", ".tbx", ".lrec", ".pml")
_IS_UTF8, _IS_ENCRYPTED = 0x800, 0x1
_MOST_LISTED = 5


@contextmanager
def unpacked(path: Path, encoding: str | None, notices: Notices) -> Iterator[Path]:
    """Yield the file itself, or a zip archive's lexicon with its companions beside it."""
    if not _is_zip(path):
        yield path
        return
    with scratch_folder() as folder:
        try:
            files, others = _unpack(path, folder)
            lexicons = _lexicons(files, encoding)
            chosen = _chosen(path, folder, lexicons)
            for other in (file for file in lexicons if file != chosen and lexicons[file] != "pml"):
                notices.add("another lexicon in the archive, not loaded", _inner(other, folder))
            for name in others:
                notices.add("picture, sound or other file in the archive, not stored", name)
            yield chosen
        except InputError as error:
            if not error.file.is_relative_to(folder):
                raise
            cause = error.cause.replace(str(folder), str(path))
            raise InputError(path / _inner(error.file, folder), cause, error.line) from None


def _is_zip(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return file.read(4) in ZIP
    return False


def _unpack(path: Path, folder: Path) -> tuple[list[Path], list[str]]:
    """The files of text, and the names of the others."""
    files, others, room = [], [], most_unpacked(path.stat().st_size)
    try:
        with zipfile.ZipFile(path) as archive:
            for member in archive.infolist():
                name = _name_of(member)
                if name is None:
                    continue
                if member.flag_bits & _IS_ENCRYPTED:
                    raise InputError(path, f"{name} in it needs a password; unpack it first")
                # Python unpacks these other methods without a bound on memory.
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise InputError(path, f"{name} in it is not deflated; unpack it first")
                with archive.open(member) as source:
                    head = source.read(256)
                    is_text = _TEXT.match(head) and not _MEDIA.match(head)
                    if not (is_text or head.startswith(GZIP) or name.suffix.lower() in _LEXICAL):
                        others.append(str(name))
                        continue
                    room -= _unpacked_size(member, head)
                    if room < 0:
                        raise InputError(path, TOO_EXPANDED)
                    if (target := folder / name).exists():
                        raise InputError(path, f"the archive holds {name} twice")
                    target.parent.mkdir(parents=True, exist_ok=True)
                    with target.open("wb") as file:
                        file.write(head)
                        shutil.copyfileobj(source, file)
                    files.append(target)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise InputError(path, f"the zip archive is damaged or cut short: {error}") from None
    except OSError as error:
        raise InputError(path, f"cannot be unpacked: {error.strerror or error}") from None
    return files, others


def _unpacked_size(member: zipfile.ZipInfo, head: bytes) -> int:
    """A gzip file inside may expand again, so it has to be worth its place unpacked."""
    is_bomb = head.startswith(GZIP) and member.file_size > 2 * member.compress_size
    return member.file_size * (MOST_EXPANSION if is_bomb else 1)


def _name_of(member: zipfile.ZipInfo) -> PurePosixPath | None:
    """A path that stays within its folder. None for a folder, and for what a system hides."""
    name = member.filename
    if not member.flag_bits & _IS_UTF8:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    parts = [part for part in re.split(r"[/\\:]", name) if part.strip(". ")]
    is_hidden = any(part.startswith(".") or part == "__MACOSX" for part in parts)
    return None if is_hidden or name.endswith(("/", "\\")) or not parts else PurePosixPath(*parts)


def _lexicons(files: list[Path], encoding: str | None) -> dict[Path, str]:
    found, faults = {}, []
    for file in files:
        try:
            with saved_in(file, encoding):
                found[file] = detect(file)
        except InputError as error:
            faults.append(error)
    # A backup may not stand in for a lexicon that is broken.
    for fault in faults:
        if fault.file.suffix.lower() in _LEXICAL or len(files) == 1:
            raise fault
    return found


def _chosen(path: Path, folder: Path, lexicons: dict[Path, str]) -> Path:
    """The one that is no backup, no export in a subfolder, and no layer of another."""
    files = [file for file in lexicons if not _COPIES.search(file.name)] or list(lexicons)
    files = [file for file in files if len(file.parts) == min(len(x.parts) for x in files)]
    if len(files) > 1 and {lexicons[file] for file in files} == {"pml"}:
        heads = {file: next(text_chunks(file)).partition("</head>")[0] for file in files}
        layers = {x for x in files for y in files if x != y and _is_named(x, heads[y])}
        files = [file for file in files if file not in layers] or files
    if not files:
        raise InputError(path, "the zip archive holds no lexicon in a format that termgraph reads")
    if len(files) > 1:
        names = ", ".join(_inner(file, folder) for file in files[:_MOST_LISTED])
        raise InputError(path, f"the zip archive holds several lexicons ({names}); unpack it first")
    return files[0]


def _is_named(layer: Path, head: str) -> bool:
    return bool(re.search(f"[\"'/]{re.escape(layer.name.removesuffix('.gz'))}(.gz)?[\"']", head))


def _inner(file: Path, folder: Path) -> str:
    return file.relative_to(folder).as_posix()
