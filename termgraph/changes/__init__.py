"""Turns what a query did to the index into new versions of the lexicons, or refuses it.

    changes.py   what the query changed, and whether that is allowed at all
    applying.py  those changes as an edit of each lexicon, with all that follows from them
    settling.py  the edited lexicon, written in its format and read back
    checking.py  whether what came back still says all that the user said
    locally.py   the same on an excerpt, for an edit that only rewords a few entries

Reading back is what makes an edit safe: the store only ever holds a graph that a file gives.
"""

from collections.abc import Callable
from pathlib import Path

from termgraph.changes.apply import apply_changes
from termgraph.changes.from_query import Changes
from termgraph.changes.round_trip import settle
from termgraph.changes.verify import check_kept
from termgraph.formats.registry import format_named
from termgraph.runtime.notices import Notices
from termgraph.tables.graph import Graph


def with_changes(
    graph: Graph,
    changes: Changes,
    scratch: Path,
    notices: Notices,
    expected: Callable[[Graph], Graph] = lambda edited: edited,
) -> Graph:
    """Raises EditError unless the lexicon's format keeps all of the graph and of the changes.

    `expected` gives the part of the edited graph that must come back in the same place.
    """
    format_ = format_named(graph.lexicon["format"])
    edit = apply_changes(graph.stated(), changes, format_, notices)
    settled = settle(edit, format_, scratch, notices)
    check_kept(expected(edit.graph), changes, settled, format_)
    return settled
