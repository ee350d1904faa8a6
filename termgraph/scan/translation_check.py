"""Holds one translation to the terms of its source."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.scan.analysis import Analysis, Occurrence
from termgraph.scan.expectations import Expectation, must_stay_unchanged
from termgraph.scan.senses import headword_of, is_deprecated
from termgraph.scan.source_text import SourceText
from termgraph.scan.target_text import TargetText
from termgraph.search.direct_translations import Answer
from termgraph.search.match import Match, is_gloss
from termgraph.search.translate import main_entries


class Fault(NamedTuple):
    """A term of the source that the target has no translation of."""

    occurrence: Occurrence
    usable: list[Answer]
    excluded: list[Answer]
    """The translations that the target has, although they do not fit the source."""


class TranslationCheck:
    def __init__(
        self, index: WordIndex, source: SourceText, analysis: Analysis, text: TargetText
    ) -> None:
        self._index, self._source, self._analysis = index, source, analysis
        self._text = text
        self._expected = source.expected()

    def faults(self, check_time: Callable[[], None]) -> Iterator[Fault]:
        """Yield the terms that are not translated. One that comes again is judged only once."""
        judged = set()
        for occurrence, expectation in self._expected:
            term = occurrence.reading.senses[0].node.n, expectation.senses
            is_ruled_out = expectation.excluded and not expectation.accepted
            if term in judged or not (expectation.is_binding or is_ruled_out):
                continue
            judged.add(term)
            check_time()
            if not self._is_met(occurrence, expectation):
                used = [x for x in expectation.excluded if self._has(x, occurrence)]
                if expectation.is_binding or used:
                    yield Fault(occurrence, expectation.usable, used)

    def fitting(self, occurrence: Occurrence) -> list[Match]:
        """The senses of a term in the target: those that translate the source, if there are any."""
        name = self._analysis.name_around(occurrence)
        if name is not None and name in self._source.analysis.text:
            return []
        senses = occurrence.reading.with_status()
        return [sense for sense in senses if self._translates_the_source(sense)] or senses

    def _is_met(self, occurrence: Occurrence, expectation: Expectation) -> bool:
        if not expectation.senses.isdisjoint(self._senses):
            return True
        if any(self._has(answer, occurrence) for answer in expectation.accepted):
            return True
        # What both sides have letter for letter is a name, such as that of a command.
        name = self._source.analysis.name_around(occurrence)
        return name is not None and self._text.has_unchanged(name)

    def _translates_the_source(self, sense: Match) -> bool:
        asking = (pair for pair in self._expected if sense.node.n in pair[1].senses)
        # Beside a right translation, a deprecated word may well stand in another of its senses.
        return any(
            not (is_deprecated(sense) and any(self._has(x, occurrence) for x in asked.usable))
            for occurrence, asked in asking
        )

    def _has(self, answer: Answer, occurrence: Occurrence) -> bool:
        source, target = answer.source, answer.target
        if source.node.untranslatable and not is_gloss(source):
            own = (headword_of(source), self._source.analysis.written(occurrence))
            if any(map(self._text.has_unchanged, own)):
                return True
        if must_stay_unchanged(answer):
            return self._text.has_unchanged(answer.headword)
        if target and target.n in self._senses:
            return True
        is_verb = (target or source.node).part_of_speech == "verb"
        # A dictionary may have a root beside its headword.
        forms = dict.fromkeys((answer.headword, (target and target.lemma) or answer.headword))
        if any(self._text.has(form, is_verb=is_verb) for form in forms):
            return True
        return target is not None and not self._main_entries.isdisjoint((target.n, target.entry))

    @cached_property
    def _senses(self) -> dict[int, IndexedNode]:
        """The senses of the target's terms, which are found by their variants and forms too."""
        senses = (x for found in self._analysis.occurrences for x in found.reading.senses)
        return {sense.node.n: sense.node for sense in senses if not is_gloss(sense)}

    @cached_property
    def _main_entries(self) -> set[int]:
        return {main.n for x in self._senses.values() for main in main_entries(self._index, x)}
