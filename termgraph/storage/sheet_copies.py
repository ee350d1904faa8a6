"""Copies of the sheets that were exported. Each is the base when an edited one is merged back.

They are no part of a revision. Without its copy, a sheet only adds to a lexicon and fills it in.
"""

import shutil
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from termgraph.runtime.files import replacing
from termgraph.storage.repository import Repository

_MOST_KEPT = 20


class SheetCopies:
    """Those of one lexicon. A copy is named by its stamp, and by the path it was written to."""

    def __init__(self, repo: Repository, lexicon: str) -> None:
        self._repo, self._folder = repo, repo.sheets / _key(lexicon)

    def add(self, output: Path, stamp: str) -> None:
        """Keep a copy of a file that was just written. A store that is read-only keeps none."""
        with suppress(OSError), self._repo.locked("exporter"):
            self._folder.mkdir(parents=True, exist_ok=True)
            name = f"{stamp[:16]}-{_key(str(output.resolve()))}{output.suffix[:5]}"
            with replacing(self._folder / name) as scratch:
                shutil.copyfile(output, scratch)
            for old in self.all()[_MOST_KEPT:]:
                old.unlink()
            names = {_key(x.name) for past in self._repo.history().values() for x in past.lexicons}
            for folder in (x for x in self._repo.sheets.iterdir() if x.name not in names):
                shutil.rmtree(folder)

    def all(self) -> list[Path]:
        """The newest comes first."""
        return sorted(self._folder.glob("*-*"), key=lambda x: x.stat().st_mtime_ns, reverse=True)

    def stamped(self, stamp: str | None) -> list[Path]:
        return [copy for copy in self.all() if stamp and copy.name.startswith(stamp[:16])][:1]

    def written_to(self, path: Path) -> list[Path]:
        return [copy for copy in self.all() if f"-{_key(str(path.resolve()))}" in copy.name]


def _key(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()[:12]
