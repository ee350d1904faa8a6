"""Sends lexicons to other servers."""

from collections.abc import Iterator

from termgraph.derive.cross_lexicon import graph_for_queries
from termgraph.output.rows import Rows
from termgraph.rdf.iris import DEFAULT_BASE
from termgraph.runtime.notices import Notice
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision
from termgraph.storage.repository import Repository
from termgraph.tables.graph import Graph
from termgraph.tables.ownership import with_entry_properties

PUSH_COLUMNS, PUBLISH_COLUMNS = ("name", "nodes", "edges"), ("name", "graph", "triples")
_LINES_AT_A_TIME = 20_000


def _with_store(repo: Repository, name: str) -> tuple[Graph, list[Graph], Revision]:
    """A lexicon; all the store's, which its store-wide edges depend on; and their revision."""
    with repo.reading() as revision:
        reader = LexiconReader(repo)
        graph = reader.read(revision.lexicon(name))
        graphs = [graph if x.name == name else reader.read(x) for x in revision.lexicons]
    return graph, graphs, revision


def push(repo: Repository, name: str) -> Rows:
    from termgraph.remote.neo4j.connection import connected
    from termgraph.remote.neo4j.push import push_graph

    graph, graphs, revision = _with_store(repo, name)
    graph = graph.replacing({"Sense": with_entry_properties(graph)})
    with connected(write=True) as session:
        counts = push_graph(session, graph, revision.lexicon(name).folder, graphs, repo.progress)
    return Rows(PUSH_COLUMNS, [(name, *counts)])


def publish(repo: Repository, name: str, url: str) -> Rows:
    from termgraph.rdf.terms import Statements, as_bytes
    from termgraph.rdf.view import store_wide_triples, view
    from termgraph.remote.graph_store_protocol import put

    graph, graphs, revision = _with_store(repo, name)
    base, whole = revision.base_iri, graph_for_queries(graphs)

    def parts() -> Iterator[Statements]:
        yield from view(graph, base, details=False)
        yield from (part for x, part in store_wide_triples(whole, base) if x == name)

    def chunks() -> Iterator[bytes]:
        for predicate, pairs in parts():
            for start in range(0, len(pairs), _LINES_AT_A_TIME):
                yield as_bytes(Statements(predicate, pairs.slice(start, _LINES_AT_A_TIME)).lines())

    iri, total = base + graph.lexicon["id"], sum(len(part.pairs) for part in parts())
    put(url, iri, chunks, repo.progress)
    local = Notice(
        "the IRIs are on localhost, so other computers cannot follow them",
        "set a public base with `termgraph base IRI`",
    )
    warnings = [local] if base == DEFAULT_BASE else []
    return Rows(PUBLISH_COLUMNS, [(name, iri, total)], warnings)
