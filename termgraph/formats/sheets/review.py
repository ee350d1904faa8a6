"""The review sheet of a lexicon: which of its values each cell shows.

A row is a concept of a termbase, or a sense of any other lexicon. Export writes these rows, and
`merge` compares a sheet that comes back with them.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from termgraph.convert.conversion import Conversion
from termgraph.formats.sheets.cells import Cells, join_terms
from termgraph.formats.sheets.headings import TEXTS, TRAITS
from termgraph.formats.sheets.new_columns import heading_for
from termgraph.formats.termbase.adapter import CONCEPT, LANGUAGE, TERM
from termgraph.formats.termbase.transactions import transaction_of
from termgraph.model.nodes import Node, Sense
from termgraph.text.normalize import casefold_key, normalize_space

ID = "ID"
SENSE = "sense"
WORD, LANG, POS, STATUS = "word", "language", "part of speech", "status"
GLOSS, TRANSLATION, SUBJECT, TRAIT = "gloss", "translation", "subject", "trait"
TEXT_KINDS = ("definition", "example", "usage", "note")
# The order of the columns.
_KINDS = (WORD, LANG, STATUS, POS, GLOSS, TRANSLATION, *TEXT_KINDS, "field", SUBJECT, TRAIT)
_UNKNOWN = "und"


class Field(NamedTuple):
    """What a column shows."""

    level: str
    kind: str
    lang: str | None = None
    name: str | None = None
    """The name of a trait, or the type of a dictionary's text."""

    @property
    def heading(self) -> str:
        if self.level != SENSE and self.kind in (*TEXT_KINDS, TRAIT):
            use = TRAITS if self.name else TEXTS
            return heading_for(use, self.name or self.kind, self.level, self.lang)
        name = "Term" if self[:2] == (TERM, WORD) else self.kind.capitalize()
        return name + f" ({self.name})" * bool(self.name) + f" [{self.lang}]" * bool(self.lang)


class Value(NamedTuple):
    text: str
    node: Node


Values = dict[Field, list[Value]]


@dataclass(eq=False)
class ReviewRecord:
    """A concept or a sense. Each term of a concept has a row, which it shares across languages."""

    node: Node
    values: Values = field(default_factory=dict)
    terms: dict[str, list[Values]] = field(default_factory=dict)
    """By language."""


def cell_of(field_: Field, values: list[Value]) -> str:
    """Several values are a line each."""
    texts = [value.text for value in values]
    if field_.kind in (WORD, TRANSLATION):
        return join_terms(texts, "\n")
    if field_.kind == SUBJECT:
        return "; ".join(texts)
    return texts[0].strip() if len(texts) == 1 else "\n".join(map(normalize_space, texts))


