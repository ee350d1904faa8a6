"""Holds one translation to the terms of its source."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.scan.comparison import likeness
from termgraph.scan.expectations import Expectation, Expectations
from termgraph.scan.finder import Analysis, Occurrence
from termgraph.scan.senses import Reading, headword_of, is_deprecated
from termgraph.scan.target_text import TargetText
from termgraph.search.direct_translations import Answer
from termgraph.search.match import Match, is_gloss
from termgraph.search.translate import main_entries
from termgraph.text.normalize import normalize_space
from termgraph.text.words import Analyser


class Fault(NamedTuple):
    """A term of the source that the target has no translation of."""

    occurrence: Occurrence
    usable: list[Answer]
    excluded: list[Answer]
    """The translations that the target has, although they do not fit the source."""


class Source:
    """The terms of a source segment, each with what it asks for in one language."""

    def __init__(
        self, text: str, analysis: Analysis, analyser: Analyser, expectations: Expectations
    ) -> None:
        self._text, self._analysis, self._analyser = text, analysis, analyser
        self._expectations = expectations
        self._spans: dict[str, list[range]] = {}

    def expected(self) -> list[tuple[Occurrence, Expectation]]:
        """The other words of an idiom ask for nothing: `place` does not, in `take place`."""
        found, within_idioms = [], set[int]()
        for occurrence in self._analysis.occurrences:
            tested = self._expectations.tested_strings(occurrence.reading)
            strings = tuple(string for string in tested if self._spans_of(string))
            expectation = self._expectations.of(occurrence.reading, strings)
            found.append((occurrence, expectation))
            for string in strings if expectation.is_idiom else ():
                within_idioms.update(*(x for x in self._spans_of(string) if occurrence.first in x))
        return [(x, asked) for x, asked in found if asked.is_idiom or x.first not in within_idioms]

    def written(self, occurrence: Occurrence) -> str:
        return self._text[slice(*self._analysis.span(occurrence))]

    def _spans_of(self, string: str) -> list[range]:
        """The tokens that are a string, in any inflected form and in any case."""
        if string not in self._spans:
            wanted, tokens = self._analyser.term(string.lower()), self._analysis.tokens
            starts = range(len(tokens) - len(wanted) + 1) if wanted else ()
            self._spans[string] = [
                range(at, at + len(wanted))
                for at in starts
                if likeness(wanted, tokens[at : at + len(wanted)], starts_sentence=False)
            ]
        return self._spans[string]


class TranslationCheck:
    def __init__(
        self, index: WordIndex, source: Source, analysis: Analysis, analyser: Analyser
    ) -> None:
        self._index, self._source, self._analysis = index, source, analysis
        self._text = TargetText(analyser, analysis.tokens)
        self._expected = source.expected()

    def faults(self, check_time: Callable[[], None]) -> Iterator[Fault]:
        """Yield the terms that are not translated. One that comes again is judged only once."""
        judged = set()
        for occurrence, expectation in self._expected:
            term = occurrence.reading.senses[0].node.n
            is_ruled_out = expectation.excluded and not expectation.accepted
            if term in judged or not (expectation.is_binding or is_ruled_out):
                continue
            judged.add(term)
            check_time()
            if not any(self._has(answer, occurrence) for answer in expectation.accepted):
                used = [x for x in expectation.excluded if self._has(x, occurrence)]
                if expectation.is_binding or used:
                    yield Fault(occurrence, expectation.usable, used)

    def fitting(self, reading: Reading) -> list[Match]:
        """The senses of a term in the target: those that translate the source, if there are any."""
        translating = [x for x in reading.with_status if self._translates_the_source(x)]
        return translating or reading.with_status

    def _translates_the_source(self, sense: Match) -> bool:
        for occurrence, expectation in self._expected:
            if any(x.target and x.target.n == sense.node.n for x in expectation.accepted):
                usable = expectation.usable
                # Beside a right translation, the word may well stand in another of its senses.
                if not is_deprecated(sense) or not any(self._has(x, occurrence) for x in usable):
                    return True
        return False

    def _has(self, answer: Answer, occurrence: Occurrence) -> bool:
        source = answer.source
        if source.node.untranslatable and not is_gloss(source):
            own = (headword_of(source) or "", self._source.written(occurrence))
            if any(map(self._text.has_unchanged, own)):
                return True
            if must_stay_unchanged(answer):
                return self._text.has_unchanged(answer.headword)
        if answer.target and answer.target.n in self._senses:
            return True
        if self._text.has(answer.headword):
            return True
        return answer.target is not None and self._has_a_variant(answer.target)

    def _has_a_variant(self, sense: IndexedNode) -> bool:
        return not self._main_entries.isdisjoint((sense.n, sense.entry))

    @cached_property
    def _senses(self) -> dict[int, IndexedNode]:
        """The senses of the target's terms, which are found by their variants and forms too."""
        senses = (x for found in self._analysis.occurrences for x in found.reading.senses)
        return {sense.node.n: sense.node for sense in senses if not is_gloss(sense)}

    @cached_property
    def _main_entries(self) -> set[int]:
        return {main.n for x in self._senses.values() for main in main_entries(self._index, x)}


def must_stay_unchanged(answer: Answer) -> bool:
    """Whether a translation is a term that is not to be translated, and not a word of its own."""
    source = answer.source
    is_same = normalize_space(answer.headword) == normalize_space(source.node.headword or "")
    return answer.via == "untranslatable" or bool(source.node.untranslatable and is_same)
