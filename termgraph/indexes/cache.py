"""A folder of built indexes of one kind. Each is a folder, sealed once it is whole.

The seal lists the lexicons that went in, and the size and time of each file that came out. An
index that no longer matches its seal has been written to or cut short, and is not opened.
"""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from termgraph.runtime.files import scratch_folder, sync

_SEAL = "seal.json"


class Shelf:
    def __init__(self, path: Path) -> None:
        self.path = path

    def contents(self, name: str) -> list[str] | None:
        """The folders of the tables that an index was built from. None unless it is sound."""
        with suppress(OSError, ValueError, LookupError, TypeError):
            seal = json.loads((self.path / name / _SEAL).read_bytes())
            if seal["files"] == _files(self.path / name):
                return list(seal["tables"])
        return None

    def names(self) -> list[str]:
        """The latest first."""
        paths = (path for path in self.path.glob("*") if not path.name.startswith("."))
        return [path.name for path in sorted(paths, key=lambda path: -path.stat().st_mtime_ns)]

    @contextmanager
    def adding(self, name: str, tables: list[str]) -> Iterator[Path]:
        """Yield an empty folder, which is sealed and given the name if the block ends well."""
        self.path.mkdir(parents=True, exist_ok=True)
        with scratch_folder(self.path) as scratch:
            (new := scratch / name).mkdir()
            yield new
            files = _files(new)
            (new / _SEAL).write_text(json.dumps({"tables": tables, "files": files}), "utf-8")
            for file in (*files, _SEAL):
                sync(new / file)
            shutil.rmtree(self.path / name, ignore_errors=True)
            new.replace(self.path / name)

    def keep_only(self, names: set[str]) -> None:
        for name in set(self.names()) - names:
            shutil.rmtree(self.path / name, ignore_errors=True)


def discard(index: Path) -> None:
    """Break an index's seal, so that it is built again."""
    with suppress(OSError):
        (index / _SEAL).unlink()


def _files(index: Path) -> dict[str, list[int]]:
    paths = (Path(top, name) for top, _, names in os.walk(index) for name in names)
    stats = {str(path.relative_to(index)): path.stat() for path in paths if path.name != _SEAL}
    return {name: [stat.st_size, stat.st_mtime_ns] for name, stat in stats.items()}
