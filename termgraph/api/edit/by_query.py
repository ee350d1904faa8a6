"""Adds what a writing query does to a transaction."""

from collections.abc import Mapping
from itertools import starmap
from typing import Any

from termgraph.api.edit.transaction import opened
from termgraph.api.session import Session
from termgraph.changes.from_query import changes_by_lexicon
from termgraph.errors import StoreError
from termgraph.output.edits import counted_changes
from termgraph.output.rows import Rows
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.notices import Notice
from termgraph.runtime.scratch import scratch_folder


def edit(session: Session, query: str, parameters: Mapping[str, Any], message: str | None) -> Rows:
    repo = session.repo
    if not repo.current().lexicons:
        raise StoreError(f"the store {repo.path} is empty; load a file before you edit it")
    with opened(session) as transaction, gc_paused():
        lexicons = session.rows.of_all(transaction.draft())
        repo.indexes.mkdir(exist_ok=True)
        with scratch_folder(repo.indexes) as scratch:
            rows, changes = session.cypher.dry_run(scratch, query, parameters)
        if asked := changes_by_lexicon(changes, lexicons):
            transaction.apply(asked)
            transaction.queries.append(query)
            transaction.messages += filter(None, [message])
            rows.summary = " ".join(starmap(counted_changes, asked.items()))
        else:
            rows.warnings += (Notice("nothing was changed", "the query left the graph as it was"),)
    rows.warnings += transaction.warnings
    return rows
