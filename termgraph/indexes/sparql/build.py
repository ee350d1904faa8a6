"""Builds a SPARQL index, starting from an earlier one where that saves work."""

from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from math import ceil
from pathlib import Path

import pyarrow as pa
from pyoxigraph import NamedNode, RdfFormat, Store

from termgraph.derive.cross_lexicon import whole_graph
from termgraph.indexes.sparql.index import DATABASE, Contents, NamedGraph, SparqlIndex
from termgraph.rdf import foreign
from termgraph.rdf.lemon import entries_by_language
from termgraph.rdf.terms import Statements, as_bytes
from termgraph.rdf.view import links_between_lexicons, view
from termgraph.rdf.vocabulary import SAME_AS
from termgraph.runtime.progress import Advance, Progress, ignore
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
    kept = {tuple(x.folders): replace(x, links=0) for x in old if _can_stay(x, lexicons)}
    for graph in old:
        if tuple(graph.folders) not in kept:
            database.remove_graph(NamedNode(graph.iri))
        elif graph.links:
            _unlink(database, NamedNode(graph.iri))

    graphs = [kept.get(t) or _add(database, base, t, g, progress) for t, g in lexicons.items()]
    by_name = {graph.name: graph for graph in graphs}
    for name, links in links_between_lexicons(whole_graph(list(lexicons.values())), base):
        _load(database, NamedNode(by_name[name].iri), _batches([links], _BATCH), ignore)
        by_name[name] = replace(by_name[name], links=by_name[name].links + len(links.pairs))
    database.flush()
    # Closed now, since its files may not change once the index has its manifest.
    del database
    Contents(base, tuple(by_name.values())).write(path)


def _can_stay(graph: NamedGraph, lexicons: dict[tuple[str, ...], Graph]) -> bool:
    """Whether a graph is still wanted, and `_unlink` would take none of its publisher's triples."""
    if (lexicon := lexicons.get(tuple(graph.folders))) is None:
        return False
    return not (graph.links and lexicon.lexicon["format"] in foreign.FORMATS)


def _unlink(database: Store, graph: NamedNode) -> None:
    for predicate in SAME_AS.values():
        database.update(f"DELETE WHERE {{ GRAPH {graph} {{ ?s {predicate} ?o }} }}")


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
