"""Finds the terms of one language in a text.

The finder walks the term index from each word. It remembers each run of words that it has met, so
a text costs one look-up for each of its words, and the index is read only where the text leads.
"""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from termgraph.indexes.terms.index import Spelling, TermIndex
from termgraph.scan.comparison import Likeness, likeness
from termgraph.scan.senses import Reading, Scope
from termgraph.search.languages import Tags
from termgraph.search.match import Match, is_gloss
from termgraph.text.tokens import Gap
from termgraph.text.words import Analyser, Token, Word

_ENDS_A_SENTENCE = frozenset('.!?:¿¡…"“„«•*(|')


class Occurrence(NamedTuple):
    first: int
    stop: int
    """These two count tokens."""
    reading: Reading


class Analysis(NamedTuple):
    """A text's tokens, and the terms that they are."""

    tokens: list[Token]
    ends: list[int]
    """Where in the text each token ends."""
    occurrences: list[Occurrence]

    def span(self, occurrence: Occurrence) -> tuple[int, int]:
        start = self.ends[occurrence.first] - self.tokens[occurrence.first].length
        return start, self.ends[occurrence.stop - 1]


class _Run:
    """Tokens of a text that some terms start with."""

    __slots__ = ("following", "longer", "readings", "spellings", "tokens")

    def __init__(
        self, tokens: list[Token], spellings: list[Spelling], following: dict[str, list[str]]
    ) -> None:
        self.tokens = tokens
        self.spellings = spellings
        """The terms that may be just these tokens."""
        self.following = following
        """The paths of the index that go on from here, by the keys of their next word."""
        self.longer: dict[Token, _Run] = {}
        self.readings: dict[bool, Reading | None] = {}
        """By whether the run starts a sentence."""


class Finder:
    def __init__(self, language: str, tags: Tags, index: TermIndex, scope: Scope) -> None:
        self.analyser = Analyser(language, index.endings())
        self._tags, self._index, self._scope = tags, index, scope
        self._first: dict[Word, _Run | None] = {}
        self._paths: dict[str, tuple[list[Spelling], dict[str, list[str]]]] = {}

    def analyse(self, text: str) -> Analysis:
        pieces = self.analyser.split(text)
        tokens = self.analyser.tokens(pieces)
        found = _longest(list(self._occurrences(tokens)), len(tokens))
        return Analysis(tokens, list(accumulate(map(len, pieces))), found)

    def _occurrences(self, tokens: list[Token]) -> Iterator[Occurrence]:
        """Yield every term, even within another, in the order of their first tokens."""
        first_runs, count = self._first, len(tokens)
        for first, token in enumerate(tokens):
            if token.word not in first_runs:
                paths = self._index.first_paths(token.word.keys)
                first_runs[token.word] = self._run([token], paths) if paths else None
            run, stop = first_runs[token.word], first + 1
            while run:
                if run.spellings and (reading := self._reading(run, tokens, first, stop)):
                    yield Occurrence(first, stop, reading)
                run = self._longer(run, tokens[stop]) if run.following and stop < count else None
                stop += 1

    def _longer(self, run: _Run, token: Token) -> _Run | None:
        if run.following.keys().isdisjoint(token.word.keys) or token.gap is Gap.BLANK_LINE:
            return None
        if token not in run.longer:
            paths = {path for key in token.word.keys for path in run.following.get(key, ())}
            run.longer[token] = self._run([*run.tokens, token], sorted(paths))
        return run.longer[token]

    def _run(self, tokens: list[Token], paths: list[str]) -> _Run:
        for path in paths:
            if path not in self._paths:
                self._paths[path] = self._index.spellings(path), self._index.next_paths(path)
        spellings, following = self._paths[paths[0]]
        for more, others in (self._paths[path] for path in paths[1:]):
            spellings = spellings + more
            following = following | {x: following.get(x, []) + others[x] for x in others}
        return _Run(tokens, spellings, following)

    def _reading(self, run: _Run, tokens: list[Token], first: int, stop: int) -> Reading | None:
        before = tokens[first - 1].word.key if first else "."
        if _is_within_a_name(tokens, first, stop):
            return None
        starts_sentence = before in _ENDS_A_SENTENCE or tokens[first].gap > Gap.SPACE
        starts_sentence = starts_sentence and tokens[first].word.spelling[:1].isupper()
        if starts_sentence not in run.readings:
            matched = list(self._matched(run, starts_sentence))
            run.readings[starts_sentence] = self._scope.reading(matched, self._tags)
        return run.readings[starts_sentence]

    def _matched(self, run: _Run, starts_sentence: bool) -> Iterator[tuple[Likeness, Match]]:
        is_lower = run.tokens[0].word.spelling[:1].islower()
        for spelling, name in run.spellings:
            term = self.analyser.term(spelling)
            if like := likeness(term, run.tokens, starts_sentence=starts_sentence):
                lacks_capital = is_lower and spelling[0].isupper()
                for sense in self._scope.senses(name):
                    if sense.tag in self._tags and not (lacks_capital and _is_a_name(sense)):
                        yield like, sense


def _is_a_name(sense: Match) -> bool:
    """A name keeps its capital, so that the product `Salt` is not found in `a pinch of salt`."""
    node = sense.node
    return not is_gloss(sense) and bool(node.untranslatable or node.part_of_speech == "properNoun")


def _is_within_a_name(tokens: list[Token], first: int, stop: int) -> bool:
    """Whether a dot joins these tokens to another word, as in `whitelist.txt` or `os.path`."""
    if stop + 1 < len(tokens) and tokens[stop].word.key == "." and _is_joined(tokens, stop):
        return True
    return first > 1 and tokens[first - 1].word.key == "." and _is_joined(tokens, first - 1)


def _is_joined(tokens: list[Token], dot: int) -> bool:
    before, sign, after = tokens[dot - 1 : dot + 2]
    is_tight = sign.gap is Gap.NONE and after.gap is Gap.NONE
    return is_tight and before.word.key[-1:].isalnum() and after.word.spelling[:1].islower()


def _longest(found: list[Occurrence], token_count: int) -> list[Occurrence]:
    """Of the terms that overlap, keep the one with the most tokens, and then the first."""
    long = [x for x in found if x.stop - x.first > 1]
    if not long:
        return found
    taken, kept = bytearray(token_count), set()
    for first, stop, _ in sorted(long, key=lambda x: x.first - x.stop):
        if 1 not in taken[first:stop]:
            taken[first:stop] = b"\1" * (stop - first)
            kept.add((first, stop))
    return [x for x in found if x[:2] in kept or (x.stop - x.first == 1 and not taken[x.first])]
