"""The other members of the archives that were loaded, such as recordings and pictures.

    attachments/lists/TOKEN.json   the members of one archive
    attachments/AB/DIGEST          a member's bytes, held once however many archives have them

A list is made before its files are stored, and removed after them. So a list that no revision names
is the sign that there may be files to remove.
"""

import gzip
import json
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict, replace
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import IO
from zlib import error as zlib_error

from termgraph.errors import StoreError
from termgraph.formats.common.zip_member import Member
from termgraph.runtime.access import patiently
from termgraph.runtime.file_names import unique_name, unrestricted
from termgraph.runtime.files import sync
from termgraph.runtime.scratch import scratch_folder, sweep
from termgraph.storage.manifest import TOKEN

_CHUNK = 1 << 20
_FILE = re.compile(r"([0-9a-f]{64})(?:\.gz)?")
_SYNCS_AT_ONCE = 8


class Attachments:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._lists = path / "lists"

    def add(self, members: Iterable[Member], content: Callable[[int], Iterator[bytes]]) -> str:
        """Store an archive, and return the name of its list. The caller is the store's writer.

        `content` gives the bytes of the member with a number.
        """
        name, stored = unique_name(), []
        self._lists.mkdir(parents=True, exist_ok=True)
        # Git on Windows would change the line ends, and so the digests, of members that are text.
        (self.path / ".gitattributes").write_text("* -text\n", "utf-8")
        (listing := self._lists / f"{name}.json").write_text("[]", "utf-8")
        with scratch_folder(self.path) as scratch:
            staged = unrestricted(scratch)
            for number, member in enumerate(members):
                digest = ""
                if member.is_attachment:
                    digest = self._stage(member, content(number), staged)
                stored.append(replace(member, digest=digest))
            self._keep(list(staged.iterdir()))
        listing.write_text(json.dumps(list(map(asdict, stored))), "utf-8")
        for path in (listing, self._lists, self.path):
            sync(path)
        return name

    def members(self, name: str) -> list[Member]:
        path = self._lists / f"{name}.json"
        try:
            members = [Member(**fields) for fields in json.loads(path.read_bytes())]
            if not all(_FILE.fullmatch(x.digest) for x in members if x.is_attachment):
                raise ValueError
        except (OSError, ValueError, TypeError):
            raise _damaged(f"the list of an archive's files, {path},") from None
        return members

    def read(self, member: Member) -> Iterator[bytes]:
        """A member's bytes. Raises StoreError at their end if they are not the stored ones."""
        found, path = sha256(), self._place(member.digest)
        with suppress(OSError, EOFError, zlib_error), _opened(path) as file:
            while chunk := file.read(_CHUNK):
                found.update(chunk)
                yield chunk
        if found.hexdigest() != member.digest:
            raise _damaged(f"the store's copy of {member.name}, {path},")

    def verify(self, name: str) -> None:
        """Check an archive's files, and raise StoreError if one is missing or damaged."""
        for member in self.members(name):
            if member.is_attachment:
                self._verify(member)

    def keep_only(self, names: Collection[str]) -> None:
        """Remove the other lists, and the files that only they have."""
        lists = (path for path in self._lists.glob("*.json") if TOKEN.fullmatch(path.stem))
        if not (unused := [path for path in lists if path.stem not in names]):
            return
        sweep(self.path)
        # A list that cannot be read may yet be mended, and then needs its files. A file that
        # another program has open is left to a later write.
        with suppress(StoreError, PermissionError):
            used = {member.digest for name in names for member in self.members(name)}
            for path in self.path.glob("[0-9a-f][0-9a-f]/*"):
                if (match := _FILE.fullmatch(path.name)) and match[1] not in used:
                    path.unlink()
            for path in unused:
                path.unlink()

    def _verify(self, member: Member) -> None:
        for _ in self.read(member):
            pass

    def _place(self, digest: str) -> Path:
        return self.path / digest[:2] / digest

    def _stage(self, member: Member, chunks: Iterator[bytes], scratch: Path) -> str:
        """Write a member into `scratch`, unless the store has it already. Returns its digest."""
        found, new = sha256(), scratch / "new"
        # A small archive must not be able to fill the disk.
        suffix = ".gz" if member.is_highly_compressed else ""
        with gzip.open(new, "wb", 1) if suffix else new.open("wb") as file:
            for chunk in chunks:
                found.update(chunk)
                file.write(chunk)
        digest = found.hexdigest()
        try:
            self._verify(replace(member, digest=digest))
            patiently(new.unlink)
        except StoreError:
            patiently(partial(new.replace, scratch / f"{digest}{suffix}"))
        return digest

    def _keep(self, files: list[Path]) -> None:
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(_SYNCS_AT_ONCE) as pool:
            list(pool.map(sync, files))
        for file in files:
            place = self._place(file.stem)
            place.parent.mkdir(exist_ok=True)
            place.unlink(missing_ok=True)
            patiently(partial(file.replace, place.with_name(file.name)))
        for folder in {self._place(file.stem).parent for file in files}:
            sync(folder)


def _opened(path: Path) -> IO[bytes] | gzip.GzipFile:
    return path.open("rb") if path.exists() else gzip.GzipFile(path.with_suffix(".gz"))


def _damaged(what: str) -> StoreError:
    remedy = "restore it from a backup, or load the archive again"
    return StoreError(f"{what} is missing or damaged; {remedy}")
