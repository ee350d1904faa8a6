"""Applies an edit to a Ladybug file, row by row."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from termgraph.derive.cross_lexicon import graph_for_queries
from termgraph.indexes.cypher.database import execute, writing_to
from termgraph.schema.graph import EDGE_TYPES, LABELS, TABLES
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.diff import diff_table
from termgraph.tables.graph import ENDS, Graph, Row

# Ladybug replays its log whenever the file is opened, and a checkpoint rewrites whole columns.
_LONGEST_LOG = 200_000

# A statement that returns one row, and its parameters.
Statement = tuple[str, dict[str, Any]]


def amendment(before: list[Graph], after: list[Graph]) -> list[Statement]:
    """Return the statements that turn the index of the one version into that of the other."""
    old, new = graph_for_queries(before), graph_for_queries(after)
    names = (name for name in TABLES if name in old.tables or name in new.tables)
    changes = ChangeSet(
        {x: diff_table(x, old, new, [p.name for p in TABLES[x].visible]) for x in names}
    )
    were, are = _labels(old), _labels(new)
    edges, nodes = ([x for x in changes if x in kind] for kind in (EDGE_TYPES, LABELS))
    found: list[Statement] = []
    # An edge that has changed is made anew, since its ends cannot be set.
    found += (_delete_edge(x, row, were) for x in edges for row, _ in changes[x].values() if row)
    for label in nodes:
        found += (_at_node(label, row, "DELETE n", {}) for row in changes[label].deleted)
    for label in nodes:
        found += _set_nodes(label, changes)
    found += (_create_edge(x, row, are) for x in edges for _, row in changes[x].values() if row)
    return found


def amend(statements: list[Statement], file: Path) -> None:
    """Raises RuntimeError, also if the index lacks a node or an edge that it should have."""
    with writing_to(file) as connection:
        execute(connection, "CALL force_checkpoint_on_close=false")
        execute(connection, "BEGIN TRANSACTION")
        for statement, given in statements:
            if execute(connection, f"{statement} RETURN 1", **given).get_num_tuples() != 1:
                raise RuntimeError(f"it does not have just one match for {given}")
        execute(connection, "COMMIT")
        if sum(x.stat().st_size for x in file.parent.iterdir() if x != file) > _LONGEST_LOG:
            execute(connection, "CHECKPOINT")


def _labels(graph: Graph) -> dict[str, str]:
    present = (label for label in LABELS if label in graph.tables)
    return {id_: label for label in present for id_ in graph[label]["id"].to_pylist()}


def _set_nodes(label: str, changes: ChangeSet) -> Iterator[Statement]:
    for row in changes[label].created:
        properties, given = _properties(label, row)
        yield f"CREATE (n:`{label}` {properties})", given
    for old, new in changes[label].changed:
        names = [x.name for x in TABLES[label].visible if old.get(x.name) != new.get(x.name)]
        sets = ", ".join(f"n.`{name}` = $new_{name}" for name in names)
        yield _at_node(label, new, f"SET {sets}", {f"new_{x}": new.get(x) for x in names})


def _at_node(label: str, row: Row, action: str, given: dict[str, Any]) -> Statement:
    return f"MATCH (n:`{label}` {{id: $id}}) {action}", {"id": row["id"], **given}


def _create_edge(name: str, edge: Row, labels: dict[str, str]) -> Statement:
    (a, b), (properties, given) = _ends(edge, labels), _properties(name, edge)
    statement = f"MATCH {a}, {b} CREATE (from_id)-[:`{name}` {properties}]->(to_id)"
    return statement, given | {end: edge[end] for end in ENDS}


def _delete_edge(name: str, edge: Row, labels: dict[str, str]) -> Statement:
    (a, b), own = _ends(edge, labels), " {id: $id}" if "id" in edge else ""
    given = {key: edge[key] for key in (*ENDS, "id") if key in edge}
    return f"MATCH {a}-[r:`{name}`{own}]->{b} DELETE r", given


def _ends(edge: Row, labels: dict[str, str]) -> list[str]:
    return [f"({end}:`{labels[edge[end]]}` {{id: ${end}}})" for end in ENDS]


def _properties(name: str, row: Row) -> tuple[str, dict[str, Any]]:
    """A position that is left out gets the default, which marks a row that a query has made."""
    names = [x.name for x in TABLES[name].visible if x.name in row or x.name == "position"]
    pairs = ", ".join(f"`{x}`: {f'$new_{x}' if x in row else 'NULL'}" for x in names)
    return f"{{{pairs}}}" if names else "", {f"new_{x}": row[x] for x in names if x in row}
