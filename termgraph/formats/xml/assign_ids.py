"""Gives ids to the nodes of flattened tables."""

from collections.abc import Iterable

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.identity.new_ids import Ids
from termgraph.tables.columns import Column, col
from termgraph.tables.graph import concatenate, strings


def ids_by_number(tables: Iterable[pa.Table], ids: Ids) -> pa.Array:
    """Return each node's id, at its `n`. A node has an `id`, or a `step` from its parent."""
    tables = list(tables)
    size = max(pc.max(table["n"]).as_py() or 0 for table in tables) + 1
    found, unnamed = pa.nulls(size, pa.string()), []
    for table in tables:
        has_id = pc.is_valid(col(table, "id"))
        if "id" in table.column_names:
            found = _with(found, table["n"].filter(has_id), table["id"].drop_null())
        if "step" in table.column_names:
            columns = {name: col(table, name) for name in ("n", "parent_n", "step", "keep_id")}
            unnamed.append(pa.table(columns).filter(pc.invert(has_id)))
    waiting = concatenate(unnamed or [pa.table({})])
    while len(waiting):
        wanted = pc.binary_join_element_wise(found.take(waiting["parent_n"]), waiting["step"], "")
        is_ready = pc.is_valid(wanted)
        level = ids.all_children(wanted.drop_null(), waiting["keep_id"].filter(is_ready))
        found = _with(found, waiting["n"].filter(is_ready), level)
        waiting = waiting.filter(pc.invert(is_ready))
    return found


def _with(found: pa.Array, numbers: Column, values: Column) -> pa.Array:
    if not len(numbers):
        return found
    places = pc.inverse_permutation(strings(numbers), max_index=len(found) - 1)
    return pc.coalesce(strings(values).take(places), found)
