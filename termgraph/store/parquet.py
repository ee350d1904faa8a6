"""One lexicon's tables on disk: a folder with a Parquet file for each label and edge type."""

from collections.abc import Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from zlib import crc32

import pyarrow as pa
import pyarrow.parquet as pq

from termgraph.errors import StoreError
from termgraph.files import sync
from termgraph.graph.tables import Graph
from termgraph.store.manifest import StoredLexicon

_AT_ONCE = 2
# Most of the other columns have few values. In these, looking for repeats only costs time.
_UNREPEATED = ("id", "from_id", "to_id", "source_id", "group_id", "line", "value")


def write_tables(folder: Path, tables: Mapping[str, pa.Table | Path]) -> dict[str, int]:
    """Returns each file's checksum. A path is the file of a table that has not changed."""

    def write(name: str) -> int:
        table, path = tables[name], folder / f"{name}.parquet"
        data = table.read_bytes() if isinstance(table, Path) else _encoded(table)
        path.write_bytes(data)
        sync(path)
        return crc32(data)

    folder.mkdir(parents=True)
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        checksums = dict(zip(sorted(tables), pool.map(write, sorted(tables)), strict=True))
    sync(folder)
    sync(folder.parent)
    return checksums


def _encoded(table: pa.Table) -> pa.Buffer:
    output = pa.BufferOutputStream()
    repeated = [name for name in table.column_names if name not in _UNREPEATED]
    pq.write_table(
        table, output, compression="zstd", use_dictionary=repeated, write_page_checksum=True
    )
    return output.getvalue()


def read_tables(folder: Path, lexicon: StoredLexicon, only: Collection[str] | None) -> Graph:
    def read(name: str) -> pa.Table:
        path = folder / f"{name}.parquet"
        try:
            data = path.read_bytes()
            if lexicon.checksums and crc32(data) != lexicon.checksums[name]:
                raise OSError("its checksum is not the one that it was written with")
            file = pq.ParquetFile(pa.BufferReader(data), page_checksum_verification=True)
            return file.read(use_threads=False)
        except FileNotFoundError:
            fault = "is missing"
        except (OSError, pa.ArrowException) as error:
            fault = f"cannot be read: {getattr(error, 'strerror', None) or error}"
        raise StoreError(
            f"the table {path} {fault}; restore it from a backup, or load {lexicon.name!r} again"
        )

    names = [name for name in lexicon.tables if only is None or name in only]
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        return Graph(dict(zip(names, pool.map(read, names), strict=True)))
