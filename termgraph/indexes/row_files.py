"""The row index on disk: a lexicon's tables in small Arrow batches, and their sorted keys.

Files are read a batch at a time. A memory map would be as quick, but Linux may then count
megabytes for each row that is read.
"""

import json
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import pyarrow as pa

from termgraph.tables.graph import ENDS, Graph
from termgraph.tables.language_counts import LanguageCounts, Written
from termgraph.tables.mentions import MENTIONING
from termgraph.tables.names import NAMED
from termgraph.tables.row_index import Batches, GraphRows, Keys, RowIndex, sorted_keys
from termgraph.tables.row_source import MENTION, NAME

_BATCH_ROWS = 1024
_BLOCK_KEYS = 1024
_KEY_BYTES = 8
_BATCHES_REMEMBERED, _BLOCKS_REMEMBERED = 128, 512


def write(folder: Path, graph: Graph) -> None:
    with ThreadPoolExecutor(1) as pool:
        tables = pool.submit(_write_tables, folder / "tables", graph)
        rows, keys = GraphRows(graph), _write_keys(folder / "keys", graph)
        contents = {"position": rows.last_position, "languages": list(rows.languages.items())}
        contents |= {"keys": keys, "tables": tables.result()}
    (folder / "contents.json").write_text(json.dumps(contents), "utf-8")


def _write_tables(path: Path, graph: Graph) -> dict[str, tuple[int, int]]:
    """Write one Arrow file after the other. Returns where each ends, and its number of rows."""
    found = {}
    with pa.OSFile(str(path), "wb") as raw, pa.BufferedOutputStream(raw, 1 << 20) as file:
        for name, table in graph.tables.items():
            table = table.unify_dictionaries()
            with pa.ipc.new_file(file, table.schema) as writer:
                for start in range(0, len(table), step := 256 * _BATCH_ROWS):
                    writer.write_table(table.slice(start, step).combine_chunks(), _BATCH_ROWS)
            found[name] = (file.tell(), len(table))
            file.write(bytes(-file.tell() % _KEY_BYTES))
    return found


def _write_keys(path: Path, graph: Graph) -> dict[str, tuple[int, int]]:
    """Write each column's keys, and then each block's first. Returns where, and how many."""
    found = {}
    with path.open("wb") as file:
        for name, table in graph.tables.items():
            columns = [column for column in ("id", *ENDS) if column in table.schema.names]
            for column in columns + [NAME] * (name in NAMED) + [MENTION] * (name in MENTIONING):
                keys = sorted_keys(graph, name, column)
                found[f"{name} {column}"] = (file.tell(), len(keys))
                file.writelines((keys.data, keys[::_BLOCK_KEYS].tobytes()))
    return found


class RowFiles(RowIndex):
    def __init__(self, folder: Path, whole: Callable[[], Graph]) -> None:
        """`whole` reads the numbered graph from the tables themselves."""
        self._contents: dict[str, Any] = json.loads((folder / "contents.json").read_bytes())
        self._whole = whole
        self._key_file, file = (pa.OSFile(str(folder / name)) for name in ("keys", "tables"))
        self._keys: dict[str, Keys] = {}
        super().__init__({x: _batches(file, *y) for x, y in self._contents["tables"].items()})

    def keys(self, name: str, column: str) -> Keys:
        if (key := f"{name} {column}") not in self._keys:
            start, count = self._contents["keys"].get(key, (0, 0))
            read = partial(_read_keys, self._key_file, start)

            def block(at: int) -> memoryview:
                return read(at * _BLOCK_KEYS, min(_BLOCK_KEYS, count - at * _BLOCK_KEYS))

            firsts = read(count, -(-count // _BLOCK_KEYS))
            self._keys[key] = Keys(firsts, lru_cache(_BLOCKS_REMEMBERED)(block))
        return self._keys[key]

    @property
    def last_position(self) -> int:
        return int(self._contents["position"])

    @property
    def languages(self) -> LanguageCounts:
        return Counter({Written(*key): count for key, count in self._contents["languages"]})

    def whole(self) -> Graph:
        return self._whole()


def _batches(file: pa.NativeFile, end: int, rows: int) -> Batches:
    options = pa.ipc.IpcReadOptions(use_threads=False)
    reader = pa.ipc.RecordBatchFileReader(file, footer_offset=end, options=options)
    starts = [*range(0, rows, _BATCH_ROWS), rows]
    return Batches(starts, lru_cache(_BATCHES_REMEMBERED)(reader.get_batch))


def _read_keys(file: pa.NativeFile, start: int, first: int, count: int) -> memoryview:
    return memoryview(file.read_at(count * _KEY_BYTES, start + first * _KEY_BYTES)).cast("Q")