class ReviewSheet:
    def __init__(self, conversion: Conversion) -> None:
        self._conversion, source = conversion, conversion.source
        self.is_of_termbase = "Section" in source.graph.tables
        self._mapping = source.graph.mapping
        self._has_one_language = len({term.lang for term in source.terms}) == 1
        concepts = sorted(source.concepts, key=lambda concept: concept.position)
        self.records = (
            [self._of_concept(concept) for concept in concepts if concept.terms]
            if self.is_of_termbase
            else list(map(self._of_sense, source.terms))
        )
        self.fields = self._fields()

    def rows(self) -> list[Cells]:
        """The header and the rows."""
        rows = [[ID, *(field_.heading for field_ in self.fields)]]
        for record in self.records:
            for number in range(max(map(len, record.terms.values()), default=1)):
                values = {} if number else dict(record.values)
                for terms in record.terms.values():
                    values |= terms[number] if number < len(terms) else {}
                id_ = record.node.id + f" ({number + 1})" * bool(number)
                rows.append(
                    [id_, *(cell_of(x, values[x]) if x in values else "" for x in self.fields)]
                )
        return rows

    def field_headed(self, heading: str) -> Field | None:
        """The field of a column, which the reviewer may have added."""
        found = re.search(r"\[([^][]+)\]\s*$", heading)
        known = (*self.fields, *self._possible(found[1].strip() if found else None))
        return next((x for x in known if casefold_key(x.heading) == casefold_key(heading)), None)

    def _possible(self, lang: str | None) -> Iterator[Field]:
        if not self.is_of_termbase:
            own = (WORD, GLOSS, TRANSLATION) if lang else (WORD, LANG, POS, STATUS, SUBJECT)
            yield from (Field(SENSE, kind, lang) for kind in (*own, *TEXT_KINDS))
        elif lang:
            yield from (Field(TERM, kind, lang) for kind in (WORD, STATUS, POS))
            yield from (Field(x, kind, lang) for x in (TERM, LANGUAGE) for kind in TEXT_KINDS)
        else:
            yield from (Field(CONCEPT, kind) for kind in (SUBJECT, *TEXT_KINDS))

    def _fields(self) -> list[Field]:
        """Those that have a value anywhere, and those that a reviewer is likely to fill in."""
        found = dict[Field, None]()
        for record in self.records:
            for values in (*(x for terms in record.terms.values() for x in terms), record.values):
                found |= dict.fromkeys(values)
        if not self.is_of_termbase:
            return _with_distinct_headings(sorted(found, key=lambda x: _KINDS.index(x.kind)))
        langs = list(dict.fromkeys(lang for record in self.records for lang in record.terms))
        found |= {Field(TERM, x, lang): None for lang in langs for x in (WORD, STATUS, "note")}
        places = {lang: at for at, lang in enumerate([*langs, None])}
        return _with_distinct_headings(
            sorted(found, key=lambda x: (places[x.lang], _KINDS.index(x.kind), x.level))
        )

    def _of_concept(self, concept: Node) -> ReviewRecord:
        conversion, record = self._conversion, ReviewRecord(concept)
        conversion.mark_used(concept, "source_id")
        subjects = {name: None for term in concept.terms for name in conversion.subjects(term)}
        pairs = [(Field(CONCEPT, SUBJECT), Value(name, concept)) for name in subjects]
        pairs += self._of_holder(concept, CONCEPT, None)
        for section in concept.targets("HAS_SECTION"):
            terms = sorted(section.terms, key=lambda term: term.position)
            lang = (terms[0].lang if terms else section.get("lang")) or _UNKNOWN
            pairs += self._of_holder(section, LANGUAGE, lang)
            record.terms.setdefault(lang, [])
            for term in terms:
                own = (*self._properties(term, TERM, lang), *self._of_holder(term, TERM, lang))
                word = (Field(TERM, WORD, lang), Value(conversion.headword(term), term))
                record.terms[lang].append(_gathered([word, *own]))
        record.values = _gathered(pairs)
        return record

    def _of_holder(
        self, holder: Node, level: str, lang: str | None
    ) -> Iterator[tuple[Field, Value]]:
        conversion, mapping = self._conversion, self._mapping
        for text in (x for x in holder.texts(*TEXT_KINDS) if x.owner is holder):
            value = conversion.text_in(text, lang or text.lang)
            yield Field(level, text.kind or "", lang), Value(value, text)
        for trait in holder.targets("HAS_TRAIT"):
            name, value = trait.get("name") or "", (trait.get("value") or "").strip()
            prop = mapping.properties.get(casefold_key(name), "")
            has_a_column = prop in ("pos", "status", "subject") or mapping.is_field_of(
                "status", name
            )
            is_kept_by_tools = transaction_of(trait) or mapping.is_field_of("bookkeeping", name)
            is_written = name and value and trait.get("position") is not None
            if is_written and not (has_a_column or is_kept_by_tools):
                conversion.mark_used(trait, "name", "value")
                for term in holder.terms if prop else ():
                    conversion.mark_used(term, prop)
                yield Field(level, TRAIT, lang, name), Value(value, trait)

    def _properties(
        self, term: Sense, level: str, lang: str | None
    ) -> Iterator[tuple[Field, Value]]:
        if pos := self._conversion.mark_used(term, "pos") or term.part_of_speech:
            self._conversion.mark_shared_pos(term, pos)
            yield Field(level, POS, lang), Value(pos.strip(), term)
        if status := self._conversion.status(term):
            yield Field(level, STATUS, lang), Value(status, term)

    def _of_sense(self, term: Sense) -> ReviewRecord:
        conversion, lang = self._conversion, term.lang or _UNKNOWN
        word = Value(conversion.headword(term), term)
        pairs = [(Field(SENSE, WORD, lang if self._has_one_language else None), word)]
        pairs += [(Field(SENSE, LANG), Value(lang, term))] * (not self._has_one_language)
        pairs += self._properties(term, SENSE, None)
        # What an entry says of several senses belongs in the row of none of them.
        holders: list[Node] = [term, *[term.entry] * (len(term.entry.terms) == 1)]
        # A synset's texts are in the row of one of its words, so that no two cells are one text.
        if (synset := term.concept) and synset.get("wordnet") and synset.by_language.best is term:
            holders.append(synset)
        subjects = (conversion.membership(*x) for x in term.subjects if x[0] in holders)
        pairs += ((Field(SENSE, SUBJECT), Value(name, term)) for name in subjects)
        for text in term.texts(GLOSS, *TEXT_KINDS, "field"):
            if text.owner in holders:
                conversion.mark_used(text, "type")
                field_ = Field(SENSE, text.kind or "", text.lang, text.type)
                pairs.append((field_, Value(conversion.text(text), text)))
        for found in (x for x in conversion.translations(term) if x.node.label != "Text"):
            value = Value(conversion.translation(found), found.node)
            pairs.append((Field(SENSE, TRANSLATION, found.lang), value))
        return ReviewRecord(term, _gathered(pairs))


def _gathered(pairs: Iterable[tuple[Field, Value]]) -> Values:
    values = defaultdict[Field, list[Value]](list)
    for field_, value in pairs:
        is_word = field_.kind in (TRANSLATION, SUBJECT)
        if not (is_word and any(value.text == x.text for x in values[field_])):
            values[field_].append(value)
    return dict(values)


def _with_distinct_headings(fields: list[Field]) -> list[Field]:
    """Leave out a trait that is named as another column is headed, since no merge could tell."""
    by_heading: dict[str, Field] = {}
    for field_ in fields:
        by_heading.setdefault(casefold_key(field_.heading), field_)
    return list(by_heading.values())
