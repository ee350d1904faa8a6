"""Finds the lexicon in a zip archive, such as FieldWorks and WeSay make."""

import errno
import os
import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path, PurePath

from termgraph.errors import InputError
from termgraph.formats.common.companions import name_key
from termgraph.formats.common.decoding import GZIP, saved_in, text_chunks
from termgraph.formats.common.zip_member import Member
from termgraph.formats.common.zips import ZipReader, leaves_its_folder, path_of, shown
from termgraph.formats.registry import all_formats, detect
from termgraph.runtime.file_names import allowed_name, unrestricted
from termgraph.runtime.limits import MOST_EXPANSION, TOO_EXPANDED, most_unpacked
from termgraph.runtime.notices import Notices
from termgraph.runtime.scratch import scratch_folder

# Text, in any encoding. Pictures and recordings are never unpacked.
_TEXT = re.compile(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*[<%@#{\[A-Za-z]")
_MEDIA = re.compile(rb"RIFF|ID3|OggS|fLaC|GIF8|BM|II\*|MM\0|%PDF|PK|FORM|[\s\S]{4}ftyp")
_COPIES = re.compile(r"(?i)(?:\.(?:bak|old|orig|backup|tmp|premerge)\d*|~)$")
# A sheet is the lexicon of an archive only if there is no other. Otherwise it is an attachment.
_SHEETS = (".csv", ".tsv", ".xlsx")
_MOST_LISTED = 5
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


@dataclass(frozen=True)
class Unpacked:
    """An archive's files of text, in a scratch folder."""

    folder: Path
    lexicon: Path
    numbers: dict[Path, int]
    """Which member each file is."""
    left_packed: dict[str, str]
    """Why each other file of text could not be unpacked, by the key of its path."""

    def check_unpacked(self, archive: Path, needed: Iterable[Path]) -> None:
        """Raise InputError if a file that the lexicon needs is not the only one of its name."""
        for path in (self.lexicon, *needed):
            if cause := self.left_packed.get(name_key(str(path))):
                raise InputError(archive, cause)

    def with_roles(self, members: list[Member], companions: Collection[Path]) -> list[Member]:
        """The archive's members, of which the lexicon and these companions are in the graph."""
        marked = list(members)
        for file in self.numbers.keys() & {*companions}:
            marked[self.numbers[file]] = replace(members[self.numbers[file]], role="companion")
        number = self.numbers[self.lexicon]
        marked[number] = replace(members[number], role="lexicon")
        return marked


@contextmanager
def unpacked(archive: ZipReader, encoding: str | None, notices: Notices) -> Iterator[Unpacked]:
    path = archive.path
    with scratch_folder() as scratch:
        folder = unrestricted(scratch)
        try:
            numbers, left_packed = _unpack(archive, folder)
            lexicons = _lexicons(list(numbers), encoding)
            if left_packed and not lexicons:
                raise InputError(path, next(iter(left_packed.values())))
            chosen = _chosen(path, folder, lexicons)
            for other in (file for file in lexicons if file != chosen and lexicons[file] != "pml"):
                notices.add(
                    "another lexicon in the archive is not loaded; unpack the archive to load it",
                    _inner(other, folder),
                )
            for member in filter(leaves_its_folder, archive.members):
                outcome = f"{shown(member)} will be exported as {path_of(member)}"
                notices.add("a path in the archive leads out of the archive", outcome)
            yield Unpacked(folder, chosen, numbers, left_packed)
        except InputError as error:
            if not error.file.is_relative_to(folder):
                raise
            cause = error.cause.replace(str(folder), str(path))
            raise InputError(path / _inner(error.file, folder), cause, error.line) from None


def _unpack(archive: ZipReader, folder: Path) -> tuple[dict[Path, int], dict[str, str]]:
    """Unpack the files of text, but not those that a system hides.

    A file whose name cannot be made here stays packed. Most such files are only attachments.
    """
    left_packed = {}
    numbers, room = {}, most_unpacked(archive.path.stat().st_size)
    has_only_sheets = not any(_is_named_as_a_lexicon(path_of(x)) for x in archive.members)
    for number, member in enumerate(archive.members):
        name = path_of(member)
        is_hidden = any(part.startswith(".") or part == "__MACOSX" for part in name.parts)
        if is_hidden or not (name.parts and member.is_attachment):
            continue
        with closing(archive.chunks(number, 256)) as chunks:
            head = next(chunks, b"")
        is_text = _TEXT.match(head) and not _MEDIA.match(head)
        is_text = is_text or (has_only_sheets and name.suffix.lower() in _SHEETS)
        if not (is_text or head.startswith(GZIP) or _is_named_as_a_lexicon(name)):
            continue
        room -= _unpacked_size(member, head)
        if room < 0:
            raise InputError(archive.path, TOO_EXPANDED)
        path = folder / allowed_name(str(name))
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                file.writelines(archive.chunks(number))
            numbers[path] = number
        except OSError as error:
            if error.errno in _NO_ROOM:
                raise InputError(archive.path, f"cannot be unpacked: {error.strerror}") from None
            left_packed[name_key(str(path))] = _why_packed(name, path, error)
    return numbers, left_packed


def _why_packed(name: PurePath, path: Path, error: OSError) -> str:
    if os.path.lexists(path):
        return (
            f"the archive holds {name} twice, "
            "or under two names that this computer treats as the same"
        )
    return f"{name} in the archive cannot be unpacked: {error.strerror}"


def _is_named_as_a_lexicon(file: PurePath) -> bool:
    own = (x.suffixes for x in all_formats().values() if not x.holds_any_lexicon)
    return file.suffix.lower() in {x for suffixes in own for x in suffixes} - {".xml", *_SHEETS}


def _unpacked_size(member: Member, head: bytes) -> int:
    """A gzip file inside may expand again, so it has to be worth its place unpacked."""
    is_bomb = head.startswith(GZIP) and member.size > 2 * member.packed_size
    return member.size * (MOST_EXPANSION if is_bomb else 1)


def _lexicons(files: list[Path], encoding: str | None) -> dict[Path, str]:
    found, faults = {}, []
    for file in files:
        try:
            with saved_in(file, encoding):
                found[file] = detect(file).name
        except InputError as error:
            faults.append(error)
    # A backup may not stand in for a lexicon that is broken.
    for fault in faults:
        if _is_named_as_a_lexicon(fault.file) or len(files) == 1:
            raise fault
    sheets = {file for file, name in found.items() if all_formats()[name].family}
    others = {file: name for file, name in found.items() if file not in sheets}
    return others or {
        x: y for x, y in found.items() if x.suffix.lower() in _SHEETS or len(files) == 1
    }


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
