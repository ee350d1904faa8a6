"""Finds the files that a lexicon names, and remembers which ones were looked for."""

import os
import unicodedata
from contextlib import suppress
from pathlib import Path

from termgraph.runtime.file_names import allowed_name
from termgraph.runtime.files import digest_of


def name_key(name: str) -> str:
    """What the spellings of a file's name share. Windows and macOS take them for the same name."""
    return unicodedata.normalize("NFC", allowed_name(name)).casefold()


class FileFinder:
    """Finds files in any letter case and Unicode form. Each folder is listed only once."""

    def __init__(self) -> None:
        self._listings: dict[Path, dict[str, str]] = {}

    def find(self, path: Path) -> Path | None:
        found = self._spelled(path)
        return found if found and os.path.isfile(found) else None  # noqa: PTH113, it may raise

    def _spelled(self, path: Path) -> Path | None:
        if os.path.lexists(path):
            return path
        if path.parent == path or (folder := self._spelled(path.parent)) is None:
            return None
        if folder not in self._listings:
            self._listings[folder] = {}
            with suppress(OSError, ValueError):
                names = sorted(child.name for child in folder.iterdir())
                self._listings[folder] = {name_key(name): name for name in names}
        name = self._listings[folder].get(name_key(path.name))
        return folder / name if name else None


class Companions:
    """The files that one reading looks for, besides the lexicon's own."""

    def __init__(self) -> None:
        self.sought: dict[Path, str | None] = {}
        """Each path that was tried, with the digest of the file there."""
        self.found: set[Path] = set()
        self._finder = FileFinder()

    def find(self, path: Path) -> Path | None:
        found = self._finder.find(path)
        if path not in self.sought:
            self.sought[path] = None
            if found:
                self.found.add(found)
                # The reader reports a file that cannot be read.
                with suppress(OSError):
                    self.sought[path] = digest_of(found)
        return found
