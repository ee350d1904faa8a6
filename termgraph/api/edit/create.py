"""Starts a lexicon that has no entries, and no file yet."""

import re

from termgraph.api.edit.transaction import opened
from termgraph.api.history import summary
from termgraph.api.load.lexicon_names import check_name
from termgraph.api.session import Session
from termgraph.derive import derive
from termgraph.errors import StoreError
from termgraph.formats.registry import all_formats, empty_lexicon
from termgraph.output.rows import Rows
from termgraph.runtime.file_names import allowed_name
from termgraph.runtime.notices import Notices
from termgraph.search.match import choose


def create(session: Session, name: str, format_name: str, message: str | None) -> Rows:
    formats = {x.name: x for x in all_formats().values() if x.empty_document and x.editor}
    format_ = formats[choose("format for a new lexicon", format_name, formats)]
    check_name(name, "choose another name")
    file = allowed_name(re.sub(r"[/\\]", "_", name)[:100] + format_.suffixes[0])
    graph = derive(empty_lexicon(format_.name, name, file), Notices())
    with opened(session) as transaction:
        if transaction.stored.draft().find(name):
            raise StoreError(f"the store has a lexicon named {name!r} already; choose another name")
        stored = transaction.stored.put(
            graph, None, format=format_.name, source="", file=None, archive=None, carries_on=None
        )
        transaction.summaries.append(f"Created {name}, an empty {format_.title} lexicon.")
        transaction.messages += filter(None, [message])
    return summary([stored], transaction.warnings)
