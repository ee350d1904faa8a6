"""Builds the word index from the graph, by whole columns."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive import sense_numbers
from termgraph.derive.node_numbers import NUMBERED_LABELS, NodeNumbers
from termgraph.indexes.words import links, vocabulary
from termgraph.indexes.words.index import FILES, IndexedNode, Mappings
from termgraph.indexes.words.names import key_lists, names
from termgraph.indexes.words.sqlite_files import write
from termgraph.indexes.words.texts import first_meanings, items
from termgraph.schema.graph import TABLES as ALL_TABLES
from termgraph.schema.mapping import mapping_for
from termgraph.tables.columns import NULL, Column, blank_to_null, col, index_in, mapped
from termgraph.tables.graph import (
    ENDS,
    SERIAL,
    Graph,
    is_in,
    rows_of,
    strings,
    with_column,
    without_columns,
)
from termgraph.text.languages import normalize_language, normalize_languages

_EDGES = (
    *("HAS_FORM", "HAS_TEXT", "HAS_TRAIT", "HAS_TRANSFER", "RELATES", "IN_SECTION"),
    *("HAS_MEDIA", "HAS_SUBSENSE"),
    *("IN_CATEGORY", "SUBCATEGORY_OF", "BROADER", "PART_OF"),
)
_UNUSED = (
    *("Extra", "HAS_EXTRA", "Annotation", "HAS_ANNOTATION", "Construct", "CHILD", "DEPENDS_ON"),
    *("INSTANCE_OF", "SYNONYM", "ANTONYM", "TRANSLATES_TO"),
)
# `NodeNumbers` has all that is needed of these.
_NUMBERED = ("Entry", "Concept", "DENOTES", "IN_CATEGORY", "BROADER", "PART_OF")
TABLES = tuple(name for name in ALL_TABLES if name not in _UNUSED)
_COLUMNS = (
    *("lemma", "name", "pos", "subject", "reading", "scheme", "source_id", "full_name"),
    *("locale", "term_status", "part_of_speech", "untranslatable", *sense_numbers.COLUMNS, SERIAL),
)
# The columns that hold rows of `NodeNumbers`, until `_with_lasting_numbers` replaces those.
_NUMBERS = {
    "nodes": ("n", "entry", "concept", "hierarchy_group", "own_concept", "section"),
    "items": ("owner",),
    "names": ("n",),
    "links": ("origin", "source", "n"),
    "transfers": ("origin", "n"),
    "steps": ("origin", "n"),
    "tops": ("place", "n"),
}
_SERIAL_BITS = 26


def build(
    folder: Path, read: Callable[[], Graph], lexicons: Sequence[str], start: Path | None
) -> None:
    """Build an index, or add to a copy of `start`, whose lexicons have no `SAME_AS` to these.

    Nothing else holds on to the graph that `read` gives, so its tables are freed as they are used.
    """
    queues: dict[str, SimpleQueue[Any]] = {file: SimpleQueue() for file in FILES}
    # SQLite takes in one table while the next is worked out.
    with ThreadPoolExecutor(len(FILES)) as pool:
        writers = [
            pool.submit(write, folder / file, start and start / file, iter(queue.get, None))
            for file, queue in queues.items()
        ]
        try:
            for name, table in index_tables(read(), lexicons):
                next(queues[file] for file in FILES if name in FILES[file]).put((name, table))
                del table
                pa.default_memory_pool().release_unused()
        finally:
            for queue in queues.values():
                queue.put(None)
        for writer in writers:
            writer.result()


def index_tables(
    graph: Graph, lexicons: Sequence[str], *, is_excerpt: bool = False
) -> Iterator[tuple[str, pa.Table]]:
    """Yield the index's rows for a numbered graph. `lexicons` are all the store's, in order."""
    mappings = {
        x["name"]: mapping_for(x["format"], x.get("mapping")) for x in rows_of(graph["Lexicon"])
    }
    # Memory peaks while the nodes are numbered, so what no answer needs goes first.
    graph = _with_only_stubs_source_ids(graph.without(["spelling", "layout", "group_layout"]))
    graph = _with_names_of_concepts(graph)
    graph = graph.replacing({"RELATES": links.relations(graph, mappings)})
    yield "vocabulary", vocabulary.of_lexicons(graph, mappings, lexicons)
    numbering = NodeNumbers(graph, _EDGES, *_COLUMNS)
    numbered = partial(_with_lasting_numbers, _lasting_numbers(numbering, lexicons))
    tables = {name: table for name, table in graph.tables.items() if name not in _NUMBERED}
    for name, known in (("RELATES", ENDS), ("Sense", _COLUMNS)):
        tables[name] = graph[name].select([x for x in graph[name].schema.names if x not in known])
    graph = Graph(tables).without([SERIAL])
    del tables

    all_items = items(graph, numbering, mappings)
    yield numbered("items", all_items)
    graph = _with_only_categories_texts(graph)
    nodes = _nodes(numbering, all_items, mappings)
    graph = graph.replacing({"Sense": Graph()["Sense"]})
    yield numbered("nodes", nodes)
    found = names(nodes, all_items, mappings)
    yield "vocabulary", vocabulary.of_languages(nodes["lang"])
    del nodes, all_items
    columns = ["key", "n", "value", "kind", "tag", "basis"]
    yield numbered("names", links.ordered(found.select(columns), "key"))
    yield "vocabulary", vocabulary.of_languages(found["lang"])
    if not is_excerpt:
        yield "key_lists", key_lists(found["key"])
    del found

    yield numbered("links", links.links(graph, numbering, mappings))
    if "Transfer" in graph.tables:
        yield numbered("transfers", links.transfers(graph, numbering, mappings))
    for hierarchy, down, up in links.steps(numbering):
        for walk, steps in ((f"{hierarchy} down", down), (f"{hierarchy} up", up)):
            yield numbered(
                "steps", _headed(walk, steps.append_column("count", pa.repeat(1, len(steps))))
            )
        if not is_excerpt:
            yield numbered("tops", _headed(hierarchy, links.tops(numbering, hierarchy, up)))


def _lasting_numbers(numbering: NodeNumbers, lexicons: Sequence[str]) -> pa.Array:
    """For each node, a number in the same order that an edit of other nodes does not change."""
    nodes = numbering.nodes
    lexicon = np.asarray(index_in(nodes["lexicon"], strings(lexicons)))
    kind = (2 * lexicon + np.asarray(nodes["stub"])) * len(NUMBERED_LABELS) + np.asarray(
        nodes["rank"]
    )
    return pa.array(kind << _SERIAL_BITS | np.asarray(col(nodes, SERIAL), np.int64))


def _with_lasting_numbers(numbers: pa.Array, name: str, table: pa.Table) -> tuple[str, pa.Table]:
    for column in _NUMBERS[name]:
        table = with_column(table, column, numbers.take(table[column]))
    return name, table


def _with_only_stubs_source_ids(graph: Graph) -> Graph:
    for label in ("Entry", "Sense"):
        ids = pc.if_else(graph.column(label, "stub"), graph.column(label, "source_id"), NULL)
        graph = graph.replacing({label: with_column(graph[label], "source_id", ids)})
    return graph


def _with_names_of_concepts(graph: Graph) -> Graph:
    """Give each concept that has no term a `name`, which is its IRI or id in the file."""
    ids = (blank_to_null(graph.column("Concept", x)) for x in ("source_id", "universal_id", "id"))
    names = pc.if_else(pc.is_null(graph.column("Concept", "lemma")), pc.coalesce(*ids), NULL)
    concepts = with_column(without_columns(graph["Concept"], "source_id"), "name", names)
    return graph.replacing({"Concept": concepts})


def _with_only_categories_texts(graph: Graph) -> Graph:
    """Drop the texts, the bulk of a graph, but for the categories', which give relations roles."""
    edges = graph["HAS_TEXT"].filter(is_in(graph["HAS_TEXT"]["from_id"], graph["Category"]["id"]))
    texts = graph["Text"].filter(is_in(graph["Text"]["id"], edges["to_id"]))
    return graph.replacing({"HAS_TEXT": edges, "Text": texts})


