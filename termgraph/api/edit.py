"""Makes a revision of what a writing query does."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from termgraph.api.history import new_transaction
from termgraph.api.session import Session
from termgraph.changes.apply import apply_and_verify
from termgraph.changes.from_query import changes_by_lexicon
from termgraph.changes.round_trip_excerpt import try_fast_edit
from termgraph.derive.cross_lexicon import whole_graph
from termgraph.errors import StoreError
from termgraph.identity.across_reloads import with_retired
from termgraph.output.rows import Rows
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.notices import Notices
from termgraph.runtime.scratch import scratch_folder
from termgraph.storage.lexicon_reader import LexiconReader


def edit(session: Session, query: str, parameters: Mapping[str, Any]) -> Rows:
    repo = session.repo
    if not repo.current().lexicons:
        raise StoreError(f"the store {repo.path} is empty; load a file before you edit it")
    notices = Notices()
    with new_transaction(repo) as transaction, gc_paused():
        names = [x.name for x in transaction.parent.lexicons]
        read = cache(lambda name: LexiconReader(repo).read(transaction.parent.lexicon(name)))
        repo.indexes.mkdir(exist_ok=True)
        with scratch_folder(repo.indexes) as scratch:
            rows, before, after = session.cypher.dry_run(scratch, query, parameters)
            edited = changes_by_lexicon(before or whole_graph([*map(read, names)]), after, names)
            for number, (name, changes) in enumerate(edited.items()):
                with repo.progress.step(f"Checking the edit of {name}"):
                    old, place = read(name), scratch / str(number)
                    new = try_fast_edit(old, changes, place) or apply_and_verify(
                        old, changes, place, notices
                    )
                retired = with_retired(repo.retired(transaction.parent.lexicon(name)), [old], new)
                transaction.put_edited(old, new, retired)
        if edited:
            transaction.commit(f"edit {', '.join(edited)}", query=query)
        else:
            notices.add("nothing was changed", "the query left the graph as it was")
    rows.warnings += (*notices, *transaction.warnings)
    return rows
