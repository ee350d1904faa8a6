"""Decides whether a word of a translation is a word of a term, or a compound that has it."""

from termgraph.text.normalize import search_key
from termgraph.text.tokens import shared_letters
from termgraph.text.words import Analyser, Word

# Shorter words are found by chance within others.
LONG = 4
_LONG_STEM = 6
_HEBREW_FINAL_LETTERS = str.maketrans("ךםןףץ", "כמנפצ")
# These write any compound as one word. In another language, `profile` is not to pass for `file`.
_COMPOUNDING = ("de", "lb", "nl", "da", "no", "nb", "nn", "sv", "is", "fi", "et", "hu", "se")
# In these, the dictionary knows the endings, so more letters make another word.
_FEW_ENDINGS = ("en", "fr", "es", "it", "pt", "ca", "gl", "ro")


def is_in(word: Word, written: Word, analyser: Analyser, *, is_verb: bool) -> bool:
    if not word.keys.isdisjoint(written.keys) or written.key == f"{word.key}s":
        return True
    if word.key.upper() == word.key.lower():
        # Scripts without capitals join articles to their words, and often leave marks out.
        return word.key[0].isalpha() and _without_ending(word.key) in _letters(written.key)
    if not analyser.has_lemmas:
        return len(word.key) >= LONG - 1 and word.key in written.key
    # A prefix makes another verb of a verb, and often its opposite.
    is_verb = is_verb or (analyser.language == "de" and word.spelling.islower())
    return (
        any(_is_part(word.key, x, analyser, is_verb) for x in (written.key, *written.lemmas))
        or (word.key[0] == written.key[0] and _starts_with_a_form(word, written, analyser))
        or (not is_verb and _ends_with_a_form(word, written, analyser))
    )


def _is_part(key: str, whole: str, analyser: Analyser, is_verb: bool) -> bool:
    """Whether a word is written out in full within a compound."""
    before, found, after = whole.partition(key)
    if not found or (before and is_verb):
        return False
    if analyser.language in _COMPOUNDING:
        if len(key) < LONG:
            return _are_words(analyser, LONG - 1, before, after)
        return len(before) not in (1, 2)
    may_be_an_ending = len(key) >= LONG and analyser.language not in _FEW_ENDINGS
    return _are_words(analyser, LONG, before, "" if may_be_an_ending else after)


def _starts_with_a_form(word: Word, written: Word, analyser: Analyser) -> bool:
    """Whether a word is a form that the dictionary lacks or reads otherwise, as `leaves` is.

    It may also start a compound: `Bücherregal` has `Buch`, and `Sprachwahl` has `Sprache`.
    """
    if word.key in analyser.lemmatiser.guessed(written.spelling) or _is_respelled(word, written):
        return True
    rest = written.key.removeprefix(word.key[:-1])
    has_stem = len(word.key) > LONG and rest != written.key
    if has_stem and not written.lemmas and len(rest) < LONG:
        return True
    if analyser.language not in _COMPOUNDING:
        return analyser.language not in _FEW_ENDINGS and _differ_in_endings(word, written)
    if has_stem and word.key.endswith("e") and rest and _are_words(analyser, LONG, rest):
        return True
    cuts = range(max(len(word.key), LONG), min(len(word.key) + LONG, len(written.key) - 2))
    return any(word.key in analyser.word(written.spelling[:cut]).lemmas for cut in cuts)


def _ends_with_a_form(word: Word, written: Word, analyser: Analyser) -> bool:
    """Whether a compound that the dictionary lacks ends in a form of a word."""
    if written.lemmas or analyser.language not in _COMPOUNDING:
        return False
    start = written.key.rfind(word.key[: LONG - 1], LONG - 1)
    return start > 0 and word.key in analyser.word(written.spelling[start:]).lemmas


def _letters(key: str) -> str:
    return search_key(key).translate(_HEBREW_FINAL_LETTERS)


def _without_ending(key: str) -> str:
    """A longer word without its last letters, which an ending may change."""
    letters = _letters(key)
    return letters[: len(letters) - (len(letters) > LONG) - (len(letters) > _LONG_STEM)]


def _differ_in_endings(word: Word, written: Word) -> bool:
    """Where words have many forms, a dictionary gives the wrong lemma for some of them."""
    own, other = search_key(word.key), search_key(written.key)
    shared = shared_letters(own, other)
    return shared >= max(_LONG_STEM, len(own) - LONG + 1, len(other) - LONG)


def _is_respelled(word: Word, written: Word) -> bool:
    """Switzerland writes `ss` for `ß`, and capitals may lose their accents."""
    if written.spelling.isupper():
        return search_key(word.key) == search_key(written.key)
    return "ß" in word.key and written.key.startswith(word.key.casefold())


def _are_words(analyser: Analyser, shortest: int, *parts: str) -> bool:
    return all(len(x) >= shortest and analyser.word(x).lemmas for x in parts if x)
