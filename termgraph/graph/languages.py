"""Language tags, which files write in many ways."""

from functools import lru_cache

from termgraph.graph.keys import loose


@lru_cache(maxsize=4096)
def standard(lang: str | None) -> str:
    """A tag in its standard form, in lower case. What is valid of an invalid tag still counts."""
    from langcodes import standardize_tag

    tag = loose(lang or "").replace("_", "-")
    first, dash, rest = tag.partition("-")
    for valid, other in ((tag, ""), (first, dash + rest)):
        try:
            return standardize_tag(valid).lower() + other
        except ValueError:
            continue
    return tag


def primary(lang: str | None) -> str:
    """The language alone, without script or region."""
    return standard(lang).partition("-")[0]
