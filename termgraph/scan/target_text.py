"""Looks for a term in a translation. It is lenient, since each miss here is a false alarm."""

from collections.abc import Iterator
from functools import cached_property

import regex

from termgraph.scan.comparison import has_spelling, keeps_its_case
from termgraph.text.glosses import as_in_a_text
from termgraph.text.words import Analyser, Token, Word

# These seldom write a compound as one word, so `profile` is not to pass for `file`.
_FEW_COMPOUNDS = ("en", "fr", "es", "it", "pt", "ca", "gl", "ro")
# In these, a verb's prefix can stand apart from it: `findet statt` is `stattfinden`.
_SEPARABLE_VERBS = ("de", "nl", "lb", "hu")
_MOST_WORDS_BETWEEN = 2
_INFINITIVE_ENDING = 2
# Some glossaries have several translations in one term.
_ALTERNATIVES = regex.compile("[,;] |[、，；]")
# Shorter words are found by chance within others, and within a term they are mostly prepositions.
_LONG = 4
# The end of a Japanese or a Korean verb, which every inflection changes.
_VERB_ENDING = regex.compile(r"(?<=\P{Hiragana})\p{Hiragana}+$|(?<=\p{Hangul}{2})하다$")


class TargetText:
    def __init__(self, analyser: Analyser, tokens: list[Token]) -> None:
        self._analyser, self._tokens = analyser, tokens

    def has_unchanged(self, term: str) -> bool:
        """Whether a term is there letter for letter. One in lower case may have a capital."""
        spellings = [_spelled_out(self._analyser.term(x)) for x in as_in_a_text(term)]
        spellings += [f" {x[1:].capitalize()}" for x in spellings if x.islower()]
        return any(spelling in self._spellings for spelling in spellings)

    def has(self, term: str) -> bool:
        """Whether a term's words are there in their order, in any form, or in compounds."""
        spellings = (_VERB_ENDING.sub("", x) for x in _ALTERNATIVES.split(as_in_a_text(term)[-1]))
        return any(self._has_words(self._analyser.term(spelling)) for spelling in spellings)

    def has_stem(self, verb: str) -> bool:
        """Whether a verb's stem is there. `Updating…` is often translated by a noun."""
        stem = self._analyser.word(as_in_a_text(verb.strip())[-1]).key[:-_INFINITIVE_ENDING]
        return len(stem) > _LONG and any(stem in written.key for written in self._words)

    def _has_words(self, tokens: list[Token]) -> bool:
        if any(token.word.is_unspaced for token in tokens):
            return "".join(token.word.key for token in tokens) in self._letters
        reached: set[int] | None = None
        for at in _essential(tokens):
            places = self._places(tokens[at].word, keeps_its_case(tokens, at))
            steps = range(1, _MOST_WORDS_BETWEEN + 2)
            reached = {x for x in places if reached is None or any(x - n in reached for n in steps)}
        return bool(reached)

    @cached_property
    def _spellings(self) -> str:
        return _spelled_out(self._tokens)

    @cached_property
    def _letters(self) -> str:
        return "".join(token.word.key for token in self._tokens)

    @cached_property
    def _words(self) -> dict[Word, list[int]]:
        """Each distinct word, with its places among the words. A sign takes no place."""
        places: dict[Word, list[int]] = {}
        at = 0
        for token in self._tokens:
            at += token.word.key[:1].isalnum()
            places.setdefault(token.word, []).append(at)
        return places

    def _places(self, word: Word, is_acronym: bool) -> Iterator[int]:
        for written, places in self._words.items():
            if has_spelling(word, written) if is_acronym else self._is_in(word, written):
                yield from places

    def _is_in(self, word: Word, written: Word) -> bool:
        return (
            not word.keys.isdisjoint(written.keys)
            or any(self._is_part(word.key, whole) for whole in (written.key, *written.lemmas))
            or self._is_prefix_of_verb(word, written)
            or self._is_other_form(word, written)
        )

    def _is_part(self, key: str, whole: str) -> bool:
        """Whether a word is written out in full within a compound."""
        before, found, after = whole.partition(key)
        if not found:
            return False
        if key.upper() == key.lower():
            # Arabic, Hebrew and Korean join articles and particles to their words.
            return key[:1].isalpha()
        if not self._analyser.has_lemmas:
            return len(key) >= _LONG - 1
        if self._analyser.language in _FEW_COMPOUNDS:
            return self._are_words(before, after, _LONG)
        if len(key) < _LONG:
            return self._are_words(before, after, _LONG - 1)
        return len(before) not in (1, 2)

    def _are_words(self, before: str, after: str, shortest: int) -> bool:
        others = filter(None, (before, after))
        return all(len(x) >= shortest and self._analyser.word(x).lemmas for x in others)

    def _is_prefix_of_verb(self, verb: Word, written: Word) -> bool:
        if self._analyser.language not in _SEPARABLE_VERBS or not verb.spelling.islower():
            return False
        rest = verb.key.removeprefix(written.key)
        is_split = len(written.key) > 1 and _LONG <= len(rest) < len(verb.key)
        return is_split and any(rest in other.keys for other in self._words)

    def _is_other_form(self, word: Word, written: Word) -> bool:
        """Whether a word is a form that the dictionary lacks or reads otherwise, as `leaves` is.

        It may also start a compound: `Bücherregal` has `Buch`, and `Sprachwahl` has `Sprache`.
        """
        if word.key[:1] != written.key[:1] or not self._analyser.has_lemmas:
            return False
        if word.key in self._analyser.lemmatiser.guessed(written.spelling):
            return True
        rest = written.key.removeprefix(word.key[:-1])
        has_stem = len(word.key) > _LONG and rest != written.key
        if has_stem and not written.lemmas and len(rest) < _LONG:
            return True
        if self._analyser.language in _FEW_COMPOUNDS:
            return False
        if has_stem and word.key.endswith("e") and rest and self._are_words("", rest, _LONG):
            return True
        cuts = range(max(len(word.key), _LONG), min(len(word.key) + _LONG, len(written.key) - 2))
        return any(word.key in self._analyser.word(written.spelling[:x]).lemmas for x in cuts)


def _spelled_out(tokens: list[Token]) -> str:
    """The tokens with a space around each, so that `in` finds only whole ones."""
    return f" {' '.join(token.word.spelling for token in tokens)} "


def _essential(term: list[Token]) -> list[int]:
    """The places of a term's words, without its signs and the short words between its others."""
    words = [at for at, token in enumerate(term) if token.word.key[:1].isalnum()]
    inner = [x for x in words[1:-1] if not _is_short(term[x].word)]
    return sorted({*words[:1], *inner, *words[-1:]}) or list(range(len(term)))[:1]


def _is_short(word: Word) -> bool:
    return len(word.key) < _LONG and word.spelling.islower()
