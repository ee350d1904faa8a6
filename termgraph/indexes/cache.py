"""A folder of built indexes of one kind. Each is a folder, with a manifest of its files.

The manifest says what went in, and gives the size and time of each file that came out. It is
written last. An index that does not match its manifest is unfinished or damaged, and is not opened.
An index is changed only while nobody has it open, and has no manifest until that is done.

Windows cannot rename or empty a folder while one of its files is open, so no folder is ever renamed
or used twice. The folders' names are short, since Windows limits the length of a path.
"""

import json
import os
import shutil
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from termgraph.runtime.access import patiently
from termgraph.runtime.file_names import unique_name
from termgraph.runtime.files import sync
from termgraph.runtime.in_use import is_in_use, marked_in_use
from termgraph.runtime.scratch import remove_folder
from termgraph.storage.repository import INDEX_MANIFEST


class Inputs(NamedTuple):
    """What an index was built from."""

    key: str
    """A digest of all that the index depends on besides its tables."""
    lexicons: list[list[str]]
    """The `folders` of each lexicon: that of its tables, and those of its change sets."""

    def is_edited_into(self, other: "Inputs") -> bool:
        """Whether the two differ, but only in their change sets."""
        ours, theirs = ([folders[0] for folders in x.lexicons] for x in (self, other))
        return self != other and (self.key, ours) == (other.key, theirs)


class IndexCache:
    def __init__(self, path: Path) -> None:
        self.path = path

    def indexes(self) -> dict[Path, Inputs]:
        """The indexes that are whole, the latest first."""
        found = []
        for folder in self.path.glob("*"):
            with suppress(OSError):
                if inputs := inputs_of(folder):
                    found.append(((folder / INDEX_MANIFEST).stat().st_mtime_ns, folder, inputs))
        return {folder: inputs for _, folder, inputs in sorted(found, reverse=True)}

    @contextmanager
    def adding(self, inputs: Inputs) -> Iterator[Path]:
        """Yield an empty folder, which gets its manifest if the block ends well."""
        (new := self.path / unique_name()[:8]).mkdir(parents=True)
        try:
            with marked_in_use(new):
                yield new
                _write_manifest(new, inputs)
        except BaseException:
            remove_folder(new)
            raise

    def change(
        self,
        index: Path,
        inputs: Inputs,
        amend: Callable[[Path], None],
        may_change: Callable[[Path], bool],
    ) -> bool:
        """Amend an index where it is, unless it is in use, and say whether that was done.

        A reader marks an index and then reads its manifest. Here the manifest goes first and the
        mark is looked for second, so that one of the two always sees the other.
        """
        if not may_change(index):
            return False
        manifest = index / INDEX_MANIFEST
        text = manifest.read_bytes()
        patiently(manifest.unlink)
        if not may_change(index):
            manifest.write_bytes(text)
            return False
        sync(index)
        amend(index)
        _write_manifest(index, inputs)
        return True

    def copy(self, index: Path, folder: Path) -> None:
        for name in _files(index):
            shutil.copyfile(index / name, folder / name)

    def keep_only(self, indexes: Collection[Path]) -> None:
        """Remove the other indexes, and what killed builds have left."""
        for folder in self.path.glob("*"):
            if folder not in indexes and not is_in_use(folder, if_unknown=False):
                discard(folder)
                remove_folder(folder)


def _write_manifest(index: Path, inputs: Inputs) -> None:
    for file in (files := _files(index)):
        sync(index / file)
    (index / INDEX_MANIFEST).write_text(json.dumps({**inputs._asdict(), "files": files}), "utf-8")


def inputs_of(index: Path) -> Inputs | None:
    """What an index was built from. None unless the index is whole."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        manifest = json.loads((index / INDEX_MANIFEST).read_bytes())
        if manifest["files"] == _files(index):
            return Inputs(manifest["key"], [[*folders] for folders in manifest["lexicons"]])
    return None


def is_kept(index: Path) -> bool:
    """Whether an index still has its manifest. This is quicker than to check that it is whole."""
    return (index / INDEX_MANIFEST).exists()


def discard(index: Path) -> None:
    """Remove an index's manifest, so that it is built again."""
    with suppress(OSError):
        patiently((index / INDEX_MANIFEST).unlink)


def _files(index: Path) -> dict[str, list[int]]:
    paths = (Path(top, name) for top, _, names in os.walk(index) for name in names)
    stats = {x.relative_to(index).as_posix(): x.stat() for x in paths if x.name != INDEX_MANIFEST}
    return {name: [stat.st_size, stat.st_mtime_ns] for name, stat in stats.items()}
