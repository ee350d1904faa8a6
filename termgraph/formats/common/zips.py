"""Reads and writes the members of zip archives, a part at a time, and keeps their names."""

import re
import time
import warnings
import zipfile
import zlib
from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path, PurePosixPath

from termgraph.errors import InputError
from termgraph.formats.common.decoding import ZIP
from termgraph.formats.common.zip_member import Member

_IS_UTF8, _IS_ENCRYPTED = 0x800, 0x1
_CHUNK = 1 << 20
_WORKBOOK = "xl/workbook.xml"
_UNIX, _ORDINARY_FILE = 3, 0o100644 << 16
# Deflating these is slow, and saves little.
_DENSE = re.compile(r"(?i)\.(?:wav|mp[34]|m4a|ogg|opus|webm|flac|jpe?g|png|gif|gz|zip)$")


def is_zip(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return file.read(4) in ZIP
    return False


def is_workbook(path: Path) -> bool:
    """Whether a file is XLSX, which is a zip archive too."""
    return _WORKBOOK in _names_in(path)


def is_archive(path: Path) -> bool:
    """Whether a file is a zip archive of other files, and not itself a spreadsheet."""
    names = _names_in(path)
    return is_zip(path) and not (_WORKBOOK in names or _are_of_other_spreadsheet(names))


def is_other_spreadsheet(path: Path) -> bool:
    """Whether a file is a zip archive as LibreOffice, or Excel's binary format, has it."""
    return _are_of_other_spreadsheet(_names_in(path))


def _are_of_other_spreadsheet(names: set[str]) -> bool:
    return {"mimetype", "content.xml"} <= names or "xl/workbook.bin" in names


def _names_in(path: Path) -> set[str]:
    if is_zip(path):
        with suppress(InputError), _explained(path), zipfile.ZipFile(path) as archive:
            return set(archive.namelist())
    return set()


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise InputError(path, f"the zip archive is damaged or cut short: {error}") from None
    except OSError as error:
        raise InputError(path, f"cannot be unpacked: {error.strerror or error}") from None


class ZipReader:
    """An open archive. Its methods raise InputError."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with _explained(path):
            self._archive = zipfile.ZipFile(path)
        self.members = [_described(info) for info in self._archive.infolist()]

    def close(self) -> None:
        self._archive.close()

    def chunks(self, number: int, size: int = _CHUNK) -> Generator[bytes, None, None]:
        info, name = self._archive.infolist()[number], shown(self.members[number])
        if info.flag_bits & _IS_ENCRYPTED:
            raise InputError(
                self.path, f"{name} in the archive needs a password; unpack the archive first"
            )
        # Python unpacks these other methods without a bound on memory.
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(
                self.path,
                f"{name} in the archive is not compressed in the usual way (deflated); "
                "unpack the archive first",
            )
        with _explained(self.path), self._archive.open(info) as source:
            while chunk := source.read(size):
                yield chunk


def _described(info: zipfile.ZipInfo) -> Member:
    is_folder = info.filename.endswith(("/", "\\")) and not info.file_size
    return Member(
        name=info.filename,
        role="folder" if is_folder else "attachment",
        size=info.file_size,
        packed_size=info.compress_size,
        time=info.date_time,
        is_utf8=bool(info.flag_bits & _IS_UTF8) or not _fits_code_page(info.filename),
        system=info.create_system,
        attributes=info.external_attr,
    )


def _fits_code_page(name: str) -> bool:
    return name.encode("cp437", "replace").decode("cp437") == name


def shown(member: Member) -> str:
    """A member's name as text. Many tools write UTF-8, and do not say so."""
    with suppress(UnicodeError):
        return member.name if member.is_utf8 else member.name.encode("cp437").decode()
    return member.name


def path_of(member: Member) -> PurePosixPath:
    """A member's path, which cannot lead out of the folder that it is unpacked in."""
    return PurePosixPath(*(x for x in re.split(r"[/\\:]", shown(member)) if x.strip(". ")))


def leaves_its_folder(member: Member) -> bool:
    is_absolute = re.match(r"[/\\]|[A-Za-z]:", member.name) is not None
    return is_absolute or ".." in re.split(r"[/\\]", member.name)


def contents(path: Path) -> dict[tuple[int, int], str]:
    """The name of each member of an archive, by its checksum and size. Raises InputError."""
    with _explained(path), zipfile.ZipFile(path) as archive:
        return {(x.CRC, x.file_size): x.filename for x in archive.infolist() if x.file_size}


def new_member(name: str, file: Path, like: Member | None = None) -> Member:
    """The member for a file on the disk. It takes the name and the mode of `like`, if any."""
    status = file.stat()
    member = like or Member(name=name, role="attachment", system=_UNIX, attributes=_ORDINARY_FILE)
    return replace(member, size=status.st_size, time=time.localtime(status.st_mtime)[:6])


def file_chunks(file: Path) -> Iterator[bytes]:
    with file.open("rb") as source:
        while chunk := source.read(_CHUNK):
            yield chunk


class _InfoInUnknownEncoding(zipfile.ZipInfo):
    """Keeps the bytes of a name that was written in its author's code page, such as 866."""

    def _encodeFilenameFlags(self) -> tuple[bytes, int]:  # noqa: N802
        return self.filename.encode("cp437"), self.flag_bits & ~_IS_UTF8


def write_zip(path: Path, members: Iterable[tuple[Member, Iterable[bytes]]]) -> None:
    with zipfile.ZipFile(path, "w") as archive, warnings.catch_warnings():
        # An archive that had one name twice gets it twice.
        warnings.filterwarnings("ignore", "Duplicate name")
        for member, chunks in members:
            with archive.open(_info(member), "w") as target:
                for chunk in chunks:
                    target.write(chunk)


def _info(member: Member) -> zipfile.ZipInfo:
    if leaves_its_folder(member):
        name = f"{path_of(member)}{'/' * (member.role == 'folder')}"
        member = replace(member, name=name, is_utf8=True)
    year, month, day, hour, minute, second = member.time
    kind = zipfile.ZipInfo if member.is_utf8 else _InfoInUnknownEncoding
    info = kind(member.name, (min(max(year, 1980), 2107), month, day, hour, minute, second))
    info.compress_type = zipfile.ZIP_DEFLATED if _is_worth_deflating(member) else zipfile.ZIP_STORED
    info.create_system, info.external_attr = member.system, member.attributes
    # The size says whether the member needs the format's 64-bit fields.
    info.file_size = member.size
    return info


def _is_worth_deflating(member: Member) -> bool:
    if member.packed_size:
        return member.packed_size < 0.8 * member.size
    return member.size > 0 and not _DENSE.search(member.name)
