"""How a lexicon already says things, so that an edit can say them in the same way.

A habit shows in a table's first rows, and to read them all would cost what the lexicon does.
"""

import re
from collections import Counter
from collections.abc import Callable
from functools import cache, cached_property

from termgraph.derive.parts_of_speech import parts_of_speech
from termgraph.derive.ranges import range_elements
from termgraph.derive.roles import relation_roles
from termgraph.derive.status_marks import StatusReader, may_be_a_mark
from termgraph.rdf.vocabulary import lexinfo_name
from termgraph.schema.mapping import TERM_STATUSES
from termgraph.tables.graph import Graph, Row, table_of
from termgraph.tables.row_source import RowSource
from termgraph.text.languages import is_same_language, normalize_language
from termgraph.text.normalize import casefold_key

_WITH_REGION = re.compile(r"[a-z]+-(?:[a-z]{2}|\d{3})")


class Conventions:
    def __init__(self, source: RowSource, header: Callable[[], Graph]) -> None:
        """`header` gives the lexicon without its records."""
        self._source, self._mapping = source, source.mapping
        self.header = cache(header)
        self.usual = cache(self._usual)
        """Gives the values that some columns have together, the commonest first."""
        self.part_of_speech = cache(self._part_of_speech)
        self._status = cache(lambda name, value: self._statuses.meaning(name, value).worst)

    @cached_property
    def roles(self) -> dict[str, str]:
        return relation_roles(self.header(), self._mapping)

    def role_of(self, name: str | None) -> str | None:
        return self.roles.get(casefold_key(name or ""))

    def own_role_of(self, name: str | None) -> str | None:
        """The role of a relation within the lexicon. A match in another vocabulary has none."""
        return None if self._mapping.kind_of_match(name) else self.role_of(name)

    def language(self, typed: str) -> str:
        """The lexicon's own tag for a language: `de` is `de-DE` if that is its only German."""
        wanted = normalize_language(typed)
        if alike := [tag for tag in self._tags if normalize_language(tag) == wanted]:
            return typed if typed in alike else alike[0]
        if "-" in wanted:
            return typed
        near = [tag for tag in self._tags if is_same_language(tag, wanted)]
        varieties = set(map(normalize_language, near))
        is_one_region = len(varieties) == 1 and _WITH_REGION.fullmatch(varieties.pop())
        return near[0] if is_one_region else typed

    @cached_property
    def _tags(self) -> list[str]:
        of_words = (written.lang for written, _ in self._source.languages.most_common())
        of_texts = (lang for (lang,) in self.usual("Text", "lang"))
        return list(filter(None, dict.fromkeys((*of_words, *of_texts))))

    def status_of(self, mark: Row) -> str | None:
        """The term status that a trait or an attribute gives, if any."""
        name, value = mark.get("name") or "", mark.get("value") or ""
        place = self._status(name, value) if may_be_a_mark(name, self._mapping) else None
        return None if place is None else TERM_STATUSES[place]

    @cached_property
    def _statuses(self) -> StatusReader:
        return StatusReader(self.header())

    def _usual(self, table: str, *columns: str) -> list[tuple[str, ...]]:
        rows = self._source.sample(table, *columns)
        return [values for values, _ in Counter(filter(all, rows)).most_common()]

    def lacks(self, is_range: Callable[[str], bool], value: str) -> bool:
        """Whether the file defines such a range, and the value is not in it."""
        elements = range_elements(self.header(), is_range)
        return bool(value and elements) and casefold_key(value) not in elements

    def _part_of_speech(self, typed: str) -> str:
        """The lexicon's own name for a part of speech, else the format's, else the one typed."""
        mapping = self._mapping
        elements = range_elements(
            self.header(), lambda x: mapping.is_range_of("parts-of-speech", x)
        )
        used = [name for (name,) in self.usual("Sense", "pos")]
        names = list(dict.fromkeys([*used, *(x.names[0] for x in elements.values() if x.names)]))
        # LexInfo has only `verb` for "transitive verb".
        standard = None if " " in typed else lexinfo_name("pos", typed)
        if typed in names:
            return typed
        if alike := [name for name in names if casefold_key(name) == casefold_key(typed)]:
            return alike[0]
        if element := elements.get(casefold_key(typed)):
            return element.names[0]
        senses = table_of("Sense", [{"id": name, "pos": name} for name in names])
        known = parts_of_speech(self.header().replacing({"Sense": senses}), mapping)
        same = (
            x for x in names if known[x].is_exact and known[x].standard == standard and " " not in x
        )
        written = mapping.written.get("pos", {}).get(standard or "", typed)
        return next(same, written) if standard else typed
