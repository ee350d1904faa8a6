"""The lexicons, languages, parts of speech and tests that a store has, each with its count."""

import json
from collections.abc import Iterator, Sequence

import pyarrow as pa

from termgraph.derive.parts_of_speech import parts_of_speech
from termgraph.indexes.words.index import Mappings
from termgraph.tables.columns import Column, col
from termgraph.tables.graph import Graph, is_in, rows_of
from termgraph.text.languages import normalize_languages

# What a value is, the value, its meaning as JSON, and how often it is used.
_Row = tuple[str, str, str, int]
_TESTS = {"contexts": "context", "categories": "category", "values": "key"}


def of_lexicons(graph: Graph, mappings: Mappings, order: Sequence[str]) -> pa.Table:
    rows: list[_Row] = []
    for x in rows_of(graph["Lexicon"]):
        about = [order.index(x["name"]), x["format"], x.get("mapping")]
        rows.append(("lexicons", x["name"], json.dumps(about), 1))
        rows += _parts_of_speech(graph, x["name"], mappings)
    for kind, column in _TESTS.items():
        rows += ((kind, value, "null", n) for value, n in _counts(graph.column("Test", column)))
    return _table(rows)


def of_languages(tags: Column) -> pa.Table:
    found = ((tag, json.dumps(normalize_languages(tag)), n) for tag, n in _counts(tags) if tag)
    return _table([("languages", *row) for row in found])


def _parts_of_speech(graph: Graph, lexicon: str, mappings: Mappings) -> Iterator[_Row]:
    """Each part of speech that a lexicon uses, with all its names."""
    tables = {"Sense": graph.select("Sense", "lexicon", "pos"), "Category": graph["Category"]}
    own = {x: table.filter(is_in(col(table, "lexicon"), [lexicon])) for x, table in tables.items()}
    if counts := _counts(own["Sense"]["pos"]):
        known = parts_of_speech(graph.replacing(own), mappings[lexicon])
        for pos, count in counts:
            yield "parts of speech", pos, json.dumps([lexicon, known[pos].names]), count


def _counts(values: Column) -> list[tuple[str, int]]:
    return [(x["values"], x["counts"]) for x in values.drop_null().value_counts().to_pylist()]


def _table(rows: list[_Row]) -> pa.Table:
    columns = zip(*rows, strict=True) if rows else ([], [], [], [])
    return pa.table(list(map(list, columns)), names=["kind", "value", "meaning", "count"])
