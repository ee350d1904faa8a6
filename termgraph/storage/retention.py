"""Which revisions a store keeps, and which of them may not go without a warning."""

from collections.abc import Callable, Iterator

from termgraph.runtime.notices import Notice
from termgraph.storage.manifest import Revision, StoredLexicon

KEPT_REVISIONS = 20
History = dict[int, Revision]
_IsSaved = Callable[[StoredLexicon], object]


def kept_numbers(history: History, current: Revision) -> set[int]:
    """The latest revisions, those that they warn of, and those that undos would pass through."""
    kept = set(range(current.number, max(current.number - KEPT_REVISIONS, 0), -1))
    kept.update(x for number in kept & history.keys() for x in history[number].warns_of)
    number = current.number
    for _ in range(KEPT_REVISIONS):
        number = history[number].previous if number in history else 0
        kept.add(number)
    # `Store.base` returns only text, so it has no way to warn.
    return kept | history.keys() if current.action.startswith("base ") else kept


def expiring(history: History, new: Revision, is_saved: _IsSaved) -> dict[int, Notice]:
    """The revisions that `new` would push out, and that hold work which nothing else holds."""
    history = history | {new.number: new}
    kept = kept_numbers(history, new) & history.keys()
    held = {x.folder for number in kept for x in history[number].lexicons}
    warned = {number for revision in history.values() for number in revision.warns_of}
    found = {}
    for number in sorted(history.keys() - kept - warned, reverse=True):
        only_here = [x for x in history[number].lexicons if x.folder not in held]
        if reason := next(_reasons(history, number, only_here, is_saved), None):
            held.update(x.folder for x in only_here)
            found[number] = Notice(
                f"revision {number} will be removed after {KEPT_REVISIONS} more changes",
                f"{reason}; to keep that work, run `termgraph undo --to {number}` and export it",
            )
    return found


def _reasons(
    history: History, number: int, lexicons: list[StoredLexicon], is_saved: _IsSaved
) -> Iterator[str]:
    following = history.get(number + 1, Revision())
    built_on = {x.parent for revision in history.values() for x in revision.lexicons}
    # Format 1 did not record what an edit was built on.
    if following.action.startswith("edit "):
        built_on.update(x.folder for x in lexicons)
    for lexicon in lexicons:
        if lexicon.edited and lexicon.folder not in built_on and not is_saved(lexicon):
            yield f"that revision has edits of {lexicon.name!r} that no exported file holds"
    if lexicons and following.is_undo:
        yield f"that revision has {lexicons[0].name!r} as it was before an undo"
