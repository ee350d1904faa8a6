"""Change sets on disk. Each is JSON in a gzip file, whose own checksum shows any damage."""

import gzip
import json
import zlib
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa

from termgraph.identity.across_reloads import with_later_outline
from termgraph.runtime.files import sync
from termgraph.storage.checksums import damaged_table
from termgraph.storage.manifest import StoredLexicon
from termgraph.tables.change_set import ChangeSet

FILE = "changes.gz"
_MOST_REMEMBERED = 128


class Saved(NamedTuple):
    changes: ChangeSet
    """It is shared, and may not be added to."""
    retired: dict[str, tuple[str, list[object]]]
    """The type and the values of each column of the deleted nodes' outline."""


class ChangeSets:
    def __init__(self, tables: Path) -> None:
        self._tables = tables
        self._read = lru_cache(_MOST_REMEMBERED)(_read)

    def write(self, folder: str, changes: ChangeSet, retired: pa.Table | None) -> None:
        columns = zip(retired.schema.names, retired.columns, strict=True) if retired else ()
        outline = {name: (str(column.type), column.to_pylist()) for name, column in columns}
        text = json.dumps({"changes": list(changes.rows()), "retired": outline})
        (path := self._tables / folder).mkdir(exist_ok=True)
        (path / FILE).write_bytes(gzip.compress(text.encode(), 1, mtime=0))
        for written in (path / FILE, path, self._tables):
            sync(written)

    def read(self, folder: str, lexicon: StoredLexicon) -> Saved:
        """Raises StoreError if the file is missing or damaged."""
        path = self._tables / folder / FILE
        try:
            status = path.stat()
            return self._read(path, status.st_size, status.st_mtime_ns)
        except FileNotFoundError:
            raise damaged_table(path, "is missing", lexicon) from None
        except (OSError, EOFError, ValueError, LookupError, TypeError, zlib.error) as error:
            raise damaged_table(path, f"cannot be read: {error}", lexicon) from None

    def composed(self, folders: Sequence[str], lexicon: StoredLexicon) -> ChangeSet:
        """One change set that does what these do one after the other."""
        if len(folders) == 1:
            return self.read(folders[0], lexicon).changes
        return ChangeSet.of(
            x for folder in folders for x in self.read(folder, lexicon).changes.rows()
        )

    def between(self, old: Sequence[str], new: Sequence[str], lexicon: StoredLexicon) -> ChangeSet:
        """The changes from one version of some tables to another, given each one's change sets."""
        shared = next((at for at, x in enumerate(old) if new[at : at + 1] != [x]), len(old))
        back, forth = (self.composed(folders[shared:], lexicon) for folders in (old, new))
        return ChangeSet.of((*back.inverse().rows(), *forth.rows())) if back else forth

    def retired(
        self, folders: Sequence[str], lexicon: StoredLexicon, earlier: pa.Table | None
    ) -> pa.Table | None:
        """The nodes that these change sets delete, and then the `earlier` ones."""
        for folder in folders:
            if columns := self.read(folder, lexicon).retired:
                table = pa.table(
                    {x: pa.array(values, type_) for x, (type_, values) in columns.items()}
                )
                earlier = with_later_outline(earlier, table)
        return earlier


def _read(path: Path, *_version: int) -> Saved:
    fields = json.loads(gzip.decompress(path.read_bytes()))
    return Saved(ChangeSet.of(fields["changes"]), fields["retired"])
