"""A folder of built indexes of one kind. Each is a folder, with a manifest of its files.

The manifest says what went in, and gives the size and time of each file that came out. It is
written last. An index that does not match its manifest is unfinished or damaged, and is not opened.

Windows cannot rename or empty a folder while one of its files is open, so no folder is ever renamed
or used twice. The folders' names are short, since Windows limits the length of a path.
"""

import json
import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from termgraph.runtime.access import patiently
from termgraph.runtime.file_names import unique_name
from termgraph.runtime.files import sync
from termgraph.runtime.in_use import is_in_use, marked_in_use
from termgraph.runtime.scratch import remove_folder

_FILE_MANIFEST = "files.json"


class Inputs(NamedTuple):
    """What an index was built from."""

    key: str
    """A digest of all that the index depends on besides its tables."""
    tables: list[str]
    """The folder of each lexicon's tables."""


class IndexCache:
    def __init__(self, path: Path) -> None:
        self.path = path

    def indexes(self) -> dict[Path, Inputs]:
        """The indexes that are whole, the latest first."""
        found = []
        for folder in self.path.glob("*"):
            with suppress(OSError):
                if inputs := inputs_of(folder):
                    found.append(((folder / _FILE_MANIFEST).stat().st_mtime_ns, folder, inputs))
        return {folder: inputs for _, folder, inputs in sorted(found, reverse=True)}

    @contextmanager
    def adding(self, inputs: Inputs) -> Iterator[Path]:
        """Yield an empty folder, which gets its manifest if the block ends well."""
        (new := self.path / unique_name()[:8]).mkdir(parents=True)
        try:
            with marked_in_use(new):
                yield new
                for file in (files := _files(new)):
                    sync(new / file)
                manifest = json.dumps({**inputs._asdict(), "files": files})
                (new / _FILE_MANIFEST).write_text(manifest, "utf-8")
        except BaseException:
            remove_folder(new)
            raise

    def keep_only(self, indexes: Collection[Path]) -> None:
        """Remove the other indexes, and what killed builds have left."""
        for folder in self.path.glob("*"):
            if folder not in indexes and not is_in_use(folder, if_unknown=False):
                discard(folder)
                remove_folder(folder)


def inputs_of(index: Path) -> Inputs | None:
    """What an index was built from. None unless the index is whole."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        manifest = json.loads((index / _FILE_MANIFEST).read_bytes())
        if manifest["files"] == _files(index):
            return Inputs(manifest["key"], list(manifest["tables"]))
    return None


def is_kept(index: Path) -> bool:
    """Whether an index still has its manifest. This is quicker than to check that it is whole."""
    return (index / _FILE_MANIFEST).exists()


def discard(index: Path) -> None:
    """Remove an index's manifest, so that it is built again."""
    with suppress(OSError):
        patiently((index / _FILE_MANIFEST).unlink)


def _files(index: Path) -> dict[str, list[int]]:
    paths = (Path(top, name) for top, _, names in os.walk(index) for name in names)
    stats = {x.relative_to(index).as_posix(): x.stat() for x in paths if x.name != _FILE_MANIFEST}
    return {name: [stat.st_size, stat.st_mtime_ns] for name, stat in stats.items()}
