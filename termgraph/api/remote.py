"""Sends lexicons to other servers, and brings them back."""

from collections.abc import Iterator

from termgraph.api.collection import without_collection
from termgraph.api.reading import LexiconReader
from termgraph.api.revisions import drafting, summary
from termgraph.derive.linking import whole_graph
from termgraph.errors import EditError, StoreError
from termgraph.files import scratch_folder
from termgraph.graph.ownership import with_entry_properties
from termgraph.graph.tables import Graph
from termgraph.notices import Notice, Notices
from termgraph.progress import Progress
from termgraph.rows import Rows
from termgraph.store.folder import Folder
from termgraph.store.manifest import DEFAULT_BASE, Revision

_LINES_AT_A_TIME = 20_000


def _with_links(folder: Folder, name: str) -> tuple[Graph, Graph, str]:
    """A lexicon, the whole store as far as `SAME_AS` needs it, and the base IRI."""
    with folder.reading() as revision:
        reader = LexiconReader(folder)
        graph = reader.read(revision.lexicon(name))
        graphs = [graph if x.name == name else reader.read(x) for x in revision.lexicons]
    return graph, whole_graph(graphs) if len(graphs) > 1 else Graph(), revision.base


def push(folder: Folder, name: str, progress: Progress) -> Rows:
    from termgraph.engines.neo4j import pushing
    from termgraph.engines.neo4j.connection import connected

    graph, whole, _ = _with_links(folder, name)
    graph = graph.replacing({"Sense": with_entry_properties(graph)})
    with connected(write=True) as session:
        counts = pushing.push(session, graph, whole, progress)
    return Rows(("name", "nodes", "edges"), [(name, *counts)])


def pull(folder: Folder, name: str, replace: bool, progress: Progress) -> Rows:
    def check(revision: Revision) -> None:
        if revision.find(name) and not replace:
            raise StoreError(f"the store has a lexicon named {name!r}; use --replace")

    check(folder.current())
    notices = Notices()
    graph, source = _pulled(name, notices, progress)
    with drafting(folder) as draft:
        check(draft.base)
        pulled = draft.put(graph, format=graph.lexicon["format"], source=source)
        draft.commit(f"pull {name}")
    return summary([pulled], notices)


def _pulled(name: str, notices: Notices, progress: Progress) -> tuple[Graph, str]:
    """The lexicon, and where it came from."""
    from termgraph.editing.outside import taken_in
    from termgraph.engines.neo4j import pulling
    from termgraph.engines.neo4j.connection import address, connected

    try:
        with connected(write=False) as session, without_collection():
            pulled = pulling.pull(session, name, notices, progress)
        if pulled.pushed.column("Lexicon", "name").to_pylist() not in ([], [name]):
            raise EditError("its Lexicon has been renamed; give it its name back")
        with (
            progress.step(f"Checking {name}"),
            scratch_folder() as scratch,
            without_collection(),
        ):
            return taken_in(pulled.pushed, pulled.created, scratch / "x", notices), address()
    except EditError as error:
        raise EditError(f"{name!r} cannot be pulled from Neo4j: {error}") from None


def publish(folder: Folder, name: str, url: str, progress: Progress) -> Rows:
    from termgraph.engines.graph_store import put
    from termgraph.rdf.terms import Statements, as_bytes
    from termgraph.rdf.view import links_between_lexicons, view

    graph, whole, base = _with_links(folder, name)

    def parts() -> Iterator[Statements]:
        yield from view(graph, base, details=False)
        yield from (part for x, part in links_between_lexicons(whole, base) if x == name)

    def chunks() -> Iterator[bytes]:
        for predicate, pairs in parts():
            for start in range(0, len(pairs), _LINES_AT_A_TIME):
                yield as_bytes(Statements(predicate, pairs.slice(start, _LINES_AT_A_TIME)).lines())

    iri, total = base + graph.lexicon["id"], sum(len(part.pairs) for part in parts())
    put(url, iri, chunks, progress)
    local = Notice("the IRIs are on localhost", "`termgraph base IRI` sets a public base")
    warnings = [local] if base == DEFAULT_BASE else []
    return Rows(("name", "graph", "triples"), [(name, iri, total)], warnings)
