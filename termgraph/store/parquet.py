"""One lexicon's tables on disk: a folder with a Parquet file for each label and edge type."""

from collections.abc import Iterable
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from termgraph.errors import StoreError
from termgraph.files import sync
from termgraph.graph.tables import Graph


def write_tables(folder: Path, graph: Graph) -> None:
    folder.mkdir(parents=True)
    for name, table in graph.tables.items():
        path = folder / f"{name}.parquet"
        with path.open("wb") as file:
            pq.write_table(table, file, compression="zstd", write_page_checksum=True)
        sync(path)
    sync(folder)
    sync(folder.parent)


def read_tables(folder: Path, names: Iterable[str]) -> Graph:
    return Graph({name: _read(folder / f"{name}.parquet") for name in names})


def _read(path: Path) -> pa.Table:
    try:
        with path.open("rb") as file:
            return pq.ParquetFile(file, page_checksum_verification=True).read(use_threads=False)
    except FileNotFoundError:
        raise StoreError(f"the table {path} is missing") from None
    except (OSError, pa.ArrowException) as error:
        raise StoreError(f"the table {path} cannot be read: {error}") from None
