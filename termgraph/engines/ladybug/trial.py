"""Tries a writing query on a copy of the index, and reads back the graph that it leaves."""

import re
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import ladybug
import pyarrow as pa

from termgraph.engines.ladybug.database import code_of, connect, execute, open_database, run
from termgraph.engines.ladybug.schema import TYPES
from termgraph.errors import EditError
from termgraph.graph.model import LABELS, TABLES
from termgraph.graph.tables import ENDS, Graph, column_type
from termgraph.rows import Rows

# A statement that starts with one of these works on data. Any other could change the engine's
# schema or settings, which are not kept.
_DATA_STATEMENT = re.compile(
    r"\s*(?:$|(?:MATCH|OPTIONAL|UNWIND|WITH|MERGE|RETURN|LOAD\s+(?:FROM|WITH)|COPY)\b"
    r"|CREATE\s*(?:\w+\s*=\s*)?\(|CALL\s+\w+\s*\()",
    re.IGNORECASE,
)
_ASSIGNED = re.compile(r"\.\s*`?(\w+)`?\s*=")
_PROPERTY_TYPES = {prop.name: prop.type for table in TABLES.values() for prop in table.visible}


def try_write(
    index: Path, scratch: Path, query: str, parameters: Mapping[str, Any]
) -> tuple[Rows, Graph]:
    """The query's result, and the visible properties of every node and edge after it."""
    code = code_of(query)
    for statement in code.split(";"):
        if not _DATA_STATEMENT.match(statement) and len(words := statement.split()) > 0:
            raise EditError(
                f"a statement that starts with {' '.join(words[:2])} cannot be kept: a write may "
                "create, set, merge and delete nodes and edges, and the graph model is fixed"
            )
    copy = scratch / index.name
    shutil.copyfile(index, copy)
    with open_database(copy, read_only=False) as database, connect(database) as connection:
        traps = _set_traps(connection, code)
        rows = run(connection, query, parameters)
        for name, prop in traps:
            sprung = f"MATCH {_pattern(name)} WHERE x.`{prop}` IS NOT NULL RETURN 1 LIMIT 1"
            if execute(connection, sprung).has_next():
                raise EditError(f"{name} has no property {prop}, so it cannot be set there")
        return rows, Graph({name: _read(connection, name) for name in TABLES})


def _set_traps(connection: ladybug.Connection, code: str) -> list[tuple[str, str]]:
    """In `MATCH (n) SET n.lemma = ...`, Ladybug silently skips the nodes that have no lemma.

    So each table is given the properties that the query may set, to see if it does.
    """
    _, *assignments = re.split(r"\bSET\b", code, maxsplit=1, flags=re.IGNORECASE)
    assigned = {name.lower() for text in assignments for name in _ASSIGNED.findall(text)}
    traps = [
        (name, prop)
        for prop in sorted(assigned & _PROPERTY_TYPES.keys())
        for name, table in TABLES.items()
        if prop not in table.by_name
    ]
    for name, prop in traps:
        execute(connection, f"ALTER TABLE `{name}` ADD `{prop}` {TYPES[_PROPERTY_TYPES[prop]]}")
    return traps


def _pattern(name: str) -> str:
    return f"(x:`{name}`)" if name in LABELS else f"(a)-[x:`{name}`]->(b)"


def _read(connection: ladybug.Connection, name: str) -> pa.Table:
    columns = {} if name in LABELS else dict(zip(ENDS, ("a.id", "b.id"), strict=True))
    columns |= {prop.name: f"x.`{prop.name}`" for prop in TABLES[name].visible}
    result = execute(connection, f"MATCH {_pattern(name)} RETURN {', '.join(columns.values())}")
    table = result.get_as_arrow(chunk_size=100_000).rename_columns(list(columns))
    return table.cast(pa.schema([(column, column_type(name, column)) for column in columns]))
