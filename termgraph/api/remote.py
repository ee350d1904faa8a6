"""Sends lexicons to other servers, and brings them back."""

from collections.abc import Iterator
from contextlib import suppress

from termgraph.api.history import new_transaction, summary
from termgraph.api.unexported_edits import warn_of_discarding
from termgraph.derive.cross_lexicon import whole_graph
from termgraph.errors import EditError, StoreError
from termgraph.identity.across_reloads import with_retired
from termgraph.output.rows import Rows
from termgraph.rdf.iris import DEFAULT_BASE
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.notices import Notice, Notices
from termgraph.runtime.scratch import scratch_folder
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
    return graph, whole_graph(graphs) if len(graphs) > 1 else Graph(), revision


def push(repo: Repository, name: str) -> Rows:
    from termgraph.remote.neo4j.connection import connected
    from termgraph.remote.neo4j.push import push_graph

    graph, whole, revision = _with_links(repo, name)
    graph = graph.replacing({"Sense": with_entry_properties(graph)})
    with connected(write=True) as session:
        counts = push_graph(session, graph, revision.lexicon(name).folder, whole, repo.progress)
    return Rows(("name", "nodes", "edges"), [(name, *counts)])


def pull(repo: Repository, name: str, replace: bool) -> Rows:
    def check(revision: Revision) -> None:
        if revision.find(name) and not replace:
            raise StoreError(f"the store has a lexicon named {name!r}; use --replace")

    check(repo.current())
    notices = Notices()
    graph, source, version = _pulled(repo, name, notices)
    with new_transaction(repo) as transaction:
        check(transaction.parent)
        old, retired = transaction.parent.find(name), None
        if old and old.folder != version:
            notices.extend(warn_of_discarding(repo, old))
        # A pull is one way to replace a lexicon whose tables are damaged.
        with suppress(StoreError):
            if old:
                retired = with_retired(repo.retired(old), [repo.read(old)], graph)
        pulled = transaction.put(
            graph,
            retired,
            format=graph.lexicon["format"],
            source=source,
            file=old.file if old else None,
            archive=old.archive if old else None,
            carries_on=old if old and old.folder == version else None,
        )
        transaction.commit(f"pull {name}")
    return summary([pulled], (*notices, *transaction.warnings))


def _pulled(repo: Repository, name: str, notices: Notices) -> tuple[Graph, str, str | None]:
    """The lexicon, where it came from, and the version that had been pushed there."""
    from termgraph.changes.external import accept_external, with_modification_recorded
    from termgraph.remote.neo4j.connection import address, connected
    from termgraph.remote.neo4j.pull import pull_graph

    try:
        with connected(write=False) as session, gc_paused():
            pulled = pull_graph(session, name, notices, repo.progress)
        if pulled.pushed.column("Lexicon", "name").to_pylist() not in ([], [name]):
            raise EditError("its Lexicon has been renamed; give it its name back")
        with repo.progress.step(f"Checking {name}"), scratch_folder() as scratch, gc_paused():
            graph = accept_external(pulled.pushed, pulled.created, scratch / "1", notices)
            if pushed := _kept_version(repo, pulled.version):
                graph = with_modification_recorded(graph, pushed, scratch / "2", notices)
            elif any(graph.column(x, "modified").drop_null() for x in ("Entry", "Sense")):
                kind = "entries that were changed or deleted in Neo4j get no new dates"
                notices.add(kind, "this store does not have the version that was pushed")
            return graph, address(), pulled.version
    except EditError as error:
        raise EditError(f"{name!r} cannot be pulled from Neo4j: {error}") from None


def _kept_version(repo: Repository, version: str | None) -> Graph | None:
    with repo.reading(), suppress(StoreError):
        for lexicon in (x for past in repo.history().values() for x in past.lexicons):
            if lexicon.folder == version:
                return LexiconReader(repo).read(lexicon)
    return None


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
