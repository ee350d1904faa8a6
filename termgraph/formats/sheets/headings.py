"""Understands the heading of one column, such as `German`, `Term [en]` or `fr_definition`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from termgraph.formats.termbase.adapter import CONCEPT, LANGUAGE, TERM
from termgraph.schema.mapping import FormatMapping
from termgraph.text.languages import conventional, is_same_language, tag_in_words, tag_of_name
from termgraph.text.normalize import casefold_key, compact_key, normalize_space

# What a column can hold.
TERMS, IDS, LANGUAGES, TEXTS, TRAITS = "term", "id", "language", "text", "trait"
# The columns of terms that say something of each term in them, as this property and value.
MARKS = {
    "abbreviation": ("entry_formation", "abbreviation"),
    "deprecated": ("status", "deprecated"),
}
# These are the codes of Indonesian, Norwegian and Ndebele, and the usual headings of numbers.
AMBIGUOUS = ("id", "no", "nr")
# The Glossary Converter of Trados marks each heading with its level.
ANNOTATION = re.compile(r">>([ELIT])<<")
_ANNOTATED_LEVELS = {"E": CONCEPT, "I": LANGUAGE, "T": TERM}
_LEVEL_WORDS = {"concept": CONCEPT, "entry": CONCEPT, "e": CONCEPT, "term": TERM, "t": TERM}
_LEVEL_FIRST = re.compile(r"(?i)(concept|entry|term|language)([ _])(.+)|([et])_(.+)")
_BRACKETED = re.compile(r"(.*?) ?(?:\[([^][]+)\]|\(([^()]+)\))")
_GAP = re.compile(r" (?:in|auf) |[ _:./-]+|(?= ?\()")
_TAG = re.compile(r"[A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{1,8})*|x-[\w-]+")
_LONGEST, _MOST_WORDS = 100, 8


class Heading(NamedTuple):
    use: str
    name: str = ""
    """The kind of a text, the name of a trait, or for terms one of `MARKS`."""
    lang: str | None = None
    level: str | None = None
    """Only if the heading says so."""
    is_known: bool = True


def heading_of(cell: str, mapping: FormatMapping) -> Heading:
    text = normalize_space(ANNOTATION.sub("", cell))
    level = _ANNOTATED_LEVELS.get(found[1]) if (found := ANNOTATION.search(cell)) else None
    is_short = len(text) <= _LONGEST and len(text.split()) <= _MOST_WORDS
    heading = _heading(text, mapping) if is_short else Heading(TRAITS, text, is_known=False)
    return heading._replace(level=level or heading.level)


def typed_heading(text: str, mapping: FormatMapping) -> Heading:
    """Understand an item of `--columns`. There, the code of any small language counts too."""
    heading = heading_of(text, mapping)
    lang = None if heading.is_known or heading.lang else any_language(text)
    return Heading(TERMS, lang=lang) if lang else heading


def any_language(text: str) -> str | None:
    """The tag for a text that is known to be a language's code or name."""
    tag = tag_in_words(text) or (text if _TAG.fullmatch(text) else tag_of_name(text))
    return conventional(tag) if tag else None


def _heading(text: str, mapping: FormatMapping) -> Heading:
    whole = _field(text, mapping)
    if whole.is_known or mapping.columns.get(compact_key(text)):
        return whole
    if (found := _BRACKETED.fullmatch(text)) and (heading := _with_brackets(found, mapping)):
        return heading
    splits = list(_splits(text))
    for language, rest in (*splits, *(pair[::-1] for pair in splits)):
        field = _field(rest, mapping)
        if field.is_known and field.use != IDS and (lang := _among_words(language, mapping)):
            return field._replace(lang=lang)
    return _with_unknown_words(text, splits, mapping) or whole


def _with_brackets(found: re.Match[str], mapping: FormatMapping) -> Heading | None:
    outer, inner = found[1], found[2] or found[3]
    lang = any_language(inner) if found[2] else tag_in_words(inner)
    field = _field(outer, mapping)
    if lang and not field.is_known and (named := tag_in_words(outer)):
        # In "Portuguese (PT)" the brackets hold a region, and in "German (de)" the language again.
        is_repeated = is_same_language(named, lang) and not re.fullmatch("[A-Z]{2}", inner)
        return Heading(TERMS, lang=lang) if is_repeated else None
    return field._replace(lang=lang) if lang else None


def _with_unknown_words(
    text: str, splits: list[tuple[str, str]], mapping: FormatMapping
) -> Heading | None:
    """A language, alone or with words that are not known. Many short words are also codes."""
    starts = [(tag, x, rest) for x, rest in splits if (tag := _among_words(x, mapping))]
    starts += [(tag, text, "")] if (tag := tag_in_words(text)) else []
    ends = [(tag, x, rest) for rest, x in splits if (tag := _among_words(x, mapping))]
    for found in filter(None, (starts, ends)):
        lang, words, rest = max(found, key=lambda x: (len(x[0]), -len(x[1])))
        if not rest:
            return Heading(TERMS, lang=lang)
        if len(words) > 3 or (len(words) == 2 and (words.isupper() or " " not in text)):
            field = _field(rest, mapping)
            return (Heading(TRAITS, rest, level=TERM) if field.use == IDS else field)._replace(
                lang=lang
            )
    return None


def _among_words(text: str, mapping: FormatMapping) -> str | None:
    """The language that a part of a heading names. `Term ID` has no terms in Indonesian."""
    is_a_word = text.lower() in AMBIGUOUS or compact_key(text) in mapping.columns
    return None if is_a_word else tag_in_words(text)


def _splits(text: str) -> Iterator[tuple[str, str]]:
    for gap in _GAP.finditer(text):
        start, end = text[: gap.start()].strip(), text[gap.end() :].strip()
        if start and end:
            yield start, end[1:-1] if re.fullmatch(r"\([^()]*\)", end) else end


def _field(text: str, mapping: FormatMapping) -> Heading:
    """Understand a heading that has no language in it."""
    if known := _known_field(text, mapping):
        return known
    if not (found := _LEVEL_FIRST.fullmatch(text)):
        return Heading(TRAITS, text, is_known=False)
    rest = found[3] or found[5]
    level = _LEVEL_WORDS.get((found[1] or found[4]).lower(), LANGUAGE)
    known = _known_field(rest, mapping)
    if known and (known.use != IDS or level == CONCEPT):
        return known._replace(level=level)
    return Heading(TRAITS, rest if found[2] == " " and not known else text, None, level, False)


def _known_field(text: str, mapping: FormatMapping) -> Heading | None:
    use, spaced = mapping.columns.get(compact_key(text)), text.replace("_", " ")
    if use in (TERMS, IDS, LANGUAGES):
        return Heading(use)
    if use in (*MARKS, "synonym"):
        return Heading(TERMS, use)
    if use in ("of-term", "of-next-term"):
        return Heading(TRAITS, text, level=TERM)
    if kind := mapping.kind_of_text(spaced):
        return Heading(TEXTS, kind)
    if prop := mapping.properties.get(casefold_key(spaced)):
        return Heading(TRAITS, mapping.written["fields"].get(prop, text))
    is_known = casefold_key(text) in mapping.relations or mapping.is_field_of("status", text)
    return Heading(TRAITS, text) if is_known else None
