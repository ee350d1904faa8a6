"""Completes and verifies a change set: on an excerpt if that can be done, else on the whole."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count, islice
from pathlib import Path

from termgraph.changes.apply import apply_changes
from termgraph.changes.excerpt import Excerpt
from termgraph.changes.reach import NeedsWholeLexicon, cover
from termgraph.changes.read_back import changes_to_core
from termgraph.changes.round_trip import derived_anew, round_trip, written_and_read
from termgraph.changes.verify import check_kept
from termgraph.derive.headwords import Uses, changes_ranking, uses_of
from termgraph.formats.registry import format_of
from termgraph.runtime.notices import Notices
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import SERIAL, Graph
from termgraph.tables.language_counts import language_counts
from termgraph.tables.row_source import RowSource


@dataclass(frozen=True)
class VerifiedEdit:
    changes: ChangeSet
    """With an excerpt, all that differs in the tables. Without, the edit as it was completed."""
    before: Graph
    after: Graph
    excerpt: Excerpt | None = None
    """The part of the lexicon that the two graphs are. None if they are all of it."""


def verify(
    source: RowSource,
    asked: ChangeSet,
    scratch: Path,
    notices: Notices,
    *,
    is_complete: bool = False,
) -> VerifiedEdit:
    """Work out what a change does to a lexicon. Raises EditError unless its format keeps it all.

    A change set that `is_complete` has come from another file. It is taken as it is, even where
    that file breaks the format's schema.
    """
    try:
        return _on_excerpt(source, asked, scratch, notices, is_complete)
    except NeedsWholeLexicon:
        graph = source.whole().without([SERIAL])
        return verify_whole(graph, asked, scratch / "whole", notices, is_complete=is_complete)


def verify_whole(
    graph: Graph,
    asked: ChangeSet,
    scratch: Path,
    notices: Notices,
    expected: Callable[[Graph], Graph] = lambda edited: edited,
    *,
    is_complete: bool = False,
) -> VerifiedEdit:
    """`expected` gives the part of the edited graph that must come back in the same place."""
    edit = apply_changes(graph.stated(), asked, notices, is_complete=is_complete)
    reread = round_trip(edit, scratch, notices)
    check_kept(expected(edit.graph), asked, reread, moved_links=notices if is_complete else None)
    if not is_complete:
        format_of(graph).refuse_invalid(edit.changes, reread)
    return VerifiedEdit(edit.changes, graph, reread)


def _on_excerpt(
    source: RowSource, asked: ChangeSet, scratch: Path, notices: Notices, is_complete: bool
) -> VerifiedEdit:
    """The result counts once all that it changes is in the core. Until then, the core grows."""
    cover(excerpt := Excerpt(source), asked)
    if not _has_several_records(source, excerpt.format.record_label):
        raise NeedsWholeLexicon
    for attempt in count():
        found, before = Notices(), excerpt.graph().without([SERIAL])
        edit = apply_changes(before.stated(), asked, found, is_complete=is_complete)
        if cover(excerpt, edit.changes):
            continue
        reread = written_and_read(edit, scratch / str(attempt), source)
        systems = _writing_systems(source, before, reread)
        changes = changes_to_core(excerpt, derived_anew(edit.before, reread, found, systems))
        if not cover(excerpt, changes):
            break
    after = excerpt.graph(changes).without([SERIAL])
    tables = {*edit.changes, *changes, *asked}
    check_kept(edit.graph, asked, after, tables, found if is_complete else None)
    if not is_complete:
        excerpt.format.refuse_invalid(edit.changes, after)
    notices.extend(found)
    return VerifiedEdit(changes, before, after, excerpt)


def _has_several_records(source: RowSource, label: str) -> bool:
    """Whether a lexicon has had several, so that its file has an element around them."""
    records = (is_stub for (is_stub,) in source.sample(label, "stub") if not is_stub)
    return len(list(islice(records, 2))) == 2


def _writing_systems(source: RowSource, before: Graph, after: Graph) -> Uses | None:
    """Count the writing systems of the edited lexicon, since the commonest gives the headwords."""
    if "Form" not in source.table_names and "Form" not in after.tables:
        return None
    old = source.languages
    new = old + language_counts(after) - language_counts(before)
    if changes_ranking(old, new):
        raise NeedsWholeLexicon
    return uses_of(new)
