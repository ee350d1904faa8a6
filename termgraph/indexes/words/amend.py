"""Applies an edit to the word index, as the difference between the rows of two excerpts."""

import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from termgraph.derive.cross_lexicon import whole_graph
from termgraph.errors import StoreError
from termgraph.indexes.words.build import index_tables
from termgraph.indexes.words.index import COUNTED, FILES, IndexedNode
from termgraph.indexes.words.sqlite_files import insertion, values_of
from termgraph.tables.graph import Graph

_Rows = list[tuple[Any, ...]]
# A statement, and the values for each time that it is run.
_Statement = tuple[str, _Rows]
# The columns that tell the rows of each table apart. They are its first ones.
_KEYS = {
    "names": ("key", "n", "value", "kind", "tag"),
    "links": ("origin", "source", "place"),
    "transfers": ("origin", "position"),
}
_ONE_PLACE = {"categories": "n", "kinds": "hierarchy_group", "parts": "hierarchy_group"}
# As `links.tops` has it, for one place. A category is its place's only node, and may be very large.
_TOP = """
INSERT INTO tops SELECT ?1, ?2, {node}
WHERE EXISTS (SELECT 1 FROM steps WHERE walk = ?1 || ' down' AND origin = ?2)
  AND NOT EXISTS (SELECT 1 FROM steps WHERE walk = ?1 || ' up' AND origin = ?2)
  AND {node} IS NOT NULL
"""
_FIRST_UPPER_NODE = """(
SELECT min(up.n) FROM steps AS down
CROSS JOIN nodes AS lower ON lower.n = down.n
CROSS JOIN steps AS up ON up.walk = ?1 || ' up' AND up.origin = lower.hierarchy_group
CROSS JOIN nodes AS upper ON upper.n = up.n AND upper.hierarchy_group = ?2
WHERE down.walk = ?1 || ' down' AND down.origin = ?2
)"""


def amendment(before: list[Graph], after: list[Graph], lexicons: Sequence[str]) -> list[_Statement]:
    """Return the statements that turn the index of the one version into that of the other."""
    old, new = (_rows(graphs, lexicons) for graphs in (before, after))
    statements = [*_nodes(old["nodes"], new["nodes"]), *_items(old["items"], new["items"])]
    for name, key in _KEYS.items():
        statements += _replaced(name, key, old[name], new[name])
    for name in COUNTED:
        statements += _recounted(name, old[name], new[name])
    statements += _tops(old, new)
    keys = {row[0] for row in new["names"]} - {row[0] for row in old["names"]}
    statements.append((insertion("key_lists", 2), [(len(key), key) for key in keys]))
    return [(statement, rows) for statement, rows in statements if rows]


def amend(statements: list[_Statement], folder: Path) -> None:
    first, second = (folder / name for name in FILES)
    try:
        with closing(sqlite3.connect(first, isolation_level=None)) as connection:
            connection.execute("ATTACH ? AS rest", [str(second)])
            # The index has no manifest until it is whole again, so it needs no journal.
            for setting in (
                "journal_mode = OFF",
                "main.synchronous = OFF",
                "rest.synchronous = OFF",
            ):
                connection.execute(f"PRAGMA {setting}")
            connection.execute("BEGIN")
            for statement, rows in statements:
                connection.executemany(statement, rows)
            connection.execute("COMMIT")
    except sqlite3.Error as error:
        raise StoreError(f"the word index cannot be amended: {error}") from None


def _rows(graphs: list[Graph], lexicons: Sequence[str]) -> defaultdict[str, _Rows]:
    found: defaultdict[str, _Rows] = defaultdict(list)
    for name, table in index_tables(whole_graph(graphs), lexicons, is_excerpt=True):
        found[name] += values_of(table)
    return found


def _tops(old: dict[str, _Rows], new: dict[str, _Rows]) -> Iterator[_Statement]:
    """Look again at each place that a changed step leads from or up to, or that a node has left."""
    steps = {*old["steps"]} ^ {*new["steps"]}
    uppers = {n for walk, _, n, _ in steps if walk.endswith("up")}
    for hierarchy, place in _ONE_PLACE.items():
        at = IndexedNode._fields.index(place)
        was, now = ({row[0]: row[at] for row in rows["nodes"]} for rows in (old, new))
        moved = uppers | {n for n in was.keys() & now.keys() if was[n] != now[n]}
        places = {origin for walk, origin, *_ in steps if walk.startswith(hierarchy)}
        places.update(x[n] for x in (was, now) for n in moved if n in x)
        rows: _Rows = [(hierarchy, x) for x in places]
        yield "DELETE FROM tops WHERE hierarchy = ? AND place = ?", rows
        yield _TOP.format(node="?2" if place == "n" else _FIRST_UPPER_NODE), rows


def _nodes(old: _Rows, new: _Rows) -> Iterator[_Statement]:
    """Set only what differs: an excerpt may be wrong about a node's other columns."""
    was, now = ({row[0]: row for row in rows} for rows in (old, new))
    yield "DELETE FROM nodes WHERE n = ?", [(n,) for n in was.keys() - now.keys()]
    yield insertion("nodes", len(IndexedNode._fields)), [now[n] for n in now.keys() - was.keys()]
    pairs = [(was[n], now[n]) for n in was.keys() & now.keys() if was[n] != now[n]]
    for at, column in enumerate(IndexedNode._fields):
        values = [(b[at], b[0]) for a, b in pairs if a[at] != b[at]]
        yield f"UPDATE nodes SET {column} = ? WHERE n = ?", values


def _items(old: _Rows, new: _Rows) -> Iterator[_Statement]:
    """An owner's items are in the order of their rows, so they are replaced together."""
    was, now = defaultdict[int, _Rows](list), defaultdict[int, _Rows](list)
    for by_owner, rows in ((was, old), (now, new)):
        for row in rows:
            by_owner[row[0]].append(row)
    owners = [owner for owner in was.keys() | now.keys() if was[owner] != now[owner]]
    yield "DELETE FROM items WHERE owner = ?", [(owner,) for owner in owners]
    if rows := [row for owner in owners for row in now[owner]]:
        yield insertion("items", len(rows[0])), rows


def _replaced(name: str, key: tuple[str, ...], old: _Rows, new: _Rows) -> Iterator[_Statement]:
    # Of the rows with one key, the index has the first.
    was, now = ({row[: len(key)]: row for row in reversed(rows)} for rows in (old, new))
    condition = " AND ".join(f"{column} = ?" for column in key)
    yield f"DELETE FROM {name} WHERE {condition}", [x for x in was if was[x] != now.get(x)]
    if rows := [row for x, row in now.items() if row != was.get(x)]:
        yield insertion(name, len(rows[0])), rows


def _recounted(name: str, old: _Rows, new: _Rows) -> Iterator[_Statement]:
    counts: Counter[tuple[Any, ...]] = Counter()
    for sign, rows in ((-1, old), (1, new)):
        for *key, count in rows:
            counts[tuple(key)] += sign * count
    condition = " AND ".join(f"{column} = ?" for column in COUNTED[name])
    yield insertion(name, len(COUNTED[name]) + 1), [(*x, n) for x, n in counts.items() if n]
    yield (
        f"DELETE FROM {name} WHERE {condition} AND count <= 0",
        [x for x in counts if counts[x] < 0],
    )
