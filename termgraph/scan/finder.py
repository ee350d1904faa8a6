"""Finds the terms of one language in a text.

The finder walks the term index from each word. It remembers each run of words that it has met, so
a text costs one look-up for each of its words, and the index is read only where the text leads.
"""

import re
from collections.abc import Iterable
from itertools import accumulate

from termgraph.indexes.terms.index import Node, TermIndex
from termgraph.scan.analysis import Analysis, Occurrence
from termgraph.scan.comparison import Likeness, likeness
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
        """By whether any word would have a capital in its place."""


# The first token and the stop of a run that has the words of some term.
_Candidate = tuple[int, int, _Run]


class Finder:
    def __init__(self, language: str, tags: Tags, index: TermIndex, scope: Scope) -> None:
        self.analyser = Analyser(language, index.endings())
        self._tags, self._index, self._scope = tags, index, scope
        self._deprecated, self._deprecated_starts = index.deprecated()
        self._first: dict[Word, _Run | None] = {}
        self._nodes: dict[str, Node] = {}

    def analyse(self, text: str, *, only_deprecated: bool = False) -> Analysis:
        """Find a text's terms. `only_deprecated` passes over those that cannot lead to a finding.

        That is quick, since the index lists the deprecated terms. Only a longer term can hide one.
        """
        pieces = self.analyser.split(text)
        tokens = self.analyser.tokens(pieces)
        if only_deprecated and not self._has_deprecated(tokens):
            return Analysis(text, tokens)
        candidates = self._candidates(tokens, range(len(tokens)))
        if only_deprecated:
            candidates = [x for x in candidates if x[2].may_be_deprecated or x[1] - x[0] > 1]
        found = self._occurrences(candidates, tokens)
        if _JOINING_DOT.search(text):
            found = [x for x in found if not _is_within_a_name(tokens, x.first, x.stop)]
        ends = list(accumulate(map(len, pieces)))
        return Analysis(text, tokens, ends, _longest(found, len(tokens)), found)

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
            needs_capital = tokens[first].word.spelling[0].isupper() and _needs_a_capital(
                tokens, first
            )
            if needs_capital not in run.readings:
                run.readings[needs_capital] = self._reading(run, needs_capital=needs_capital)
            if reading := run.readings[needs_capital]:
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

    def _reading(self, run: _Run, *, needs_capital: bool) -> Reading | None:
        matched, tokens = [], run.tokens
        for spelling, name in run.spellings:
            term = self.analyser.term(spelling)
            if like := likeness(term, tokens, needs_capital=needs_capital):
                senses = [x for x in self._scope.senses(name) if x.tag in self._tags]
                if spelling[0].isupper():
                    senses = [x for x in senses if not self._is_other_word(x, tokens[0].word, like)]
                matched += [(like, senses)] if senses else []
        return self._scope.reading(matched, self._tags)

    def _is_other_word(self, sense: Match, first: Word, like: Likeness) -> bool:
        """A name keeps its capital, so the product `Word` is neither `word` nor English `Words`."""
        if is_gloss(sense):
            return False
        node, language = sense.node, self.analyser.language
        is_name = bool(node.untranslatable) or node.part_of_speech == "properNoun"
        if first.spelling[0].islower():
            return is_name or (node.part_of_speech == "noun" and language in ("de", "lb"))
        is_everyday = language == "en" and bool(first.lemmas) and first.spelling.istitle()
        return is_name and is_everyday and like.is_inflected and " " not in sense.name


def _starts_sentence(tokens: list[Token], at: int) -> bool:
    return not at or tokens[at - 1].word.key in _BEFORE_A_SENTENCE or tokens[at].gap > Gap.SPACE


def _needs_a_capital(tokens: list[Token], at: int) -> bool:
    """Whether any word would have a capital here: at the start of a sentence, or within a title."""
    if _starts_sentence(tokens, at):
        return True
    return tokens[at - 1].word.spelling.istitle() and not _starts_sentence(tokens, at - 1)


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
