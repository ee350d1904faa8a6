"""Finds the terms of one language in a text.

The finder walks the term index from each word. It remembers each run of words that it has met, so
a text costs one look-up for each of its words, and the index is read only where the text leads.
"""

import re
from collections.abc import Iterable
from itertools import accumulate, filterfalse

from termgraph.indexes.terms.index import Node, TermIndex
from termgraph.scan.analysis import Analysis, Occurrence
from termgraph.scan.comparison import likeness
from termgraph.scan.senses import Reading, Scope
from termgraph.search.languages import Tags
from termgraph.search.match import Match, is_gloss
from termgraph.text.tokens import Gap
from termgraph.text.words import Analyser, Token, Word

_JOINING_DOT = re.compile(r"\.(?=\w)")
_BEFORE_A_SENTENCE = frozenset('.!?:¿¡…"“„«•*(|')


class _Run:
    """Tokens of a text that some terms start with."""

    __slots__ = ("following", "longer", "may_be_deprecated", "readings", "spellings", "tokens")

    def __init__(self, tokens: list[Token], node: Node, deprecated: set[str]) -> None:
        self.tokens = tokens
        self.spellings, self.following = node
        self.may_be_deprecated = any(name in deprecated for _, name in self.spellings)
        self.longer: dict[Token, _Run] = {}
        self.readings: dict[bool, Reading | None] = {}
        """By whether the run starts a sentence, where a capital says nothing."""


# The first token and the stop of a run that has the words of some term.
_Candidate = tuple[int, int, _Run]


class Finder:
    def __init__(self, language: str, tags: Tags, index: TermIndex, scope: Scope) -> None:
        self.analyser = Analyser(language, index.endings())
        self._tags, self._index, self._scope = tags, index, scope
        self._deprecated, self._deprecated_starts = index.deprecated()
        self._first: dict[Word, _Run | None] = {}
        self._nodes: dict[str, Node] = {}

    def analyse(self, text: str, *, only_if_deprecated: bool = False) -> Analysis:
        """Find a text's terms. With `only_if_deprecated`, find none unless one of them may be.

        That is quick to see, since the index lists the deprecated terms.
        """
        pieces = self.analyser.split(text)
        tokens = self.analyser.tokens(pieces)
        if only_if_deprecated and not self._has_deprecated(tokens):
            return Analysis(text, tokens, [], [])
        found = self._occurrences(self._candidates(tokens, range(len(tokens))), tokens)
        if _JOINING_DOT.search(text):
            found = [x for x in found if not _is_within_a_name(tokens, x.first, x.stop)]
        return Analysis(
            text, tokens, list(accumulate(map(len, pieces))), _longest(found, len(tokens))
        )

    def _has_deprecated(self, tokens: list[Token]) -> bool:
        starts_none = self._deprecated_starts.isdisjoint
        starts = [at for at, token in enumerate(tokens) if not starts_none(token.word.keys)]
        suspects = [x for x in self._candidates(tokens, starts) if x[2].may_be_deprecated]
        return any(found.reading.is_deprecated for found in self._occurrences(suspects, tokens))

    def _candidates(self, tokens: list[Token], starts: Iterable[int]) -> list[_Candidate]:
        """List the runs that may be terms, even within another, in the order of their starts."""
        found, first_runs, count = [], self._first, len(tokens)
        for first in starts:
            token = tokens[first]
            run = first_runs[token.word] if token.word in first_runs else self._first_run(token)
            stop = first + 1
            while run:
                if run.spellings:
                    found.append((first, stop, run))
                if stop == count or run.following.keys().isdisjoint(tokens[stop].word.keys):
                    break
                run, stop = self._longer(run, tokens[stop]), stop + 1
        return found

    def _occurrences(self, candidates: list[_Candidate], tokens: list[Token]) -> list[Occurrence]:
        found = []
        for first, stop, run in candidates:
            opens = tokens[first].word.spelling[0].isupper() and _starts_sentence(tokens, first)
            if opens not in run.readings:
                run.readings[opens] = self._reading(run, starts_sentence=opens)
            if reading := run.readings[opens]:
                found.append(Occurrence(first, stop, reading))
        return found

    def _first_run(self, token: Token) -> _Run | None:
        paths = self._index.first_paths(token.word.keys)
        self._first[token.word] = run = self._run([token], paths) if paths else None
        return run

    def _longer(self, run: _Run, token: Token) -> _Run | None:
        if token not in run.longer and token.gap is not Gap.BLANK_LINE:
            paths = {path for key in token.word.keys for path in run.following.get(key, ())}
            run.longer[token] = self._run([*run.tokens, token], sorted(paths))
        return run.longer.get(token)

    def _run(self, tokens: list[Token], paths: list[str]) -> _Run:
        for path in paths:
            if path not in self._nodes:
                self._nodes[path] = self._index.node(path)
        spellings, following = self._nodes[paths[0]]
        for more, others in (self._nodes[path] for path in paths[1:]):
            spellings = spellings + more
            following = following | {x: following.get(x, []) + others[x] for x in others}
        return _Run(tokens, Node(spellings, following), self._deprecated)

    def _reading(self, run: _Run, *, starts_sentence: bool) -> Reading | None:
        matched, tokens = [], run.tokens
        for spelling, name in run.spellings:
            term = self.analyser.term(spelling)
            if like := likeness(term, tokens, starts_sentence=starts_sentence):
                senses = [x for x in self._scope.senses(name) if x.tag in self._tags]
                if spelling[0].isupper() and tokens[0].word.spelling[:1].islower():
                    senses = list(filterfalse(self._keeps_its_capital, senses))
                matched += [(like, senses)] if senses else []
        return self._scope.reading(matched, self._tags)

    def _keeps_its_capital(self, sense: Match) -> bool:
        """A name does, so that the product `Salt` is not found in `a pinch of salt`."""
        node = sense.node
        is_german_noun = node.part_of_speech == "noun" and self.analyser.language in ("de", "lb")
        is_name = node.untranslatable or node.part_of_speech == "properNoun"
        return not is_gloss(sense) and bool(is_name or is_german_noun)


def _starts_sentence(tokens: list[Token], at: int) -> bool:
    return not at or tokens[at - 1].word.key in _BEFORE_A_SENTENCE or tokens[at].gap > Gap.SPACE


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
