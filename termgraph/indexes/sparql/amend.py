"""Applies an edit to the SPARQL index, as the difference between the triples of two excerpts."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from pyoxigraph import NamedNode, Quad, RdfFormat, Store, parse

from termgraph.derive.cross_lexicon import graph_for_queries
from termgraph.indexes.sparql.index import DATABASE, Contents, NamedGraph, checksum
from termgraph.rdf.lemon import entries_by_language, lexicon_totals
from termgraph.rdf.terms import Statements
from termgraph.rdf.view import store_wide_triples, view
from termgraph.tables.graph import Graph


@dataclass(frozen=True)
class Part:
    """What an excerpt gives to its lexicon's named graph. Triples are lines of N-Triples."""

    triples: set[str]
    links: set[str]
    languages: Counter[str]


def parts_of(graphs: list[Graph], base: str) -> dict[str, Part]:
    """The part of each excerpt, by the name of its lexicon."""
    parts = {}
    for graph in graphs:
        languages, iri = entries_by_language(graph), base + graph.lexicon["id"]
        triples = _lines(view(graph, base, details=False)) - _lines(lexicon_totals(iri, languages))
        parts[graph.lexicon["name"]] = Part(triples, set(), languages)
    for name, links in store_wide_triples(graph_for_queries(graphs), base):
        parts[name].links.update(links.lines().to_pylist())
    return parts


def amend(
    before: dict[str, Part], after: dict[str, Part], folders: dict[str, list[str]], path: Path
) -> None:
    contents, database = Contents.read(path), Store(path / DATABASE)
    graphs = [
        _amended(database, x, before[x.name], after[x.name]) if x.name in before else x
        for x in contents.graphs
    ]
    database.flush()
    # Closed now, since its files may not change once the index has its manifest.
    del database
    Contents(contents.base, tuple(replace(x, folders=folders[x.name]) for x in graphs)).write(path)


def _amended(database: Store, graph: NamedGraph, old: Part, new: Part) -> NamedGraph:
    languages = Counter(graph.languages) + new.languages - old.languages
    was = old.triples | _lines(lexicon_totals(graph.iri, Counter(graph.languages)))
    now = new.triples | _lines(lexicon_totals(graph.iri, languages))
    for quad in _quads((was | old.links) - (now | new.links), graph):
        database.remove(quad)
    database.extend(_quads((now | new.links) - (was | old.links), graph))
    return replace(
        graph,
        triples=graph.triples + len(now) - len(was),
        languages=dict(languages),
        links=graph.links + len(new.links) - len(old.links),
        links_checksum=graph.links_checksum + checksum(new.links) - checksum(old.links),
    )


def _lines(parts: Iterator[Statements]) -> set[str]:
    return {line for part in parts if len(part.pairs) for line in part.lines().to_pylist()}


def _quads(lines: set[str], graph: NamedGraph) -> Iterator[Quad]:
    name = NamedNode(graph.iri)
    for triple in parse("".join(lines), RdfFormat.N_TRIPLES, lenient=True):
        yield Quad(triple.subject, triple.predicate, triple.object, name)
