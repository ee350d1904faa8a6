"""Sends lexicons to other servers."""

from collections.abc import Iterator

from termgraph.derive.cross_lexicon import whole_graph
from termgraph.output.rows import Rows
from termgraph.rdf.iris import DEFAULT_BASE
from termgraph.runtime.notices import Notice
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision
from termgraph.storage.repository import Repository
from termgraph.tables.graph import Graph
from termgraph.tables.ownership import with_entry_properties

_LINES_AT_A_TIME = 20_000


def _with_links(repo: Repository, name: str) -> tuple[Graph, Graph, Revision]:
    """A lexicon, the whole store as far as `SAME_AS` needs it, and their revision."""
    with repo.reading() as revision:
        reader = LexiconReader(repo)
        graph = reader.read(revision.lexicon(name))
        graphs = [graph if x.name == name else reader.read(x) for x in revision.lexicons]
    return graph, whole_graph(graphs), revision


def push(repo: Repository, name: str) -> Rows:
    from termgraph.remote.neo4j.connection import connected
    from termgraph.remote.neo4j.push import push_graph

    graph, whole, revision = _with_links(repo, name)
    graph = graph.replacing({"Sense": with_entry_properties(graph)})
    with connected(write=True) as session:
        counts = push_graph(session, graph, revision.lexicon(name).folder, whole, repo.progress)
    return Rows(("name", "nodes", "edges"), [(name, *counts)])


def publish(repo: Repository, name: str, url: str) -> Rows:
    from termgraph.rdf.terms import Statements, as_bytes
    from termgraph.rdf.view import links_between_lexicons, view
    from termgraph.remote.graph_store_protocol import put

    graph, whole, revision = _with_links(repo, name)
    base = revision.base_iri

    def parts() -> Iterator[Statements]:
        yield from view(graph, base, details=False)
        yield from (part for x, part in links_between_lexicons(whole, base) if x == name)

    def chunks() -> Iterator[bytes]:
        for predicate, pairs in parts():
            for start in range(0, len(pairs), _LINES_AT_A_TIME):
                yield as_bytes(Statements(predicate, pairs.slice(start, _LINES_AT_A_TIME)).lines())

    iri, total = base + graph.lexicon["id"], sum(len(part.pairs) for part in parts())
    put(url, iri, chunks, repo.progress)
    local = Notice("the IRIs are on localhost", "`termgraph base IRI` sets a public base")
    warnings = [local] if base == DEFAULT_BASE else []
    return Rows(("name", "graph", "triples"), [(name, iri, total)], warnings)
