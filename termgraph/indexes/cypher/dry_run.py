"""Tries a writing query on a copy of the index, and reads back the graph that it leaves."""

import os
import re
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import ladybug
import pyarrow as pa

from termgraph.errors import EditError
from termgraph.indexes.cypher.database import execute, run, writing_to
from termgraph.indexes.cypher.query_text import code_of
from termgraph.indexes.cypher.schema import TYPES
from termgraph.indexes.cypher.write_scope import WriteScope, write_scope
from termgraph.output.rows import Rows
from termgraph.schema.graph import LABELS, TABLES
from termgraph.schema.types import Property
from termgraph.tables.diff import differing_rows
from termgraph.tables.graph import ENDS, Graph, column_type

# A statement that starts with one of these works on data. Any other could change the engine's
# schema or settings, which are not kept.
_DATA_STATEMENT = re.compile(
    r"\s*(?:$|(?:MATCH|OPTIONAL|UNWIND|WITH|MERGE|RETURN|LOAD\s+(?:FROM|WITH)|COPY)\b"
    r"|CREATE\s*(?:\w+\s*=\s*)?\(|CALL\s+\w+\s*\()",
    re.IGNORECASE,
)
_PROPERTY_TYPES = {prop.name: prop.type for table in TABLES.values() for prop in table.visible}


class Outcome(NamedTuple):
    rows: Rows
    before: Graph | None
    after: Graph
    """Every node and edge. But if there is a `before`, both have only what the query set."""


def dry_run(index: Path, scratch: Path, query: str, parameters: Mapping[str, Any]) -> Outcome:
    for statement in code_of(query).split(";"):
        if not _DATA_STATEMENT.match(statement) and len(words := statement.split()) > 0:
            raise EditError(
                f"a statement that starts with {' '.join(words[:2])} cannot be kept: a write may "
                "create, set, merge and delete nodes and edges, and the graph model is fixed"
            )
    copy, scope = scratch / index.name, write_scope(query)
    shutil.copyfile(index, copy)
    with writing_to(copy) as connection:
        execute(connection, "CALL force_checkpoint_on_close=false")
        before = _columns(connection, scope) if scope.only_sets else None
        probes = _add_probe_columns(connection, scope)
        rows = run(connection, query, parameters)
        for name, prop in probes:
            was_set = f"MATCH {_pattern(name)} WHERE x.`{prop}` IS NOT NULL RETURN 1 LIMIT 1"
            if execute(connection, was_set).has_next():
                raise EditError(f"{name} has no property {prop}, so it cannot be set there")
        if before and (changed := _changed(before, _columns(connection, scope))):
            return Outcome(rows, *changed)
        whole = {name: _read(connection, name, TABLES[name].visible) for name in TABLES}
        return Outcome(rows, None, Graph(whole))


def _columns(connection: ladybug.Connection, scope: WriteScope) -> Graph:
    """The properties that may be set, in the order in which Ladybug stores their rows."""
    connection.set_max_threads_for_exec(1)
    wanted = {*scope.properties, "id", "lexicon"}
    tables = {
        name: _read(connection, name, [p for p in TABLES[name].visible if p.name in wanted])
        for name in scope.tables
        if scope.properties & TABLES[name].by_name.keys()
    }
    connection.set_max_threads_for_exec(os.cpu_count() or 1)
    return Graph(tables)


def _changed(before: Graph, after: Graph) -> tuple[Graph, Graph] | None:
    """The rows that differ. None if one is an edge's, or is not where it was."""
    old, new = {}, {}
    for name, table in before.tables.items():
        if not table["id"].equals(after[name]["id"]):
            return None
        mask = differing_rows(table, after[name], table.column_names)
        old[name], new[name] = table.filter(mask), after[name].filter(mask)
    is_of_nodes = Graph(old).tables.keys() <= LABELS.keys()
    return (Graph(old), Graph(new)) if is_of_nodes else None


def _add_probe_columns(connection: ladybug.Connection, scope: WriteScope) -> list[tuple[str, str]]:
    """Give each table the properties that the query may set, to see whether it does.

    In `MATCH (n) SET n.lemma = ...`, Ladybug silently skips the nodes that have no lemma.
    """
    known = sorted(scope.properties & _PROPERTY_TYPES.keys())
    probes = [(x, prop) for prop in known for x in scope.tables if prop not in TABLES[x].by_name]
    for name, prop in probes:
        execute(connection, f"ALTER TABLE `{name}` ADD `{prop}` {TYPES[_PROPERTY_TYPES[prop]]}")
    return probes


def _pattern(name: str) -> str:
    return f"(x:`{name}`)" if name in LABELS else f"(a)-[x:`{name}`]->(b)"


def _read(connection: ladybug.Connection, name: str, properties: Iterable[Property]) -> pa.Table:
    columns = {} if name in LABELS else dict(zip(ENDS, ("a.id", "b.id"), strict=True))
    columns |= {prop.name: f"x.`{prop.name}`" for prop in properties}
    result = execute(connection, f"MATCH {_pattern(name)} RETURN {', '.join(columns.values())}")
    table = result.get_as_arrow(chunk_size=100_000).rename_columns(list(columns))
    return table.cast(pa.schema([(column, column_type(name, column)) for column in columns]))
