"""Reads a table's file, and makes sure that it is the one that was written."""

from pathlib import Path
from zlib import crc32

from termgraph.errors import StoreError
from termgraph.storage.manifest import StoredLexicon


def checked_bytes(folder: Path, name: str, checksum: int | None, lexicon: StoredLexicon) -> bytes:
    path = folder / f"{name}.parquet"
    try:
        data = path.read_bytes()
    except FileNotFoundError:
        raise damaged_table(path, "is missing", lexicon) from None
    except OSError as error:
        raise damaged_table(path, f"cannot be read: {error.strerror}", lexicon) from None
    if checksum not in (None, crc32(data)):
        fault = "cannot be read: it has changed since it was written, as its checksum shows"
        raise damaged_table(path, fault, lexicon)
    return data


def damaged_table(path: Path, fault: str, lexicon: StoredLexicon) -> StoreError:
    return StoreError(
        f"the table {path} {fault}; restore it from a backup, or load {lexicon.name!r} again"
    )
