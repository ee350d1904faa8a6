"""Tells what earlier releases wrote into their exports from what somebody has changed in one."""

from collections.abc import Iterator

import pyarrow.compute as pc

from termgraph.rdf import vocabulary
from termgraph.rdf.lemon import Lemon
from termgraph.rdf.skos import label_texts
from termgraph.rdf.terms import Statements, Triples, iris, language_tag, statements, tagged
from termgraph.rdf.view import view
from termgraph.rdf.vocabulary import VIEW_VERSION
from termgraph.tables.columns import NULL, mapped
from termgraph.tables.graph import Graph, with_column, without_columns


def is_earlier(triples: Triples) -> bool:
    return VIEW_VERSION not in triples


def earlier_triples(graph: Graph, base: str) -> Triples:
    """The triples that an earlier release may have written for a graph, beside today's."""
    return Triples.of(_earlier_statements(graph, base))


def _earlier_statements(graph: Graph, base: str) -> Iterator[Statements]:
    # The first release has the lemma as the canonical form, and texts as they stand.
    yield from Lemon(graph.stated(), base).statements()
    # A superseded term was only deprecated.
    senses = without_columns(graph["Sense"], "superseded")
    yield from Lemon(graph.replacing({"Sense": senses}), base).term_statuses()
    # Every transfer was a translation.
    transfers = {name: graph[name] for name in ("Lexicon", "HAS_TRANSFER", "TARGET")}
    transfers["Transfer"] = graph.select("Transfer", "id")
    yield from view(Graph(transfers), base, details=False)
    for version in (graph, graph.stated()):
        yield from category_labels(version, base)


def category_labels(graph: Graph, base: str) -> Iterator[Statements]:
    """The only labels of earlier releases: each text of a category, whatever others it had."""
    texts = label_texts(graph, "Category")
    for predicate in vocabulary.LABELS.values():
        found = texts.filter(pc.equal(texts["predicate"], predicate))
        labels = tagged(found["value"], found["lang"])
        yield statements(iris(base, found["owner"]), predicate, labels)


def with_language_tags(triples: Triples) -> Triples:
    """The first release tagged a literal `@german` if its file named the language in words."""

    def retagged(literal: str) -> str:
        text, _, tag = literal.rpartition("@")
        return f"{text}@{language_tag(tag)}"

    found = Triples()
    for predicate, pairs in triples.items():
        named = pc.if_else(pc.match_substring_regex(pairs["o"], '"@[a-z]{4,8}$'), pairs["o"], NULL)
        found[predicate] = with_column(pairs, "o", pc.coalesce(mapped(named, retagged), pairs["o"]))
    return found
