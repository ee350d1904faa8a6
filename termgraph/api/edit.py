"""Makes a revision of what a writing query does."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from termgraph.api.history import drafting
from termgraph.changes.apply import with_changes
from termgraph.changes.from_query import changes_by_lexicon
from termgraph.changes.round_trip_excerpt import reworded
from termgraph.derive.cross_lexicon import whole_graph
from termgraph.errors import StoreError
from termgraph.identity.carry_over import with_retired
from termgraph.indexes.cypher.dry_run import try_write
from termgraph.indexes.cypher.manager import CypherIndexes
from termgraph.output.rows import Rows
from termgraph.runtime.files import scratch_folder
from termgraph.runtime.gc import without_collection
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Progress
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.repository import Folder


def edit(
    folder: Folder,
    indexes: CypherIndexes,
    query: str,
    parameters: Mapping[str, Any],
    progress: Progress,
) -> Rows:
    if not folder.current().lexicons:
        raise StoreError(f"the store {folder.path} is empty; load a file before you edit it")
    notices = Notices()
    with drafting(folder) as draft, without_collection():
        index, names = indexes.current_file(), [x.name for x in draft.base.lexicons]
        read = cache(lambda name: LexiconReader(folder).read(draft.base.lexicon(name)))
        with scratch_folder(folder.indexes) as scratch:
            with progress.step("Running the query"):
                rows, before, after = try_write(index, scratch, query, parameters)
            edited = changes_by_lexicon(before or whole_graph([*map(read, names)]), after, names)
            for number, (name, changes) in enumerate(edited.items()):
                with progress.step(f"Checking the edit of {name}"):
                    old, place = read(name), scratch / str(number)
                    new = reworded(old, changes, place) or with_changes(
                        old, changes, place, notices
                    )
                retired = with_retired(folder.retired(draft.base.lexicon(name)), [old], new)
                draft.put_edited(old, new, retired)
        if edited:
            draft.commit(f"edit {', '.join(edited)}", query=query)
        else:
            notices.add("nothing was changed", "the query left the graph as it was")
    rows.warnings += (*notices, *draft.warnings)
    return rows
