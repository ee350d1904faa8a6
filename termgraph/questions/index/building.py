"""Builds the word index from the graph, by whole columns."""

import json
import shutil
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import adbc_driver_sqlite
import pyarrow as pa
import pyarrow.compute as pc
from adbc_driver_manager import AdbcConnection, AdbcStatement, Error

from termgraph.derive.places import Places
from termgraph.errors import StoreError
from termgraph.graph.columns import NULL, mapped, places_in, text
from termgraph.graph.languages import standard
from termgraph.graph.model import TABLES as ALL_TABLES
from termgraph.graph.tables import Graph, rows_of, strings, with_column
from termgraph.mapping import Mapping, mapping_for
from termgraph.questions.index import INDEXES, SCHEMA, Node, connections
from termgraph.questions.index.items import first_meanings, items, names
from termgraph.standings import standings

_EDGES = (
    *("HAS_FORM", "HAS_TEXT", "HAS_TRAIT", "HAS_TRANSFER", "RELATES", "IN_SECTION"),
    *("IN_CATEGORY", "SUBCATEGORY_OF", "BROADER", "PART_OF"),
)
_UNUSED = ("Extra", "HAS_EXTRA", "Annotation", "HAS_ANNOTATION", "Construct", "CHILD", "DEPENDS_ON")
TABLES = tuple(name for name in ALL_TABLES if name not in _UNUSED)
_COLUMNS = ("lemma", "name", "lang", "pos", "subject", "reading", "scheme", "source_id")
# The columns that hold nodes' numbers, which go on from the last when an index is added to.
_NUMBERS = ("n", "entry", "concept", "unit", "own_concept", "section", "owner", "origin")


def build(file: Path, graph: Graph, start: Path | None) -> None:
    """`start` is an index to add to a copy of. `SAME_AS` may not join its lexicons to these."""
    if start:
        shutil.copyfile(start, file)
    try:
        with (
            adbc_driver_sqlite.connect(file.as_uri()) as database,
            AdbcConnection(database) as connection,
            # SQLite takes in one table while the next is worked out.
            ThreadPoolExecutor(1) as writer,
        ):
            # The file is used only once it is whole, so it needs no journal.
            setup = ("PRAGMA journal_mode = OFF", "PRAGMA synchronous = OFF", "BEGIN")
            for statement in (*setup, *(() if start else SCHEMA)):
                _execute(connection, statement)
            first = _node_count(connection)
            pending: list[Future[None]] = [
                writer.submit(_insert, connection, name, table, first)
                for name, table in _tables(graph)
            ]
            for future in pending:
                future.result()
            _execute(connection, "COMMIT")
    except Error as error:
        raise StoreError(f"the word index cannot be built: {error}") from None


def _tables(graph: Graph) -> Iterator[tuple[str, pa.Table]]:
    sources = {
        row["name"]: (row["format"], row.get("mapping")) for row in rows_of(graph["Lexicon"])
    }
    mappings = {name: mapping_for(*source) for name, source in sources.items()}
    places = Places(graph, _EDGES, *_COLUMNS)
    all_items = items(graph, places, mappings.values())
    yield "items", all_items
    nodes = _nodes(graph, places, all_items, mappings)
    yield "nodes", nodes
    found = names(nodes, all_items)
    del nodes, all_items
    yield "names", connections.ordered(found.select(["key", "n", "value", "kind", "tag"]), "key")
    languages = filter(None, found["lang"].unique().to_pylist())
    yield "links", connections.links(graph, places, mappings)
    yield "transfers", connections.transfers(graph, places, mappings)
    for hierarchy, down, up in connections.steps(places):
        yield "steps", _headed(f"{hierarchy} down", down)
        yield "steps", _headed(f"{hierarchy} up", up)
        yield "tops", _headed(hierarchy, connections.tops(places, hierarchy, up))

    def distinct(label: str, column: str) -> list[str]:
        return list(graph.column(label, column).unique().drop_null().to_pylist())

    vocabulary = {
        "lexicons": sources,
        "languages": {lang: standard(lang) for lang in languages},
        "parts of speech": distinct("Sense", "pos"),
        "contexts": distinct("Test", "context"),
        "categories": distinct("Test", "category"),
        "values": distinct("Test", "key"),
    }
    yield "vocabulary", pa.table({"json": [json.dumps(vocabulary)]})


def _nodes(
    graph: Graph, places: Places, all_items: pa.Table, mappings: dict[str, Mapping]
) -> pa.Table:
    nodes = places.nodes
    marked = {
        k: v for x, mapping in mappings.items() for k, v in standings(graph, x, mapping).items()
    }
    is_sense, is_category = (pc.equal(nodes["label"], x) for x in ("Sense", "Category"))
    is_word = pc.or_(is_sense, pc.equal(nodes["label"], "Entry"))
    lemmas, langs = (pc.if_else(is_word, text(nodes, name), NULL) for name in ("lemma", "lang"))
    sections = places.across(places.edges("IN_SECTION"))
    owners = [places.numbers, places.entries, sections, places.concepts]
    columns = {name: text(nodes, name) for name in Node._fields} | {
        "n": places.numbers,
        "kind": pc.ascii_lower(nodes["label"]),
        "lemma": pc.coalesce(lemmas, text(nodes, "name")),
        "lang": langs,
        "tag": pc.fill_null(mapped(langs, standard), ""),
        "standing": strings(marked.values()).take(places_in(nodes["id"], strings(marked))),
        "meaning": pc.if_else(
            is_category, text(nodes, "scheme"), first_meanings(all_items, owners)
        ),
        "entry": pc.if_else(pc.equal(places.entries, places.numbers), None, places.entries),
        "concept": places.meanings,
        "unit": places.units,
        "own_concept": places.concepts,
        "section": sections,
    }
    return pa.table(columns)


def _headed(value: str, table: pa.Table) -> pa.Table:
    return table.add_column(0, "heading", pa.repeat(value, len(table)))


def _insert(connection: AdbcConnection, name: str, table: pa.Table, first: int) -> None:
    for column in set(_NUMBERS).intersection(table.column_names) if first else ():
        table = with_column(table, column, pc.add(table[column], first))
    if len(table):
        holes = ("NULL" if x.null_count == len(x) else "?" for x in table.columns)
        given = [at for at, column in enumerate(table.columns) if column.null_count < len(column)]
        statement = f"INSERT OR IGNORE INTO {name} VALUES ({', '.join(holes)})"
        _execute(connection, statement, table.select(given))
    for column in INDEXES.get(name, ()):
        index = f"{name}_{column} ON {name} ({column}) WHERE {column} IS NOT NULL"
        _execute(connection, f"CREATE INDEX IF NOT EXISTS {index}")


def _execute(connection: AdbcConnection, sql: str, rows: pa.Table | None = None) -> None:
    with AdbcStatement(connection) as statement:
        statement.set_sql_query(sql)
        if rows is not None:
            statement.bind_stream(pa.Table.from_batches(filter(len, rows.to_batches())))
        statement.execute_update()


def _node_count(connection: AdbcConnection) -> int:
    with AdbcStatement(connection) as statement:
        statement.set_sql_query("SELECT coalesce(max(n) + 1, 0) FROM nodes")
        return int(pa.table(statement.execute_query()[0])[0][0].as_py())
