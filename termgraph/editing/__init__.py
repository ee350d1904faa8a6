"""Turns what a query did to the index into new versions of the lexicons, or refuses it.

    changes.py   what the query changed, and whether that is allowed at all
    applying.py  those changes as an edit of each lexicon, with all that follows from them
    settling.py  the edited lexicon, written in its format and read back
    checking.py  whether what came back still says all that the user said

Reading back is what makes an edit safe: the store only ever holds a graph that a file gives.
"""

from collections.abc import Mapping
from pathlib import Path

from termgraph.editing.applying import apply_changes
from termgraph.editing.changes import changes_by_lexicon
from termgraph.editing.checking import check_kept
from termgraph.editing.settling import settle
from termgraph.formats import format_named
from termgraph.graph.tables import Graph
from termgraph.notices import Notices
from termgraph.progress import Progress


def edited_lexicons(
    lexicons: Mapping[str, Graph], after: Graph, scratch: Path, notices: Notices, progress: Progress
) -> dict[str, Graph]:
    """The new graph of each lexicon that differs in `after`. Raises EditError."""
    edited = {}
    for number, (name, changes) in enumerate(changes_by_lexicon(lexicons, after).items()):
        format_ = format_named(lexicons[name].lexicon["format"])
        edit = apply_changes(lexicons[name].stated(), changes, format_, notices)
        with progress.step(f"Checking the edit of {name}"):
            edited[name] = settle(edit, format_, scratch / str(number), notices)
            check_kept(edit, changes, edited[name], format_)
    return edited
