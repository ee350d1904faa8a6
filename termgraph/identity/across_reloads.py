"""Keeps ids when a file is loaded again, since an id is a published IRI.

    outline.py     what each node can be recognised by
    matching.py    which node of the earlier version each node is
    similarity.py  the last resort of that: nodes whose words are much the same

A reader gives ids by name and by place. Here they are exchanged for the ids that the nodes had.
The outlines of the nodes that are gone are kept as `retired`, so that no other node gets their ids.
"""

from collections.abc import Iterable
from itertools import count

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.identity.matching import match
from termgraph.identity.outline import outline
from termgraph.schema.graph import TABLES
from termgraph.tables.columns import Column, index_in
from termgraph.tables.graph import ENDS, Graph, concatenate, excluding, is_in, strings, with_column

_ID_COLUMNS = ("id", "group_id", *ENDS)


def with_earlier_ids(
    graph: Graph, live: pa.Table, retired: pa.Table | None, *, is_same_file: bool
) -> tuple[Graph, pa.Table]:
    """The graph with the ids of its earlier version, and the nodes that are then retired.

    `live` is the outline of the earlier version. If any id changes, the result has nothing derived.
    If none does, it is the same object.
    """
    new = outline(graph)
    pa.default_memory_pool().release_unused()
    old = with_later_outline(retired, live)
    matches = match(old, len(live), new, is_same_file=is_same_file)
    pa.default_memory_pool().release_unused()
    ids = strings(old["id"].take(matches))
    is_new = pc.is_null(ids)
    unused = _unused(strings(new["id"].filter(is_new)), old["id"], new["id"])
    ids = pc.replace_with_mask(ids, is_new, unused)
    is_moved = pc.not_equal(ids, new["id"])
    if pc.any(is_moved).as_py():
        graph = _renamed(graph, new["id"].filter(is_moved), ids.filter(is_moved))
    return graph, excluding(old, "id", ids)


def with_retired(retired: pa.Table | None, gone: Iterable[Graph], kept: Graph) -> pa.Table | None:
    """`retired`, and with it the nodes of the `gone` versions that the `kept` version lacks."""
    for version in gone:
        changed = (x for x, table in version.tables.items() if table is not kept.tables.get(x))
        named = (x for x in changed if "id" in version[x].schema.names and not TABLES[x].derived)
        lost = [excluding(version.select(x, "id"), "id", kept.column(x, "id")) for x in named]
        if any(map(len, lost)):
            ids = concatenate([kept.nodes().select(["id"]), kept.select("RELATES", "id")])["id"]
            only = strings(excluding(concatenate(lost), "id", ids)["id"])
            retired = with_later_outline(retired, outline(version, only))
    return retired


def with_later_outline(older: pa.Table | None, newer: pa.Table | None) -> pa.Table:
    """The rows of the newer outline, and then those of the older one that have other ids."""
    if older is None or newer is None:
        return newer if older is None else older
    return concatenate([newer, excluding(older, "id", newer["id"])])


def _unused(wanted: pa.Array, old: Column, new: Column) -> pa.Array:
    """Each id, with `~2`, `~3` and so on after it if an earlier node has had it."""
    ids, is_taken, numbers = wanted, is_in(wanted, old), count(2)
    while pc.any(is_taken).as_py():
        others = pc.binary_join_element_wise(wanted.filter(is_taken), str(next(numbers)), "~")
        ids = pc.replace_with_mask(ids, is_taken, others)
        is_still_taken = pc.or_(is_in(others, old), is_in(others, new))
        is_taken = pc.replace_with_mask(is_taken, is_taken, is_still_taken)
    return ids


def _renamed(graph: Graph, old: Column, new: Column) -> Graph:
    # `derive` makes the other derived tables again. Only PML's reader can make this one.
    graph = graph.stated().replacing({"DEPENDS_ON": graph["DEPENDS_ON"]})
    tables = dict(graph.tables)
    for name, table in graph.tables.items():
        for column in (x for x in _ID_COLUMNS if x in table.schema.names):
            ids = pc.coalesce(new.take(index_in(table[column], old)), table[column])
            tables[name] = with_column(tables[name], column, ids)
    return Graph(tables)
