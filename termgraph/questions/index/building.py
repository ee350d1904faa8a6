"""Builds the word index from the graph."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import pyarrow.compute as pc

from termgraph.derive.data_categories import values_of
from termgraph.derive.standings import standings
from termgraph.graph.keys import folded, tidy
from termgraph.graph.languages import standard
from termgraph.graph.subtrees import Tree, subtrees
from termgraph.graph.tables import Graph, Row, among, rows_of
from termgraph.mapping import mapping_for
from termgraph.questions.index import SCHEMA, Node
from termgraph.questions.index.articles import Articles, data_categories, names_in, position
from termgraph.questions.index.places import Places

_BATCH = 5_000
_UNUSED = ("RELATES", "HAS_EXTRA", "HAS_ANNOTATION", "HAS_MEDIA")
_SENSE_EDGES = ("HAS_SENSE", "HAS_SUBSENSE")
_DETAILS = ("subject", "reading", "status", "community", "community_url")
_to_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


def build(path: Path, graph: Graph) -> None:
    with closing(sqlite3.connect(path)) as connection:
        # The file gets its name only once it is whole.
        connection.executescript(f"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; {SCHEMA}")
        _Builder(connection, graph).fill()
        connection.execute("CREATE INDEX concepts ON nodes (concept) WHERE concept IS NOT NULL")
        connection.commit()


class _Builder:
    def __init__(self, connection: sqlite3.Connection, graph: Graph) -> None:
        self._connection = connection
        self._graph = graph
        lexicons = rows_of(graph["Lexicon"])
        self._lexicons = {row["name"]: (row["format"], row.get("mapping")) for row in lexicons}
        self._mappings = {name: mapping_for(*source) for name, source in self._lexicons.items()}
        self._standings = {
            id_: standing
            for name, mapping in self._mappings.items()
            for id_, standing in standings(graph, name, mapping).items()
        }
        self._places = Places(graph, self._standings)
        self._around = _concepts_and_sections(graph)
        self._articles = Articles(graph, self._places, self._mappings)
        self._pending: dict[str, list[Any]] = {"nodes": [], "articles": [], "names": []}
        self._languages: set[str | None] = set()

    def fill(self) -> None:
        graph = self._graph
        for entry in subtrees(graph, "Entry", graph["Entry"], _UNUSED):
            if entry.row["id"] in self._places.numbers:
                senses = list(_senses(entry))
                self._add_word(entry, entry, has_article=not senses)
                for sense in senses:
                    self._add_word(sense, entry, has_article=True)
        owned = pc.or_(*(among(graph["Sense"]["id"], graph[e]["to_id"]) for e in _SENSE_EDGES))
        for stub in rows_of(graph["Sense"].filter(pc.invert(owned))):
            self._add_word(Tree("Sense", stub), Tree("Sense", stub), has_article=False)
        for concept in graph.where("Concept", "id", self._places.nameless):
            self._add_word(Tree("Concept", concept), Tree("Concept", concept), has_article=False)
        for category in subtrees(graph, "Category", graph["Category"], _UNUSED):
            self._add_category(category)
        self._flush()
        self._insert("steps", sorted(self._places.steps()))
        self._insert("vocabulary", [[_to_json(self._vocabulary())]])

    def _add_word(self, word: Tree, entry: Tree, *, has_article: bool) -> None:
        row, places = word.row, self._places
        n = places.numbers[row["id"]]
        article: Row = {}
        if has_article:
            transfers = self._articles.transfers(word)
            owners = [word] if word is entry else [word, entry, *self._around.get(row["id"], ())]
            article = self._articles.article(owners, transfers)
            article.update((name, row[name]) for name in _DETAILS if row.get(name))
            mapping = self._mappings[row["lexicon"]]
            if details := data_categories(
                row, mapping if mapping.data_categories else mapping_for("olif")
            ):
                article["data_categories"] = details
            facts = values_of(word, mapping)
            self._pending["articles"].append((n, *map(_to_json, (article, facts, transfers))))
            for name in names_in(row.get("lemma"), row.get("lang"), article):
                self._add_name(n, *name)
        meanings = article.get("definitions") or article.get("glosses") or [{}]
        self._pending["nodes"].append(
            Node(
                *(n, row["id"], word.label.lower(), row.get("lemma"), row.get("lang")),
                *(standard(row.get("lang")), row["lexicon"], row.get("pos"), row["stub"]),
                standing=self._standings.get(row["id"]),
                meaning=meanings[0].get("value"),
                entry=places.numbers[entry.row["id"]],
                concept=places.concepts.get(n),
                unit=places.unit(n),
            )
        )
        if len(self._pending["nodes"]) >= _BATCH:
            self._flush()

    def _add_category(self, category: Tree) -> None:
        row = category.row
        n = self._places.numbers[row["id"]]
        self._pending["nodes"].append(
            Node(
                *(n, row["id"], "category", row.get("name"), None, "", row["lexicon"], None),
                *(row["stub"], None, row.get("scheme"), n, None, n),
            )
        )
        texts = (text.row for text in category.children if text.label == "Text")
        labels = (text.get("value") for text in texts if text["kind"] in ("label", "abbrev"))
        for name in filter(None, (row.get("name"), *labels)):
            self._add_name(n, name, "category", None)

    def _add_name(self, n: int, text: str, kind: str, lang: str | None) -> None:
        if key := folded(text):
            self._languages.add(lang)
            self._pending["names"].append((key, n, tidy(text), kind, standard(lang)))

    def _vocabulary(self) -> Row:
        def distinct(label: str, column: str) -> list[str]:
            return sorted(self._graph.column(label, column).unique().drop_null().to_pylist())

        return {
            "lexicons": self._lexicons,
            "languages": {lang: standard(lang) for lang in sorted(filter(None, self._languages))},
            "parts of speech": distinct("Sense", "pos"),
            "subjects": distinct("Sense", "subject"),
            "contexts": distinct("Test", "context"),
            "categories": distinct("Test", "category"),
            "values": distinct("Test", "key"),
        }

    def _flush(self) -> None:
        for table, rows in self._pending.items():
            self._insert(table, rows)
            rows.clear()

    def _insert(self, table: str, rows: list[Any]) -> None:
        if rows:
            holes = ", ".join("?" * len(rows[0]))
            self._connection.executemany(f"INSERT OR IGNORE INTO {table} VALUES ({holes})", rows)


def _concepts_and_sections(graph: Graph) -> dict[str, list[Tree]]:
    """For each sense, the section and the concept that have texts about it."""
    trees: dict[str, Tree] = {}
    for label in ("Section", "Concept"):
        with_texts = graph[label].filter(among(graph[label]["id"], graph["HAS_TEXT"]["from_id"]))
        skipped = (*_UNUSED, "HAS_SECTION", "HAS_TRAIT")
        trees |= {tree.row["id"]: tree for tree in subtrees(graph, label, with_texts, skipped)}
    found: dict[str, list[Tree]] = {}
    for edge in (
        e for name in ("IN_SECTION", "DENOTES") for e in graph.where(name, "to_id", trees)
    ):
        found.setdefault(edge["from_id"], []).append(trees[edge["to_id"]])
    return found


def _senses(owner: Tree) -> Iterator[Tree]:
    for child in sorted(owner.children, key=position):
        if child.label == "Sense":
            yield child
            yield from _senses(child)
