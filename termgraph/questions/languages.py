"""Matches language tags: `en` finds `en-US` and `eng-us`."""

from termgraph.graph.languages import standard
from termgraph.notices import Notices


def covers(wanted: str, tag: str) -> bool:
    """Whether text in `tag` serves for `wanted`: `en-gb` for `en`, and plain `en` for `en-gb`."""
    asked, given = wanted.split("-"), tag.split("-")
    if asked[0] == "x" or asked[0] != given[0]:
        return wanted == tag
    *general, last = asked
    is_region = len(last) == 2 or (len(last) == 3 and last.isdecimal())
    return set(asked) <= set(given) or (is_region and general == given)


def tags_for(wanted: str | None, languages: dict[str, str], notices: Notices) -> set[str] | None:
    """The standard tags, among a store's `languages`, that a user means. None means any."""
    if wanted is None:
        return None
    asked = languages.get(wanted) or standard(wanted)
    found = {tag for tag in languages.values() if covers(asked, tag)}
    if not found:
        notices.add(f"no word is in {wanted!r}", f"the languages are: {', '.join(languages)}")
    return found
