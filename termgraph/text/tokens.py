"""Cuts running text into tokens: words, signs, and the single letters of scripts without spaces."""

import unicodedata
from enum import IntEnum
from functools import cache
from os.path import commonprefix

import regex

# In a text that is searched, the first stands for code. The second stands for markup that a word
# or a term goes on through.
NO_WORD, IGNORED = "\ufffc", "\u2060"

_UNSPACED = r"\p{Han}\p{Hiragana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
# A loanword in Japanese is one run of katakana, and Korean puts its endings on Latin words too.
_KATAKANA, _HANGUL = r"\p{Katakana}ーｰﾞﾟ", r"\p{Hangul}"
_LETTER = rf"[[\p{{L}}\p{{M}}\p{{N}}]--[{_UNSPACED}{_KATAKANA}{_HANGUL}]]"
_INVISIBLE = r"[\p{Cf}--\u200b]"
_GAP = regex.compile(r"[\s\p{Cf}]*+")
_IS_UNSPACED = regex.compile(f"[{_UNSPACED}{_KATAKANA}]").match
# Accents that only say how to pronounce a word: stress in Cyrillic, vowels in Arabic and Hebrew.
_UNSPELLED = regex.compile(
    r"[\p{Cf}--\u200c]|(?<=\p{Cyrillic})\u0301|[\u0591-\u05bd\u05bf\u05c1\u05c2\u0640\u064b-\u0652]",
    regex.V1,
)
_PLAIN_SIGNS = str.maketrans("’‘ʼ‐‑", "'''--")
_DOTTED_I = str.maketrans("Iİ", "ıi")


class Gap(IntEnum):
    """What stands between a token and the one before it."""

    NONE = 0
    SPACE = 1
    LINE_BREAK = 2
    BLANK_LINE = 3


def split(text: str, *, splits_at_apostrophes: bool) -> list[str]:
    """Cut a text into pieces, each of which is a token after its gap. Nothing is left out."""
    return _pattern(splits_at_apostrophes).findall(text)


@cache
def _pattern(splits_at_apostrophes: bool) -> regex.Pattern[str]:
    joiner = f"(?:_|{_INVISIBLE})++" + ("" if splits_at_apostrophes else "|['’]")
    # Where an apostrophe may be a letter, a raised digit may be a tone and no footnote.
    letter = rf"[{_LETTER}--\p{{No}}]" if splits_at_apostrophes else _LETTER
    word = rf"{letter}++(?:(?:{joiner}){letter}++)*+(?:\+\+|\#(?!{letter}))?"
    others = rf"[{_KATAKANA}][{_KATAKANA}\p{{M}}]*+|{_HANGUL}++|.\p{{M}}*+"
    # The first alternative only saves time.
    pattern = rf" ?[a-zA-Z]++(?=[ ,.;:)\n])|(?=.){_GAP.pattern}(?:{word}|{others}|\Z)"
    return regex.compile(pattern, regex.V1 | regex.DOTALL)


def gap_before(piece: str) -> tuple[Gap, int]:
    """The kind and the length of the gap that a piece starts with."""
    if piece[:1] == " " and piece[1:2].isalnum():
        return Gap.SPACE, 1
    found = _GAP.match(piece)
    assert found
    gap = found[0]
    is_space = any(sign.isspace() or sign == "\u200b" for sign in gap)
    return Gap(is_space + min(gap.count("\n"), 2)), len(gap)


def spelling_of(token: str) -> str:
    """A token in one Unicode form, with plain apostrophes and hyphens, and in its own case."""
    if token.isascii():
        return token
    return _UNSPELLED.sub("", unicodedata.normalize("NFKC", token)).translate(_PLAIN_SIGNS)


def key_of(spelling: str, language: str) -> str:
    """The same key for spellings that differ only in case, or in what writers often leave out."""
    if language in ("tr", "az"):
        spelling = spelling.translate(_DOTTED_I)
    key = spelling.lower()
    return key if key.isascii() else key.replace("ё", "е").replace("\u200c", "")


def shared_letters(key: str, other: str) -> int:
    """How many letters two words start with alike."""
    return len(commonprefix([key, other]))  # noqa: RUF071, these are no paths


def is_unspaced(token: str) -> bool:
    """Whether a token is in a script that is written without spaces."""
    return not token.isascii() and _IS_UNSPACED(token) is not None
