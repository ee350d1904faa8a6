"""Decides whether some words of a text are a term, and how nearly they are spelled as it is."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from termgraph.text.tokens import Gap, shared_letters
from termgraph.text.words import Token, Word

# Two forms of one lemma are taken for one term if they share so many letters, but for an ending.
_SHARED_LETTERS, _ENDING = 6, 3


class Likeness(NamedTuple):
    is_inflected: bool
    has_its_case: bool


def likeness(
    term: Sequence[Token], found: Sequence[Token], *, needs_capital: bool
) -> Likeness | None:
    """Compare as many tokens of a text as a term has. None if they are not that term."""
    if len(term) > 1 and not _has_its_gaps(term, found):
        return None
    is_inflected, has_its_case = False, True
    for at, (own, other) in enumerate(zip(term, found, strict=True)):
        word, written = own.word, other.word
        if word.spelling == written.spelling:
            continue
        if not _is_form_of(word, written, is_alone=len(term) == 1):
            return None
        if keeps_its_case(term, at) and not has_spelling(word, written):
            return None
        is_inflected |= word.key != written.key
        has_its_case &= _has_its_case(word, written, needs_capital and not at)
    return Likeness(is_inflected, has_its_case)


def keeps_its_case(term: Sequence[Token], at: int) -> bool:
    """Whether a term's word is an acronym: `CPU`, `iPhone` or `C`, but not the `E` of `E-Mail`."""
    spelling = term[at].word.spelling
    if spelling[1:] != spelling[1:].lower():
        return True
    is_one_capital = spelling.isupper() and not spelling[1:2].isalpha()
    return is_one_capital and [token.word.key for token in term[at + 1 : at + 2]] != ["-"]


def has_spelling(word: Word, written: Word) -> bool:
    """Whether a word is written letter for letter, with at most an ending in lower case."""
    ending = written.spelling.removeprefix(word.spelling)
    return ending != written.spelling and ending == ending.lower()


def _is_form_of(word: Word, written: Word, *, is_alone: bool) -> bool:
    """A term of one word is taken to be a lemma: the tool `saw` is not found in `see`.

    Within a longer term, a word may itself be inflected, as the first of `feste Platte` is.
    """
    if word.key in written.keys:
        return True
    if not is_alone:
        return not word.keys.isdisjoint(written.keys)
    if word.key in word.lemmas or word.lemmas.isdisjoint(written.lemmas - {written.key}):
        return False
    # The dictionary has only one lemma for a form, and a term may be a plural.
    shared = shared_letters(word.key, written.key)
    return shared == len(word.key) or shared >= max(_SHARED_LETTERS, len(word.key) - _ENDING)


def _has_its_case(word: Word, written: Word, needs_capital: bool) -> bool:
    own, other = word.spelling, written.spelling
    is_first_alike = own[0].isupper() == other[0].isupper() or (needs_capital and own.islower())
    return is_first_alike and (has_spelling(word, written) or other[1:] == other[1:].lower())


def _has_its_gaps(term: Sequence[Token], found: Sequence[Token]) -> bool:
    """A term has its spaces where the text has them, but a line may also end after a hyphen."""
    for (before, own), other in zip(pairwise(term), found[1:], strict=True):
        is_free = before.word.is_unspaced or own.word.is_unspaced
        is_free |= before.word.key == "-" and other.gap is Gap.LINE_BREAK
        if not is_free and (own.gap is Gap.NONE) != (other.gap is Gap.NONE):
            return False
    return True