def _nodes(numbering: NodeNumbers, all_items: pa.Table, mappings: Mappings) -> pa.Table:
    nodes = numbering.nodes
    # Numbering needs much memory for a moment, so it goes before the other columns exist.
    numbers = {
        "homograph": sense_numbers.homographs(numbering),
        "sense_number": sense_numbers.sense_numbers(numbering),
    }
    is_sense, is_category = (pc.equal(nodes["label"], x) for x in ("Sense", "Category"))
    is_word = pc.or_(is_sense, pc.equal(nodes["label"], "Entry"))
    lemmas, langs = (pc.if_else(is_word, col(nodes, name), NULL) for name in ("lemma", "lang"))
    by_id = (name for name, mapping in mappings.items() if mapping.shows_stubs_by_id)
    stub_ids = pc.if_else(is_in(nodes["lexicon"], by_id), col(nodes, "source_id"), NULL)
    sections = numbering.across(numbering.edges("IN_SECTION"))
    owners = [numbering.numbers, numbering.entries, sections, numbering.concepts]
    meanings = all_items["value"].take(first_meanings(all_items, owners))
    is_own_entry = pc.equal(numbering.entries, numbering.numbers)
    columns = {name: col(nodes, name) for name in IndexedNode._fields} | {
        "n": numbering.numbers,
        "kind": pc.ascii_lower(nodes["label"]),
        "lemma": pc.coalesce(lemmas, col(nodes, "name"), stub_ids),
        "lang": langs,
        "tag": pc.fill_null(mapped(langs, normalize_language), ""),
        "headword": pc.coalesce(*(col(nodes, x) for x in ("headword", "full_name", "name"))),
        "locale_tag": mapped(col(nodes, "locale"), normalize_languages),
        **numbers,
        "meaning": pc.if_else(is_category, col(nodes, "scheme"), meanings),
        "entry": pc.if_else(is_own_entry, None, numbering.entries),
        "concept": numbering.meanings,
        "hierarchy_group": numbering.hierarchy_groups,
        "own_concept": numbering.concepts,
        "section": sections,
        "names_concept": _names_its_concept(numbering),
    }
    return pa.table(columns)


def _names_its_concept(numbering: NodeNumbers) -> Column:
    nodes, concepts = numbering.nodes, numbering.concepts
    is_same_word = pc.equal(col(nodes, "headword"), col(nodes, "lemma").take(concepts))
    is_same_language = pc.equal(col(nodes, "lang"), col(nodes, "lang").take(concepts))
    return pc.if_else(pc.and_(is_same_word, is_same_language), 1, None)


def _headed(value: str, table: pa.Table) -> pa.Table:
    return table.add_column(0, "heading", pa.repeat(value, len(table)))
