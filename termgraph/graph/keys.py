"""Keys for matching text. Stored text itself is never normalised."""

import unicodedata
from itertools import groupby

# Letters whose accent Unicode does not take apart, and signs that are typed in several ways.
_PLAINER = str.maketrans("øłđħŧıɨʉ’ʼ‘‐‑", "oldhtiiu'''--", "ـ")
# Classes of combining marks that are part of a letter: kana voicing, viramas, and the vowels and
# tones of Telugu, Thai, Lao and Tibetan.
_NOT_ACCENTS = frozenset((0, 8, 9, *range(84, 133)))
_UNSPACED_SCRIPTS = ("CJK", "HIRAGANA", "KATAKANA", "THAI", "LAO", "KHMER", "MYANMAR")
_AFFIX_SIGNS = "-=*"


def tidy(text: str) -> str:
    """The same key for texts that differ only in white space or Unicode form."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def loose(text: str) -> str:
    """The same key for names that differ only in case, white space or Unicode form."""
    return tidy(text.casefold())


def folded(text: str) -> str:
    """The same key for words that differ only in those, in accents, or in an affix's hyphen."""
    if not text.isascii():
        apart = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold())
        letters = (c for c in apart if unicodedata.combining(c) in _NOT_ACCENTS)
        text = "".join(c for c in letters if unicodedata.category(c) != "Cf") or text
        text = text.translate(_PLAINER)
    key = loose(text)
    return key.strip(_AFFIX_SIGNS) or key


def spaced_words(text: str) -> str:
    """Text in lower case with a space around each word, so that `in` finds only whole words.

    Each sign counts as a word, as does each letter of a script that is written without spaces.
    """
    words: list[str] = []
    for is_word, run in groupby(loose(text).replace("’", "'"), _continues_a_word):
        letters = "".join(run)
        words += [letters] if is_word else letters.replace(" ", "")
    return f" {' '.join(words)} "


def _continues_a_word(character: str) -> bool:
    is_letter = unicodedata.category(character)[0] in "LMN"
    return is_letter and not unicodedata.name(character, "").startswith(_UNSPACED_SCRIPTS)
