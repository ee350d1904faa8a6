"""Tries a writing query on a copy of the index, and makes a change set of what it does."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import ladybug
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.changes.verify import derived_refusal
from termgraph.dialect.parser import CREATING, parse
from termgraph.dialect.tree import Label, Statement
from termgraph.errors import EditError, QueryError
from termgraph.indexes.cypher.database import execute, writing_to
from termgraph.indexes.cypher.index import CypherIndex
from termgraph.indexes.cypher.query import run
from termgraph.indexes.cypher.schema import TYPES
from termgraph.indexes.cypher.write_scope import WriteScope, write_scope
from termgraph.output.rows import Rows
from termgraph.schema.graph import EDGE_TYPES, LABELS, TABLES
from termgraph.schema.types import Property
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.diff import diff_table, differing_rows, keys_of
from termgraph.tables.graph import ENDS, Graph, column_type

# A statement that starts with one of these works on data. Any other could change the engine's
# schema or settings, which are not kept.
_DATA_STATEMENTS = ("MATCH", "OPTIONAL", "UNWIND", "WITH", "MERGE", "RETURN", "COPY")
_PROPERTY_TYPES = {prop.name: prop.type for table in TABLES.values() for prop in table.visible}


def dry_run(
    index: CypherIndex, copy: Path, query: str, parameters: Mapping[str, Any]
) -> tuple[Rows, ChangeSet]:
    """Run a query on a `copy` of the index. Returns its rows, and its changes to all lexicons."""
    statements = parse(query)
    for statement in statements:
        if not (statement.clauses or statement.tokens[0].key in _DATA_STATEMENTS):
            _refuse_unless_mistyped(statement)
    scope = write_scope(statements, parameters)
    with writing_to(copy) as connection, index.connect() as original:
        execute(connection, "CALL force_checkpoint_on_close=false")
        probes = _add_probe_columns(connection, scope)
        try:
            rows = run(connection, query, parameters, index.connect)
        except QueryError as error:
            if "violates schema" in str(error):
                _refuse_derived_edges(statements)
            raise
        for name, prop in probes:
            was_set = f"MATCH {_pattern(name)} WHERE x.`{prop}` IS NOT NULL RETURN 1 LIMIT 1"
            if execute(connection, was_set).has_next():
                raise EditError(f"{name} has no property {prop}, so it cannot be set there")
        graphs = None
        if scope.only_sets:
            graphs = _changed(_columns(original, scope), _columns(connection, scope))
        return rows, _changes(*(graphs or _tables(original, connection, scope)))


def _refuse_unless_mistyped(statement: Statement) -> None:
    """Refuse a statement that may change the schema. A mistyped CREATE gets the engine's error."""
    keys = [token.key for token in statement.tokens[:4]]
    if keys[0] != "CREATE" or (keys[1:2] != ["("] and keys[2:] != ["=", "("]):
        words = " ".join(token.text for token in statement.tokens[:2])
        raise EditError(
            f"a statement that starts with {words} cannot be kept: a write may "
            "create, set, merge and delete nodes and edges, and the graph model is fixed"
        )


def _refuse_derived_edges(statements: Iterable[Statement]) -> None:
    """Say what to create in place of a derived edge. Ladybug only says that it does not fit."""
    clauses = (x for y in statements for x in y.clauses if x.keyword in CREATING)
    for name in (x.name.upper() for clause in clauses for x in clause.find(Label)):
        if name in EDGE_TYPES and EDGE_TYPES[name].derived:
            raise derived_refusal(name) from None


def _tables(
    original: ladybug.Connection, edited: ladybug.Connection, scope: WriteScope
) -> tuple[Graph, Graph]:
    """Both versions of each table that may have changed. Ladybug keeps no list of its changes."""
    before, after = {}, {}
    for name, table in TABLES.items():
        count = f"MATCH {_pattern(name)} RETURN count(*)"
        [old], [new] = (execute(x, count).get_next() for x in (original, edited))
        if old != new or (new and scope.may_change_in_place(name)):
            before[name], after[name] = (_read(x, name, table.visible) for x in (original, edited))
    return Graph(before), Graph(after)


def _changes(before: Graph, after: Graph) -> ChangeSet:
    changes = ChangeSet()
    for name in (name for name in TABLES if name in before.tables or name in after.tables):
        if _repeats(name, after) > _repeats(name, before):
            what = "an id" if "id" in TABLES[name].by_name else "the same two nodes; use MERGE"
            error = EditError(f"two {name} edges cannot share {what}")
            raise derived_refusal(name) if TABLES[name].derived else error
        if found := diff_table(name, before, after, [prop.name for prop in TABLES[name].visible]):
            changes[name] = found
    return changes


def _repeats(name: str, graph: Graph) -> int:
    return len(graph[name]) - int(pc.count_distinct(keys_of(name, graph[name])).as_py())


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
        mask = differing_rows(table, after[name], table.schema.names)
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
