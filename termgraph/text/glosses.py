"""The words that a gloss gives. Linguists write one gloss as `go.across; to cross (a river)`."""

import re

from termgraph.text.normalize import normalize_space

# A gloss that this does not match is one plain word or phrase.
NEEDS_READING = r"(?i)[;,._/(\[；，、،؛]|^\s*(?:to|an?|the)\s"

# Brackets are taken whole, and a comma between digits is part of a number.
_ITEM = re.compile(r"(?:\([^()]*\)|\[[^\[\]]*\]|(?<=\d),(?=\d)|[^;,；，、،؛])+")
_JOINER = re.compile(r"_+|(?<=[^\s.\d])\.(?=[^\s.\d])")
_ABBREVIATION = re.compile(r"\b(?:\w\.){2,}")
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
# The brackets of `f(x)` and `iron(III) oxide` hold no remark.
_REMARK_AFTER_A_WORD = re.compile(
    rf"(?<=\S)\s+(?:{_REMARK.pattern})|(?<=\w\w\w)\([a-z]{{1,2}}\)$|（[^（）]*）"
)
# The sign of an access key, or the hyphen of a root.
_MARK = re.compile(r"(?<![A-Z])&(?=[^\W\d_])|^-(?=\w{4})|(?<=\w{4})-$")
_IS_ANNOTATED = re.compile(r"[(\[（&]|^-|-$")
_ENGLISH_PARTICLE = re.compile(r"(?i)^(?:to|an?|the) (?=\w)")
_MOST_WORDS = 4


def equivalents(gloss: str) -> list[str]:
    """The separate translations in a gloss: `go.across; cross` gives `go across` and `cross`."""
    items = (normalize_space(_with_spaces(item)) for item in _ITEM.findall(gloss))
    return list(dict.fromkeys(filter(None, items))) or [normalize_space(gloss)]


def short_equivalents(definition: str) -> list[str]:
    """The translations that a definition starts with. There are none if it starts with prose."""
    found = []
    for item in equivalents(definition):
        if not 0 < len(_REMARK.sub(" ", item).split()) <= _MOST_WORDS:
            break
        found.append(item if _ABBREVIATION.search(item) else item.removesuffix(".") or item)
    return found


def bare_words(equivalent: str, *, is_english: bool) -> list[str]:
    """What a reader would type to find a translation: `run` for `to run` and for `run (v)`."""
    text = normalize_space(_REMARK.sub(" ", equivalent))
    # In "he/she runs" the slash is within a phrase, and in "brain/marrow" between two words.
    items = [text, *map(normalize_space, text.split(" / " if " " in text else "/"))]
    items += [_ENGLISH_PARTICLE.sub("", item) for item in items if is_english]
    return [item for item in dict.fromkeys(items) if item and item != equivalent]


def as_in_a_text(term: str) -> list[str]:
    """How a text may have a term: whole, and without the remarks and marks of its lexicon.

    Glossaries have terms such as `remove (a file)`, `file(s)`, `&About` and `-famba`.
    """
    if not _IS_ANNOTATED.search(term):
        return [term]
    bare = normalize_space(_MARK.sub("", _REMARK_AFTER_A_WORD.sub("", term)))
    return list(dict.fromkeys(filter(None, (term, bare))))


def _with_spaces(item: str) -> str:
    """Split `go.across` into two words, but not `U.S.A.` or the grammatical label `PST.PFV`."""
    if item.isupper() or _ABBREVIATION.search(item):
        return item
    return _JOINER.sub(" ", item)
