"""Works out which concept IDs of a file name the same concept."""

from collections.abc import Iterable

from termgraph.notices import Notices

# A user ID and a universal ID. Either may be missing.
ConceptIds = tuple[str | None, str | None]


def complete(mentions: Iterable[ConceptIds], notices: Notices) -> dict[ConceptIds, ConceptIds]:
    """Both IDs for each mention that gives only one, where another entry gives the two together."""
    mentions = list(mentions)
    by_user: dict[str, ConceptIds] = {}
    by_universal: dict[str, ConceptIds] = {}
    for user, universal in mentions:
        if user and universal:
            by_universal.setdefault(universal, (user, universal))
            if by_user.setdefault(user, (user, universal))[1] != universal:
                notices.add("concept has several universal IDs, kept apart", repr(user))

    completed: dict[ConceptIds, ConceptIds] = {}
    for user, universal in mentions:
        if user and not universal and user in by_user:
            completed[user, universal] = by_user[user]
        elif universal and not user and universal in by_universal:
            completed[user, universal] = by_universal[universal]
    return completed
