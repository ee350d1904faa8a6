"""One lexicon's tables on disk: a folder with a Parquet file for each label and edge type."""

from collections.abc import Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from zlib import crc32

import pyarrow as pa
import pyarrow.parquet as pq

from termgraph.runtime.files import sync
from termgraph.storage.checksums import checked_bytes, damaged_table
from termgraph.storage.manifest import StoredLexicon
from termgraph.tables.graph import Graph

# The nodes that a lexicon no longer has. This table is no part of its graph.
RETIRED = "retired"
_AT_ONCE = 2
# Most of the other columns have few values. In these, looking for repeats only costs time.
_UNREPEATED = ("id", "from_id", "to_id", "source_id", "group_id", "line", "value")


def write_tables(folder: Path, tables: Mapping[str, pa.Table]) -> dict[str, int]:
    """Write the tables, and return their checksums."""

    def write(name: str) -> int:
        data, path = _encoded(tables[name]), folder / f"{name}.parquet"
        path.write_bytes(data)
        sync(path)
        return crc32(data)

    folder.mkdir(parents=True)
    # Half of the threads may be waiting for the disk.
    with ThreadPoolExecutor(2 * _AT_ONCE) as pool:
        # The largest go first, so that no thread is left with one at the end.
        names = sorted(tables, key=lambda name: -tables[name].nbytes)
        checksums = dict(sorted(zip(names, pool.map(write, names), strict=True)))
    sync(folder)
    sync(folder.parent)
    return checksums


def _encoded(table: pa.Table) -> pa.Buffer:
    output = pa.BufferOutputStream()
    repeated = [name for name in table.schema.names if name not in _UNREPEATED]
    pq.write_table(
        table,
        output,
        compression="zstd",
        use_dictionary=repeated,
        write_statistics=False,
        write_page_checksum=True,
    )
    return output.getvalue()


def read_tables(folder: Path, lexicon: StoredLexicon, only: Collection[str] | None) -> Graph:
    def read(name: str) -> pa.Table:
        return _read(folder, name, lexicon.checksums.get(name), lexicon)

    names = [name for name in lexicon.tables if only is None or name in only]
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        return Graph(dict(zip(names, pool.map(read, names), strict=True)))


def read_retired(folder: Path, lexicon: StoredLexicon) -> pa.Table | None:
    return None if lexicon.retired is None else _read(folder, RETIRED, lexicon.retired, lexicon)


def _read(folder: Path, name: str, checksum: int | None, lexicon: StoredLexicon) -> pa.Table:
    data = checked_bytes(folder, name, checksum, lexicon)
    try:
        file = pq.ParquetFile(pa.BufferReader(data), page_checksum_verification=True)
        return file.read(use_threads=False)
    except (OSError, pa.ArrowException) as error:
        fault = f"cannot be read: {error}"
        raise damaged_table(folder / f"{name}.parquet", fault, lexicon) from None
