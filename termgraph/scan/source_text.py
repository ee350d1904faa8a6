"""The terms of a translation's source, each with what it asks for in the target's language."""

from collections.abc import Iterator
from itertools import filterfalse

from termgraph.scan.analysis import Analysis, Occurrence
from termgraph.scan.comparison import likeness
from termgraph.scan.expectations import Expectation, Expectations
from termgraph.text.words import Analyser

_ENGLISH_VERB_ENDINGS = ("ed", "ing")


class SourceText:
    def __init__(self, analysis: Analysis, analyser: Analyser, expectations: Expectations) -> None:
        self.analysis, self._analyser = analysis, analyser
        self._expectations = expectations
        self._spans: dict[str, list[range]] = {}

    def expected(self) -> list[tuple[Occurrence, Expectation]]:
        """The other words of an idiom ask for nothing: `place` does not, in `take place`."""
        shown = filterfalse(self._is_noun_used_as_verb, self.analysis.occurrences)
        found = [(occurrence, self._asked_by(occurrence)) for occurrence in shown]
        if not self._expectations.has_string_tests:
            return found
        found = sorted(found + list(self._hidden_idioms(found)), key=lambda pair: pair[0].first)
        idioms = (occurrence for occurrence, asked in found if asked.is_idiom)
        spans = ((x, span) for x in idioms for y in self._strings(x) for span in self._spans_of(y))
        within = {at for idiom, span in spans if idiom.first in span for at in span}
        return [(x, asked) for x, asked in found if asked.is_idiom or x.first not in within]

    def _asked_by(self, occurrence: Occurrence) -> Expectation:
        return self._expectations.of(occurrence.reading, self._strings(occurrence))

    def _strings(self, occurrence: Occurrence) -> tuple[str, ...]:
        """The tested strings that the segment has, but for idioms of the same word elsewhere."""
        if not (tested := self._expectations.tested_strings(occurrence.reading)):
            return ()
        keys = self.analysis.tokens[occurrence.first].word.keys

        def counts(span: range) -> bool:
            is_of_the_word = any(keys & self.analysis.tokens[at].word.keys for at in span)
            return occurrence.first in span or not is_of_the_word

        return tuple(string for string in tested if any(map(counts, self._spans_of(string))))

    def _hidden_idioms(
        self, found: list[tuple[Occurrence, Expectation]]
    ) -> Iterator[tuple[Occurrence, Expectation]]:
        """The idioms within longer terms that ask for nothing, such as a transfer's target."""
        silent = {at for x, asked in found if not asked.accepted for at in range(x.first, x.stop)}
        shown = {occurrence for occurrence, _ in found}
        for hidden in self.analysis.with_overlaps:
            is_silenced = hidden.first in silent and hidden not in shown
            if is_silenced and (asked := self._asked_by(hidden)).is_idiom:
                yield hidden, asked

    def _is_noun_used_as_verb(self, occurrence: Occurrence) -> bool:
        """English makes a verb of any noun, but `passed` does not mean the noun `pass`."""
        last = self.analysis.tokens[occurrence.stop - 1].word.key
        if self._analyser.language != "en" or not last.endswith(_ENGLISH_VERB_ENDINGS):
            return False
        senses = occurrence.reading.senses
        return all(x.node.part_of_speech == "noun" and last not in x.name.lower() for x in senses)

    def _spans_of(self, string: str) -> list[range]:
        """The tokens that are a string, in any inflected form and in any case."""
        if string not in self._spans:
            wanted, tokens = self._analyser.term(string.lower()), self.analysis.tokens
            starts = range(len(tokens) - len(wanted) + 1) if wanted else ()
            self._spans[string] = [
                range(at, at + len(wanted))
                for at in starts
                if likeness(wanted, tokens[at : at + len(wanted)], needs_capital=False)
            ]
        return self._spans[string]
