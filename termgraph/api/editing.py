"""Makes a revision of what a writing query does."""

from collections.abc import Mapping
from typing import Any

from termgraph.api.collection import without_collection
from termgraph.api.indexes.cypher import CypherIndexes
from termgraph.api.revisions import drafting
from termgraph.editing import edited_lexicons
from termgraph.engines.ladybug.trial import try_write
from termgraph.errors import StoreError
from termgraph.files import scratch_folder
from termgraph.notices import Notices
from termgraph.progress import Progress
from termgraph.rows import Rows
from termgraph.store.folder import Folder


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
        index = indexes.current_file()
        with scratch_folder(folder.indexes) as scratch:
            with progress.step("Running the query"):
                rows, after = try_write(index, scratch, query, parameters)
            lexicons = {stored.name: folder.read(stored) for stored in draft.base.lexicons}
            edited = edited_lexicons(lexicons, after, scratch, notices, progress)
        for name, graph in edited.items():
            draft.put_edited(lexicons[name], graph)
        if edited:
            draft.commit(f"edit {', '.join(edited)}", query=query)
        else:
            notices.add("nothing was changed", "the query left the graph as it was")
    rows.warnings += tuple(notices)
    return rows
