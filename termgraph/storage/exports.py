"""The record of the files that were exported from a store.

It tells an export's own output from a user's work, and saved edits from unsaved ones. It is no part
of a revision. If it is lost, termgraph only makes more backups and gives more warnings.
"""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from termgraph.runtime.access import patiently
from termgraph.runtime.files import digest_of, replacing
from termgraph.storage.locations import Location
from termgraph.storage.manifest import Revision, StoredLexicon, parse_lexicon
from termgraph.storage.repository import Repository


@dataclass(frozen=True, kw_only=True)
class Export:
    name: str
    lineage: str
    folder: str
    """The tables that were written."""
    revision: int
    is_undone: bool = False
    """Whether an undo has taken back a change that the files hold."""
    is_lossless: bool
    is_packed: bool
    files: list[tuple[Location, str]]
    """The output and then its companions, each with its digest."""
    version: StoredLexicon | None = None
    """What was written, if the output is the lexicon's source. It is the base of the next merge."""

    @property
    def output(self) -> Location:
        return self.files[0][0]

    @property
    def digests(self) -> set[str]:
        return {digest for _, digest in self.files}


def _export(fields: dict[str, Any]) -> Export:
    files = [(Location(**location), digest) for location, digest in fields["files"]]
    version = parse_lexicon(fields["version"]) if fields.get("version") else None
    fields |= {"files": files, "version": version}
    return Export(**fields)


class Exports:
    def __init__(self, repo: Repository) -> None:
        self._repo = repo

    def all(self) -> list[Export]:
        with suppress(OSError, ValueError, LookupError, TypeError):
            return list(map(_export, json.loads(patiently(self._repo.exports.read_bytes))))
        return []

    def of(self, lexicon: StoredLexicon) -> list[Export]:
        """The lossless exports of this very version, whatever has become of their files."""
        return [x for x in self.all() if x.folder == lexicon.folder and x.is_lossless]

    def saved_in(self, lexicon: StoredLexicon, *, packed: bool = False) -> Path | None:
        """A file that still holds this version, with no loss. With `packed`, only an archive."""
        store = self._repo.path
        for export in (x for x in self.of(lexicon) if x.is_packed or not packed):
            found = [(location.find(store), digest) for location, digest in export.files]
            with suppress(OSError):
                if all(path and digest_of(path) == digest for path, digest in found):
                    return found[0][0]
        return None

    def add(self, export: Export, output: Path) -> None:
        """Record an export in place of any earlier one to that file."""
        store = self._repo.path
        names = {x.name for past in self._repo.history().values() for x in past.lexicons}

        def stays(other: Export) -> bool:
            is_there = other.output.find(store) and not other.output.is_at(output, store)
            return bool(is_there) and other.name in names

        self._change(lambda exports: [*filter(stays, exports), export])

    def note_undo(self, target: Revision) -> None:
        """Mark the exports that hold what going back to this revision leaves behind."""
        restored = {lexicon.folder for lexicon in target.lexicons}

        def marked(export: Export) -> Export:
            is_later = export.is_undone or export.revision > target.number
            return replace(export, is_undone=is_later and export.folder not in restored)

        if self.all():
            self._change(lambda exports: list(map(marked, exports)))

    def _change(self, change: Callable[[list[Export]], list[Export]]) -> None:
        """Rewrite the record. A store that is read-only keeps none."""
        with suppress(OSError), self._repo.locked("exporter"):
            text = json.dumps(list(map(asdict, change(self.all()))), indent=2)
            with replacing(self._repo.exports) as scratch:
                scratch.write_text(text + "\n", "utf-8")
