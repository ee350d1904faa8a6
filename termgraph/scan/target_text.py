"""Looks for a term in a translation. It is lenient, since each miss here is a false alarm."""

from collections.abc import Iterator
from functools import cached_property

import regex

from termgraph.scan.comparison import has_spelling, keeps_its_case
from termgraph.scan.target_words import LONG, is_in
from termgraph.text.glosses import as_in_a_text, bare_words
from termgraph.text.words import Analyser, Token, Word

# In these, a verb's prefix can stand apart from it: `findet statt` is `stattfinden`.
_SEPARABLE_VERBS = ("de", "nl", "lb", "hu")
# These change with the person, and move about in the sentence.
_REFLEXIVE_PRONOUNS = ("se", "s", "si", "sa", "się", "sich", "zich", "sig", "seg")
_MOST_WORDS_BETWEEN = 2
_INFINITIVE_ENDING = 2
# Some glossaries have several translations in one term.
_ALTERNATIVES = regex.compile("[,;] | / |[、，；]")
# The end of a Japanese or a Korean verb, which every inflection changes.
_VERB_ENDING = regex.compile(
    r"(?<=\P{Hiragana})\p{Hiragana}*[うくぐすつぬぶむるい]$|(?<=\p{Hangul})하?다$"
)
_IS_KOREAN = regex.compile(r"\p{Hangul}").search
_CASED = r"[\p{Lu}\p{Ll}\p{N}]"


class TargetText:
    def __init__(self, analyser: Analyser, tokens: list[Token], with_code: str) -> None:
        self._analyser, self._tokens, self._with_code = analyser, tokens, with_code

    def has_unchanged(self, term: str) -> bool:
        """Whether a term is there letter for letter. One in lower case may have a capital."""
        spellings = as_in_a_text(term)
        spellings += [spelling.capitalize() for spelling in spellings if spelling.islower()]
        return any(
            _spelled_out(self._analyser.term(spelling)) in self._spellings
            or self._in_code(spelling)
            for spelling in spellings
        )

    def has(self, term: str, *, is_verb: bool) -> bool:
        """Whether a term's words are there in their order, in any form, or in compounds."""
        items = _ALTERNATIVES.split(as_in_a_text(term)[-1])
        if self._analyser.language == "en":
            items += [bare for item in items for bare in bare_words(item, is_english=True)]
        return any(self._has_one(_VERB_ENDING.sub("", item), is_verb) for item in items)

    def _in_code(self, name: str) -> bool:
        """Whether a name is there though it is no token, as in `<code>YaST</code>` or `وLinux`."""
        if name not in self._with_code:
            return False
        return bool(regex.search(f"(?<!{_CASED}){regex.escape(name)}(?!{_CASED})", self._with_code))

    def _has_one(self, term: str, is_verb: bool) -> bool:
        tokens = self._analyser.term(term)
        is_affix = "-" in (term[:1], term[-1:])
        if is_affix or _IS_KOREAN(term) or any(token.word.is_unspaced for token in tokens):
            return "".join(token.word.key for token in tokens).strip("-") in self._letters
        reached: set[int] | None = None
        for at in _essential(tokens):
            places = self._places(tokens[at].word, keeps_its_case(tokens, at), is_verb)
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

    def _places(self, word: Word, is_acronym: bool, is_verb: bool) -> Iterator[int]:
        # `Updating…` is often translated by a noun of the verb's stem.
        stem = word.key[:-_INFINITIVE_ENDING]
        has_stem = is_verb and len(stem) > LONG
        for written, places in self._words.items():
            if is_acronym:
                yield from places if has_spelling(word, written) else ()
            elif (
                is_in(word, written, self._analyser, is_verb=is_verb)
                or (has_stem and written.key.startswith(stem))
                or self._is_prefix_of_verb(word, written)
            ):
                yield from places

    def _is_prefix_of_verb(self, verb: Word, written: Word) -> bool:
        if self._analyser.language not in _SEPARABLE_VERBS or not verb.spelling.islower():
            return False
        rest = verb.key.removeprefix(written.key)
        is_split = len(written.key) > 1 and LONG <= len(rest) < len(verb.key)
        return is_split and any(rest in other.keys for other in self._words)


def _spelled_out(tokens: list[Token]) -> str:
    """The tokens with a space around each, so that `in` finds only whole ones."""
    return f" {' '.join(token.word.spelling for token in tokens)} "


def _essential(term: list[Token]) -> list[int]:
    """The places of a term's words, without its signs, its pronouns and its prepositions."""
    words = [at for at, token in enumerate(term) if token.word.key[:1].isalnum()]
    words = [at for at in words if term[at].word.spelling not in _REFLEXIVE_PRONOUNS] or words
    inner = [at for at in words[1:-1] if not _is_short(term[at].word)]
    return sorted({*words[:1], *inner, *words[-1:]}) or list(range(len(term)))[:1]


def _is_short(word: Word) -> bool:
    return len(word.key) < LONG and word.spelling.islower()
