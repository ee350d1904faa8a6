"""The terms of a translation's source, each with what it asks for in the target's language."""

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
        found, within_idioms = [], set[int]()
        for occurrence in filterfalse(self._is_noun_used_as_verb, self.analysis.occurrences):
            tested = self._expectations.tested_strings(occurrence.reading)
            strings = tuple(string for string in tested if self._spans_of(string))
            expectation = self._expectations.of(occurrence.reading, strings)
            found.append((occurrence, expectation))
            for string in strings if expectation.is_idiom else ():
                within_idioms.update(*(x for x in self._spans_of(string) if occurrence.first in x))
        return [(x, asked) for x, asked in found if asked.is_idiom or x.first not in within_idioms]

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
                if likeness(wanted, tokens[at : at + len(wanted)], starts_sentence=False)
            ]
        return self._spans[string]
