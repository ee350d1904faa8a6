"""A folder of built indexes of one kind. Each is a folder, with a manifest of its files.

The manifest lists the lexicons that went in, and the size and time of each file that came out. An
index that no longer matches its manifest has been written to or cut short, and is not opened.
"""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from termgraph.runtime.files import scratch_folder, sync

_FILE_MANIFEST = "files.json"


class IndexCache:
    def __init__(self, path: Path) -> None:
        self.path = path

    def contents(self, name: str) -> list[str] | None:
        """The folders of the tables that an index was built from. None unless it is valid."""
        with suppress(OSError, ValueError, LookupError, TypeError):
            manifest = json.loads((self.path / name / _FILE_MANIFEST).read_bytes())
            if manifest["files"] == _files(self.path / name):
                return list(manifest["tables"])
        return None

    def names(self) -> list[str]:
        """The names of the indexes, the latest first."""
        paths = (path for path in self.path.glob("*") if not path.name.startswith("."))
        return [path.name for path in sorted(paths, key=lambda path: -path.stat().st_mtime_ns)]

    @contextmanager
    def adding(self, name: str, tables: list[str]) -> Iterator[Path]:
        """Yield an empty folder, which gets its manifest and the name if the block ends well."""
        self.path.mkdir(parents=True, exist_ok=True)
        with scratch_folder(self.path) as scratch:
            (new := scratch / name).mkdir()
            yield new
            files = _files(new)
            manifest = json.dumps({"tables": tables, "files": files})
            (new / _FILE_MANIFEST).write_text(manifest, "utf-8")
            for file in (*files, _FILE_MANIFEST):
                sync(new / file)
            shutil.rmtree(self.path / name, ignore_errors=True)
            new.replace(self.path / name)

    def keep_only(self, names: set[str]) -> None:
        for name in set(self.names()) - names:
            shutil.rmtree(self.path / name, ignore_errors=True)


def discard(index: Path) -> None:
    """Remove an index's manifest, so that it is built again."""
    with suppress(OSError):
        (index / _FILE_MANIFEST).unlink()


def _files(index: Path) -> dict[str, list[int]]:
    paths = (Path(top, name) for top, _, names in os.walk(index) for name in names)
    stats = {str(x.relative_to(index)): x.stat() for x in paths if x.name != _FILE_MANIFEST}
    return {name: [stat.st_size, stat.st_mtime_ns] for name, stat in stats.items()}
