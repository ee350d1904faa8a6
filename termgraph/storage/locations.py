"""Where a file outside the store is, in a way that survives moving the project's folder."""

import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Location:
    absolute: str
    from_store: str | None = None
    """The path from the store's folder. None if the two are on different drives."""

    @classmethod
    def of(cls, path: Path, store: Path) -> "Location":
        path = path.resolve()
        with suppress(ValueError):
            return cls(str(path), Path(os.path.relpath(path, store.resolve())).as_posix())
        return cls(str(path))

    def is_at(self, path: Path, store: Path) -> bool:
        return path.resolve() in self._paths(store)

    def find(self, store: Path) -> Path | None:
        """The file, if it is still there. A copy of the project has its own copy of the file."""
        return next(filter(os.path.isfile, self._paths(store)), None)

    def _paths(self, store: Path) -> list[Path]:
        beside = [(store.resolve() / self.from_store).resolve()] if self.from_store else []
        return [*beside, Path(self.absolute)]
