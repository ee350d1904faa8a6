"""How two versions of one table differ."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.schema.graph import EDGE_TYPES, TABLES
from termgraph.tables.graph import ENDS, Graph, Row, is_in, rows_of, strings


@dataclass(frozen=True)
class TableDiff:
    created: list[Row] = field(default_factory=list)
    deleted: list[Row] = field(default_factory=list)
    changed: list[tuple[Row, Row]] = field(default_factory=list)
    """Each row as it was, and as it is."""

    def __bool__(self) -> bool:
        return bool(self.created or self.deleted or self.changed)


def key_of(name: str, row: Row) -> str:
    """What tells a row from the others of its table: its id, or else its two ends."""
    return str(row["id"]) if "id" in TABLES[name].by_name else f"{row['from_id']} {row['to_id']}"


def keys_of(name: str, table: pa.Table) -> pa.ChunkedArray:
    if "id" not in TABLES[name].by_name:
        return pc.binary_join_element_wise(table["from_id"], table["to_id"], " ")
    return table["id"] if len(table) else pa.chunked_array([], pa.string())


def diff_table(name: str, old: Graph, new: Graph, properties: Iterable[str]) -> TableDiff:
    """Compare one table of two graphs, looking only at these properties and at edges' ends."""
    old_keys, new_keys = keys_of(name, old[name]), keys_of(name, new[name])
    places = pc.index_in(new_keys, value_set=strings(old_keys))
    kept = pc.is_valid(places)
    was, now = old[name].take(places.drop_null()), new[name].filter(kept)

    columns = [*(ENDS if name in EDGE_TYPES else ()), *properties]
    changed = differing_rows(was, now, columns)
    return TableDiff(
        created=rows_of(new[name].filter(pc.invert(kept))),
        deleted=rows_of(old[name].filter(pc.invert(is_in(old_keys, new_keys)))),
        changed=list(zip(rows_of(was.filter(changed)), rows_of(now.filter(changed)), strict=True)),
    )


def changed_values(name: str, old: Graph, new: Graph, most: int) -> dict[str, Row] | None:
    """The new visible values of each node, by id.

    None if over `most` have any, if an edge has, or if the rows are not the same, in one order.
    """
    was, now = old[name], new[name]
    if not keys_of(name, was).equals(keys_of(name, now)):
        return None
    columns = [*(ENDS if name in EDGE_TYPES else ()), *(p.name for p in TABLES[name].visible)]
    mask = differing_rows(was, now, columns)
    if (pc.sum(mask).as_py() or 0) > (0 if name in EDGE_TYPES else most):
        return None
    pairs = zip(rows_of(was.filter(mask)), rows_of(now.filter(mask)), strict=True)
    return {b["id"]: {x: b.get(x) for x in columns if a.get(x) != b.get(x)} for a, b in pairs}


def differing_rows(a: pa.Table, b: pa.Table, columns: Iterable[str]) -> pa.ChunkedArray:
    """A mask, for two tables with the same rows."""
    return reduce(pc.or_, (_differs(a, b, x) for x in columns), pa.repeat(False, len(a)))


def _differs(a: pa.Table, b: pa.Table, column: str) -> pa.ChunkedArray:
    present = [table[column] for table in (a, b) if column in table.column_names]
    if len(present) < 2:
        return pc.is_valid(present[0]) if present else pa.repeat(False, len(a))
    return pc.coalesce(pc.not_equal(*present), pc.xor(*map(pc.is_valid, present)))
