"""Brings a lexicon back from Neo4j, with the edits that it has had there."""

from contextlib import suppress
from dataclasses import replace

from termgraph.api.edit.transaction import Transaction
from termgraph.api.history import new_transaction, summary
from termgraph.api.session import Session
from termgraph.api.unexported_edits import warn_of_discarding
from termgraph.changes.external import changes_made_outside, note_overruled, reporting_damage
from termgraph.changes.upgrade import without_misreadings
from termgraph.changes.verified import verify_whole
from termgraph.errors import EditError, StoreError
from termgraph.identity.across_reloads import with_retired
from termgraph.output.rows import Rows
from termgraph.remote.neo4j.connection import address, connected
from termgraph.remote.neo4j.pull import Pulled, pull_graph
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.notices import Notices
from termgraph.runtime.scratch import scratch_folder
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision, StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import Graph


def pull(session: Session, name: str, may_replace: bool) -> Rows:
    def check(revision: Revision) -> None:
        if revision.find(name) and not may_replace:
            raise StoreError(
                f"the store has a lexicon named {name!r}; use --replace to overwrite it"
            )

    (repo := session.repo).refuse_in_transaction()
    check(repo.current())
    notices = Notices()
    try:
        with connected(write=False) as connection, gc_paused():
            pulled = pull_graph(connection, name, notices, repo.progress)
        if pulled.pushed.column("Lexicon", "name").to_pylist() not in ([], [name]):
            raise EditError(
                "its Lexicon node has been renamed; give that node its old name back in Neo4j"
            )
        with new_transaction(repo) as stored, gc_paused():
            check(stored.parent)
            lexicon = _put(Transaction(session, stored), name, pulled, notices)
            stored.commit(f"pull {name}")
    except EditError as error:
        raise EditError(f"{name!r} cannot be pulled from Neo4j: {error}") from None
    return summary([lexicon], (*notices, *stored.warnings))


def _put(transaction: Transaction, name: str, pulled: Pulled, notices: Notices) -> StoredLexicon:
    repo, stored = transaction.session.repo, transaction.stored
    old, version = stored.parent.find(name), _kept_version(repo, pulled.version)
    with repo.progress.step(f"Checking {name}"), reporting_damage():
        graph, changes = changes_made_outside(pulled.pushed, pulled.created, version, notices)
        if version and old and old.folder == pulled.version:
            transaction.apply({name: changes})
            notices.extend(transaction.notices)
            graph, lexicon = repo.read(stored.lexicon(name)), stored.lexicon(name)
            lexicon = replace(
                lexicon, format=graph.lexicon["format"], source=address(), edited=False
            )
        else:
            graph = _verified(graph, changes, notices, is_dated=version is not None)
            lexicon = _put_whole(transaction, graph, pulled.version, notices)
    note_overruled(pulled.pushed, graph, notices)
    return stored.replace(lexicon)


def _verified(graph: Graph, changes: ChangeSet, notices: Notices, *, is_dated: bool) -> Graph:
    with scratch_folder() as scratch:
        graph = verify_whole(graph, changes, scratch / "x", notices, without_misreadings).after
    if not is_dated and any(graph.column(x, "modified").drop_null() for x in ("Entry", "Sense")):
        kind = "entries that were changed or deleted in Neo4j get no new dates"
        notices.add(kind, "this store does not have the version that was pushed")
    return graph


def _put_whole(
    transaction: Transaction, graph: Graph, version: str | None, notices: Notices
) -> StoredLexicon:
    """Store a lexicon that is not the store's own with some edits, but takes its place."""
    repo, retired = transaction.session.repo, None
    old = transaction.stored.parent.find(graph.lexicon["name"])
    if old and old.folder != version:
        notices.extend(warn_of_discarding(repo, old))
    # A pull is one way to replace a lexicon whose tables are damaged.
    with suppress(StoreError):
        if old:
            retired = with_retired(repo.retired(old), [repo.read(old)], graph)
    return transaction.stored.put(
        graph,
        retired,
        format=graph.lexicon["format"],
        source=address(),
        file=old.file if old else None,
        archive=old.archive if old else None,
        carries_on=old if old and old.folder == version else None,
    )


def _kept_version(repo: Repository, version: str | None) -> Graph | None:
    with suppress(StoreError):
        for lexicon in (x for past in repo.history().values() for x in past.lexicons):
            if lexicon.folder == version:
                return LexiconReader(repo).read(lexicon)
    return None
