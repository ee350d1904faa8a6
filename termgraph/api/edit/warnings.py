"""Warns of what an edit brings about: findings of `check`, and links that it cuts or leaves."""

from collections.abc import Iterator, Mapping

from termgraph.changes.reach import NeedsWholeLexicon
from termgraph.changes.store_excerpt import Lexicon, StoreExcerpt, may_be_linked
from termgraph.changes.verified import VerifiedEdit
from termgraph.checks.introduced import cut_links, new_findings, reciprocal_links
from termgraph.runtime.notices import Notice
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import SERIAL, Graph
from termgraph.tables.overlay import Overlay


def warnings_of(
    lexicons: Mapping[str, Lexicon],
    asked: Mapping[str, ChangeSet],
    edits: Mapping[str, VerifiedEdit],
) -> Iterator[Notice]:
    """`lexicons` are all those of the store, as they were before the edits."""
    for name, edit in edits.items():
        yield from reciprocal_links(asked[name], edit.before, edit.after)
    try:
        before, after = _excerpts(lexicons, edits)
    except NeedsWholeLexicon:
        before, after = _whole(lexicons, edits)
    yield from new_findings(before, after)
    yield from cut_links(before, after)


def _excerpts(
    lexicons: Mapping[str, Lexicon], edits: Mapping[str, VerifiedEdit]
) -> tuple[list[Graph], list[Graph]]:
    excerpts = {name: edit.excerpt for name, edit in edits.items() if edit.excerpt}
    if len(excerpts) < len(edits):
        raise NeedsWholeLexicon
    store = StoreExcerpt(lexicons, {name: edit.changes for name, edit in edits.items()}, excerpts)
    store.add_hierarchies()
    before, after = ([x.without([SERIAL]) for x in graphs] for graphs in store.graphs())
    return before, after


def _whole(
    lexicons: Mapping[str, Lexicon], edits: Mapping[str, VerifiedEdit]
) -> tuple[list[Graph], list[Graph]]:
    before, after = [], []
    for name, lexicon in lexicons.items():
        edit = edits.get(name)
        if edit or any(may_be_linked(lexicon.format, lexicons[x].format) for x in edits):
            source = lexicon.open()
            before.append(source.whole().without([SERIAL]))
            if edit and not edit.excerpt:
                after.append(edit.after)
            else:
                edited = Overlay(source, edit.changes if edit else None)
                after.append(edited.whole().without([SERIAL]))
    return before, after
