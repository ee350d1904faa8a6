"""Builds the word index from the graph, by whole columns."""

import json
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from queue import SimpleQueue
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.places import Places
from termgraph.graph.columns import NULL, mapped, places_in, text
from termgraph.graph.languages import standard
from termgraph.graph.model import TABLES as ALL_TABLES
from termgraph.graph.tables import ENDS, Graph, among, rows_of, strings, with_column
from termgraph.mapping import Mapping, mapping_for
from termgraph.questions.index import FILES, Node, WordIndex, connections
from termgraph.questions.index.items import first_meanings, items, names
from termgraph.questions.index.writing import write
from termgraph.standings import standings

_EDGES = (
    *("HAS_FORM", "HAS_TEXT", "HAS_TRAIT", "HAS_TRANSFER", "RELATES", "IN_SECTION"),
    *("IN_CATEGORY", "SUBCATEGORY_OF", "BROADER", "PART_OF"),
)
_UNUSED = (
    *("Extra", "HAS_EXTRA", "Annotation", "HAS_ANNOTATION", "Construct", "CHILD", "DEPENDS_ON"),
    *("INSTANCE_OF", "SYNONYM", "ANTONYM", "TRANSLATES_TO"),
)
# `Places` has all that is needed of these.
_PLACED = ("Entry", "Concept", "DENOTES", "IN_CATEGORY", "BROADER", "PART_OF")
TABLES = tuple(name for name in ALL_TABLES if name not in _UNUSED)
_COLUMNS = ("lemma", "name", "lang", "pos", "subject", "reading", "scheme", "source_id")
# The columns that hold nodes' numbers, which go on from the last when an index is added to.
_NUMBERS = {"n", "entry", "concept", "unit", "own_concept", "section", "owner", "origin"}


def build(folder: Path, read: Callable[[], Graph], start: Path | None) -> None:
    """`start` is an index to add to a copy of. `SAME_AS` may not join its lexicons to these.

    Nothing else holds on to the graph that `read` gives, so its tables are freed as they are used.
    """
    first = 0
    if start:
        with closing(WordIndex(start)) as earlier:
            first = earlier.node_count()
    queues: dict[str, SimpleQueue[Any]] = {file: SimpleQueue() for file in FILES}
    # SQLite takes in one table while the next is worked out.
    with ThreadPoolExecutor(len(FILES)) as pool:
        writers = [
            pool.submit(write, folder / file, start and start / file, iter(queue.get, None))
            for file, queue in queues.items()
        ]
        try:
            for name, table in _tables(read()):
                for column in _NUMBERS.intersection(table.column_names) if first else ():
                    table = with_column(table, column, pc.add(table[column], first))
                next(queues[file] for file in FILES if name in FILES[file]).put((name, table))
        finally:
            for queue in queues.values():
                queue.put(None)
        for writer in writers:
            writer.result()


def _tables(graph: Graph) -> Iterator[tuple[str, pa.Table]]:
    sources = {
        row["name"]: (row["format"], row.get("mapping")) for row in rows_of(graph["Lexicon"])
    }
    mappings = {name: mapping_for(*source) for name, source in sources.items()}
    # Memory peaks while the places are worked out, so what no answer needs goes first.
    graph = graph.replacing({"RELATES": graph.select("RELATES", *ENDS, "type")})
    graph = graph.without(["spelling", "layout", "group_layout"])
    places = Places(graph, _EDGES, *_COLUMNS)
    tables = {name: table for name, table in graph.tables.items() if name not in _PLACED}
    graph = Graph(tables | {"RELATES": graph.select("RELATES", "type")})
    del tables
    all_items = items(graph, places, mappings.values())
    yield "items", all_items
    graph = _with_only_categories_texts(graph)
    nodes = _nodes(graph, places, all_items, mappings)
    graph = graph.replacing({"Sense": graph.select("Sense", "pos")})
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


def _with_only_categories_texts(graph: Graph) -> Graph:
    """Their labels give relations their roles. The others are the bulk of a graph's memory."""
    edges = graph["HAS_TEXT"].filter(among(graph["HAS_TEXT"]["from_id"], graph["Category"]["id"]))
    texts = graph["Text"].filter(among(graph["Text"]["id"], edges["to_id"]))
    return graph.replacing({"HAS_TEXT": edges, "Text": texts})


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
    meanings = all_items["value"].take(first_meanings(all_items, owners))
    columns = {name: text(nodes, name) for name in Node._fields} | {
        "n": places.numbers,
        "kind": pc.ascii_lower(nodes["label"]),
        "lemma": pc.coalesce(lemmas, text(nodes, "name")),
        "lang": langs,
        "tag": pc.fill_null(mapped(langs, standard), ""),
        "standing": strings(marked.values()).take(places_in(nodes["id"], strings(marked))),
        "meaning": pc.if_else(is_category, text(nodes, "scheme"), meanings),
        "entry": pc.if_else(pc.equal(places.entries, places.numbers), None, places.entries),
        "concept": places.meanings,
        "unit": places.units,
        "own_concept": places.concepts,
        "section": sections,
    }
    return pa.table(columns)


def _headed(value: str, table: pa.Table) -> pa.Table:
    return table.add_column(0, "heading", pa.repeat(value, len(table)))
