"""Finds the language tags of a store that a user means: `en` finds `en-US` and `eng-us`."""

from termgraph.runtime.notices import Notices
from termgraph.text.languages import distance, normalize_language

# Standard tags, each with how far it is from the one that was asked for.
Tags = dict[str, int]


def tags_for(wanted: str | None, languages: dict[str, str], notices: Notices) -> Tags | None:
    """The standard tags, among a store's `languages`, that serve for one. None means any."""
    if wanted is None:
        return None
    asked = languages.get(wanted) or normalize_language(wanted)
    found = {tag: x for tag in languages.values() if (x := distance(asked, tag)) is not None}
    if not found:
        notices.add(
            f"no word is in {wanted!r}", f"the languages are: {', '.join(languages) or 'none'}"
        )
    return found
