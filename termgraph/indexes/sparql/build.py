"""Builds a SPARQL index, starting from an earlier one where that saves work."""

from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from math import ceil
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa
from pyoxigraph import NamedNode, RdfFormat, Store

from termgraph.derive.cross_lexicon import graph_for_queries
from termgraph.indexes.sparql.index import DATABASE, Contents, NamedGraph, SparqlIndex, checksum
from termgraph.rdf import foreign
from termgraph.rdf.lemon import entries_by_language
from termgraph.rdf.terms import Statements, as_bytes
from termgraph.rdf.view import store_wide_triples, view
from termgraph.rdf.vocabulary import SAME_AS, own
from termgraph.runtime.progress import Advance, Progress
from termgraph.schema.graph import HIERARCHY_EDGES
from termgraph.tables.graph import Graph

# The bulk loader holds a whole batch in memory, and sorts it on one core.
_BATCH, _LEAST_BATCH = 400_000, 20_000
_LOADERS = 2


def build(
    path: Path,
    base: str,
    lexicons: dict[tuple[str, ...], Graph],
    start: SparqlIndex | None,
    progress: Progress,
) -> None:
    """Build an index from a copy of `start`. `lexicons` are keyed by their `folders`."""
    old = start.contents.graphs if start else ()
    if start:
        start.database.backup(path / DATABASE)
    database = Store(path / DATABASE)
    links = _links_by_lexicon(list(lexicons.values()), base)
    graphs = []
    kept = {tuple(x.folders): x for x in old if _can_stay(x, lexicons, links)}
    for graph in old:
        if tuple(graph.folders) not in kept:
            database.remove_graph(NamedNode(graph.iri))
    for folders, lexicon in lexicons.items():
        graph = kept.get(folders) or _add(database, base, folders, lexicon, progress)
        graphs.append(_relinked(database, graph, links[graph.name], progress))
    database.flush()
    # Closed now, since its files may not change once the index has its manifest.
    del database
    Contents(base, tuple(graphs)).write(path)


class _Links(NamedTuple):
    """The triples of the store-wide edges that start in one lexicon."""

    parts: list[Statements]
    checksum: int


def _links_by_lexicon(lexicons: list[Graph], base: str) -> dict[str, _Links]:
    found: dict[str, list[Statements]] = {x.lexicon["name"]: [] for x in lexicons}
    for name, part in store_wide_triples(graph_for_queries(lexicons), base):
        found[name].append(part)
    return {
        name: _Links(parts, sum(checksum(part.lines().to_pylist()) for part in parts))
        for name, parts in found.items()
    }


def _can_stay(
    graph: NamedGraph, lexicons: dict[tuple[str, ...], Graph], links: dict[str, _Links]
) -> bool:
    """Whether a graph is still wanted, and new links would take none of its publisher's triples."""
    if (lexicon := lexicons.get(tuple(graph.folders))) is None:
        return False
    loses_links = graph.links and graph.links_checksum != links[graph.name].checksum
    return not (loses_links and lexicon.lexicon["format"] in foreign.FORMATS)


def _relinked(database: Store, graph: NamedGraph, links: _Links, progress: Progress) -> NamedGraph:
    """Replace a graph's store-wide triples, unless they are still the same."""
    if graph.links_checksum == links.checksum:
        return graph
    name, total = NamedNode(graph.iri), sum(len(part.pairs) for part in links.parts)
    for predicate in (*SAME_AS.values(), *map(own, HIERARCHY_EDGES)) if graph.links else ():
        database.update(f"DELETE WHERE {{ GRAPH {name} {{ ?s {predicate} ?o }} }}")
    if total:
        with progress.step(f"Indexing the links of {graph.name} for SPARQL", total) as advance:
            _load(database, name, _batches(links.parts, _batch_size(total)), advance)
    return replace(graph, links=total, links_checksum=links.checksum)


def _add(
    database: Store, base: str, folders: tuple[str, ...], graph: Graph, progress: Progress
) -> NamedGraph:
    name, iri = graph.lexicon["name"], base + graph.lexicon["id"]
    with progress.step(f"Making triples of {name}"):
        total = sum(len(part.pairs) for part in view(graph, base, details=False))
    with progress.step(f"Indexing {name} for SPARQL", total) as advance:
        batches = _batches(view(graph, base, details=False), _batch_size(total))
        _load(database, NamedNode(iri), batches, advance)
    return NamedGraph(name, iri, list(folders), total, dict(entries_by_language(graph)))


def _load(database: Store, graph: NamedNode, batches: Iterable[bytes], advance: Advance) -> None:
    def load(batch: bytes) -> None:
        database.bulk_load(batch, RdfFormat.N_TRIPLES, to_graph=graph, lenient=True)
        advance(batch.count(b"\n"))

    with ThreadPoolExecutor(_LOADERS) as pool:
        running: set[Future[None]] = set()
        for batch in batches:
            running.add(pool.submit(load, batch))
            if len(running) == _LOADERS:
                done, running = wait(running, return_when=FIRST_COMPLETED)
                for future in done:
                    future.result()
        for future in running:
            future.result()


def _batch_size(total: int) -> int:
    """A size that gives each loader as many batches, so that none is idle at the end."""
    rounds = ceil(total / (_BATCH * _LOADERS))
    return max(_LEAST_BATCH, ceil(total / (rounds * _LOADERS)))


def _batches(parts: Iterable[Statements], size: int) -> Iterator[bytes]:
    chunks, room = [], size
    for predicate, pairs in parts:
        while len(pairs):
            some, pairs = pairs.slice(0, room), pairs.slice(room)
            chunks.append(as_bytes(Statements(predicate, some).lines()))
            room -= len(some)
            if not room:
                yield b"".join(chunks)
                chunks, room = [], size
                pa.default_memory_pool().release_unused()
    if chunks:
        yield b"".join(chunks)
