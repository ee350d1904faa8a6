"""A text's tokens, and the terms that they are."""

from collections.abc import Sequence
from typing import NamedTuple

from termgraph.scan.senses import Reading
from termgraph.text.tokens import Gap
from termgraph.text.words import Token

_JOINERS = ("-", "/")


class Occurrence(NamedTuple):
    first: int
    stop: int
    """These two count tokens."""
    reading: Reading


class Analysis(NamedTuple):
    text: str
    tokens: list[Token]
    ends: Sequence[int] = ()
    """Where in the text each token ends. Empty if no terms were looked for."""
    occurrences: Sequence[Occurrence] = ()
    with_overlaps: Sequence[Occurrence] = ()
    """The occurrences, and those that longer ones hide."""

    def span(self, occurrence: Occurrence) -> tuple[int, int]:
        start = self.ends[occurrence.first] - self.tokens[occurrence.first].length
        return start, self.ends[occurrence.stop - 1]

    def written(self, occurrence: Occurrence) -> str:
        return self.text[slice(*self.span(occurrence))]

    def name_around(self, occurrence: Occurrence) -> str | None:
        """The word such as `get-config` that a term is a part of, if there is one."""
        first, stop = occurrence.first, occurrence.stop
        while self._is_joiner(first - 1):
            first -= 2
        while self._is_joiner(stop):
            stop += 2
        whole = occurrence._replace(first=first, stop=stop)
        return None if whole == occurrence else self.written(whole)

    def _is_joiner(self, at: int) -> bool:
        if not 0 < at < len(self.tokens) - 1 or self.tokens[at].word.key not in _JOINERS:
            return False
        return self.tokens[at].gap is Gap.NONE and self.tokens[at + 1].gap is Gap.NONE
