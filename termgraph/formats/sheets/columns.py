"""What each column of a worksheet holds, as its heading and the headings around it show."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from termgraph.formats.sheets.cells import Cells
from termgraph.formats.sheets.headings import (
    AMBIGUOUS,
    IDS,
    LANGUAGES,
    MARKS,
    TERMS,
    TEXTS,
    TRAITS,
    Heading,
    heading_of,
)
from termgraph.formats.termbase.adapter import CONCEPT, LANGUAGE, TERM
from termgraph.schema.mapping import FormatMapping
from termgraph.text.languages import is_same_language
from termgraph.text.normalize import casefold_key, compact_key

_CODE = re.compile(r"[A-Za-z]{2}(?:[-_]\w+)*")
_OF_ONE_TERM = ("status", "gender", "number", "geog_usage", "entry_formation")
_YES_OR_NO = re.compile(r"(?i)true|false|yes|no|[01xyn]|wahr|falsch|ja|nein|vrai|faux|oui|non|")


class Column(NamedTuple):
    use: str
    name: str = ""
    """As in a `Heading`."""
    lang: str | None = None
    """For terms, None if a column of languages gives it."""
    level: str = CONCEPT
    term: int | None = None
    """The column of the terms that it says something of."""

    @property
    def is_of_the_concept(self) -> bool:
        return self.use != TERMS and self.level == CONCEPT


def slots_of(columns: Sequence[Column]) -> list[tuple[str, int]]:
    """Name each column by what it holds, and by how many columns before it hold the same.

    Unlike its place, this stays the same when a column is added, and in another copy of the file.
    """
    counts, slots = Counter[str](), dict[int, tuple[str, int]]()
    for at in sorted(range(len(columns)), key=lambda x: columns[x].use != TERMS):
        term = columns[at].term
        key = key_of(columns[at], None if term is None else slots[term])
        slots[at] = key, counts[key]
        counts[key] += 1
    return [slots[at] for at in range(len(columns))]


def key_of(column: Column, term_slot: tuple[str, int] | None) -> str:
    if column.use == TERMS:
        return column.lang or ""
    holder = "{}#{}".format(*term_slot) if term_slot else f"{column.level}:{column.lang or ''}"
    return f"{holder}/{column.use}/{column.name}"


def headings_in(header: Cells, sample: list[Cells], mapping: FormatMapping) -> list[Heading]:
    """Understand each heading. The first rows settle those that can mean two things."""
    headings = [heading_of(cell, mapping) for cell in header]
    keys = [casefold_key(cell) for cell in header]
    has_codes = any(
        heading.lang and _CODE.fullmatch(key) and key not in AMBIGUOUS
        for heading, key in zip(headings, keys, strict=True)
    )
    for at, (heading, key) in enumerate(zip(headings, keys, strict=True)):
        values = [row[at].strip() for row in sample if at < len(row)]
        if key in AMBIGUOUS:
            are_words = not any(re.search(r"\d", value) for value in values)
            if has_codes and are_words and (at or key != "id"):
                headings[at] = Heading(TERMS, lang=key)
            elif key != "id":
                headings[at] = Heading(TRAITS, header[at].strip(), is_known=False)
        elif heading.use == TERMS and heading.name in MARKS:
            is_flag = heading.name == "deprecated" or any(values)
            if is_flag and all(map(_YES_OR_NO.fullmatch, values)):
                headings[at] = Heading(TRAITS, heading.name, heading.lang, TERM)
        elif key == "source" and "target" in keys:
            headings[at] = Heading(TERMS)
    return headings


def columns_of(headings: list[Heading], mapping: FormatMapping) -> list[Column]:
    """Give each column its level and its term. One of terms may still lack a language."""
    headings = _with_term_columns(headings)
    terms = [at for at, x in enumerate(headings) if x.use == TERMS]
    unnamed = [at for at in terms if not headings[at].lang]
    languages = [at for at, x in enumerate(headings) if x.use == LANGUAGES]
    pairs = dict(zip(languages, unnamed, strict=False))
    ids = next((at for at, x in enumerate(headings) if x.use == IDS), None)
    placer, columns = _FieldPlacer(headings, terms, list(pairs.values()), mapping), []
    for at, heading in enumerate(headings):
        if heading.use == TERMS:
            columns.append(Column(TERMS, heading.name * (heading.name in MARKS), heading.lang))
        elif at in pairs:
            columns.append(Column(LANGUAGES, level=TERM, term=pairs[at]))
        elif at == ids:
            columns.append(Column(IDS))
        else:
            columns.append(placer.column(at))
    return columns


def lacking_language(columns: Sequence[Column]) -> list[int]:
    """The columns of terms whose language nothing gives."""
    paired = {column.term for column in columns if column.use == LANGUAGES}
    return [
        at for at, x in enumerate(columns) if x.use == TERMS and not x.lang and at not in paired
    ]


def _with_term_columns(headings: list[Heading]) -> list[Heading]:
    """Find the columns of terms that their own headings do not show to be so.

    A language with no such column has its terms in its first column that is not understood. A
    column of synonyms or abbreviations is in the language of the terms on its left.
    """
    headings, left = list(headings), None
    langs = {x.lang for x in headings if x.use == TERMS and not x.name}
    for at, heading in enumerate(headings):
        is_new = heading.lang and not any(is_same_language(heading.lang, x) for x in langs)
        is_a_field = heading.is_known or heading.level in (CONCEPT, LANGUAGE) or "(" in heading.name
        if is_new and not is_a_field:
            headings[at] = Heading(TERMS, lang=heading.lang)
            langs.add(heading.lang)
        elif heading.use == TERMS and heading.name and not heading.lang:
            headings[at] = heading._replace(lang=left) if left else Heading(TRAITS, heading.name)
        left = headings[at].lang if headings[at].use == TERMS else left
    return headings


class _FieldPlacer:
    def __init__(
        self, headings: list[Heading], terms: list[int], paired: list[int], mapping: FormatMapping
    ) -> None:
        self._headings, self._terms, self._mapping = headings, terms, mapping
        self._counts = Counter(x[:4] for x in headings)
        # Where each row is one term, its other cells are about that term.
        self._own_term = paired[0] if len(paired) == 1 else None

    def column(self, at: int) -> Column:
        heading = self._headings[at]
        use = TEXTS if heading.use == TEXTS else TRAITS
        name = heading.name or (heading.use if heading.use != TRAITS else f"Column {at + 1}")
        term = self._term_for(at)
        level = heading.level or self._usual_level(at, term)
        lang = heading.lang if term is None or level == CONCEPT else self._headings[term].lang
        if level == LANGUAGE and lang:
            return Column(use, name, lang, LANGUAGE)
        if level != CONCEPT and term is not None:
            return Column(use, name, None, TERM, term)
        return Column(use, name, lang)

    def _term_for(self, at: int) -> int | None:
        """The nearest column of terms in the heading's language: on the left, if there is one."""
        headings, terms = self._headings, self._terms
        if lang := headings[at].lang:
            near = [x for x in terms if is_same_language(headings[x].lang, lang)]
            terms = [x for x in terms if headings[x].lang == lang] or near
        elif self._own_term is not None:
            return self._own_term
        terms = [x for x in terms if not headings[x].name] or terms
        left, right = [x for x in terms if x < at][::-1], [x for x in terms if x > at]
        is_before = self._mapping.columns.get(compact_key(headings[at].name)) == "of-next-term"
        return next(iter(right + left if is_before else left + right), None)

    def _usual_level(self, at: int, term: int | None) -> str:
        heading, mapping = self._headings[at], self._mapping
        key = casefold_key(heading.name)
        prop = mapping.properties.get(key) if heading.use == TRAITS else None
        if term is None or (not heading.lang and (prop == "subject" or key in mapping.relations)):
            return CONCEPT
        is_repeated = bool(heading.name) and self._counts[heading[:4]] > 1
        is_after_its_term = term < at and (is_repeated or prop in _OF_ONE_TERM)
        if not (heading.lang or is_after_its_term or term == self._own_term):
            return CONCEPT
        return LANGUAGE if heading[:2] == (TEXTS, "definition") else TERM
