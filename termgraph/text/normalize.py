"""Keys for matching text. Stored text itself is never normalised."""

import re
import unicodedata
from itertools import groupby

# Letters whose accent Unicode does not take apart, and hyphens.
_PLAINER = str.maketrans("øłđħŧıɨʉ‐‑", "oldhtiiu--", "ـ")
_APOSTROPHES = dict.fromkeys(map(ord, "’‘‛ʼʻʽʾʿʹ′ꞌꞋ´`"), "'")
_TONE_LETTERS = dict.fromkeys((*range(0x02E5, 0x02EC), *range(0xA700, 0xA720)))
_SIGNS = _APOSTROPHES | _TONE_LETTERS
RAISED_DIGITS = "[⁰¹²³⁴-⁹]"
# Digits at the end of a syllable, as in "ni3hao3".
TONE_NUMBER = re.compile(r"(?<=[^\W\d_])\d{1,3}(?!\d)")
_SEPARATOR = re.compile(r"[ _.]|(?<=\w)-(?=\w)")
_DOMAIN_CODE = re.compile(r"\d+(?:\.\d+)*(?= |$)")
# Classes of combining marks that are part of a letter: kana voicing, viramas, and the vowels and
# tones of Telugu, Thai, Lao and Tibetan.
_NOT_ACCENTS = frozenset((0, 8, 9, *range(84, 133)))
_UNSPACED_SCRIPTS = ("CJK", "HIRAGANA", "KATAKANA", "THAI", "LAO", "KHMER", "MYANMAR")
_AFFIX_SIGNS = "-=*"


def normalize_space(text: str) -> str:
    """The same key for texts that differ only in white space or Unicode form."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def casefold_key(text: str) -> str:
    """The same key for names that differ only in case, white space or Unicode form."""
    return normalize_space(text.casefold())


def search_key(text: str) -> str:
    """The same key for words that differ only in case, white space, Unicode form or marks.

    The marks are accents, tone letters, the kind of apostrophe, and an affix's hyphen.
    """
    if not text.isascii() or "`" in text:
        text = text.translate(_SIGNS) or text
        apart = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold())
        letters = (c for c in apart if unicodedata.combining(c) in _NOT_ACCENTS)
        text = "".join(c for c in letters if unicodedata.category(c) != "Cf") or text
        text = text.translate(_PLAINER)
    key = casefold_key(text)
    return key.strip(_AFFIX_SIGNS) or key


def without_tone_numbers(key: str) -> str:
    """A search key without the digits after its syllables: `le33`, from `le³³`, gives `le`."""
    return TONE_NUMBER.sub("", key)


def compact_key(name: str) -> str:
    """The same key for names that differ only in case, spaces, dots or hyphens.

    `not recommended`, `notRecommended` and `NOT_RECOMMENDED` have one key.
    """
    return _SEPARATOR.sub("", casefold_key(name)) or casefold_key(name)


def domain_code(name: str | None) -> str | None:
    """The number of a semantic domain: `1.5.1`, from `1.5.1 Tree` or from `1.5.1`."""
    found = _DOMAIN_CODE.match(normalize_space(name or ""))
    return found[0] if found else None


def names_category(value: str | None, name: str | None) -> bool:
    """Whether a trait's value is a category's name, or has that semantic domain's number."""
    code = domain_code(value)
    has_its_number = code is not None and code == domain_code(name)
    return has_its_number or normalize_space(value or "") == normalize_space(name or "")


def split_names(names: str) -> list[str]:
    """The names in a field that may hold several, as in `law; insurance` or `law|insurance`."""
    return [name for name in map(normalize_space, re.split("[;|]", names)) if name]


def spaced_words(text: str) -> str:
    """Text in lower case with a space around each word, so that `in` finds only whole words.

    Each sign counts as a word, as does each letter of a script that is written without spaces.
    """
    words: list[str] = []
    for is_word, run in groupby(casefold_key(text).replace("’", "'"), _continues_a_word):
        letters = "".join(run)
        words += [letters] if is_word else letters.replace(" ", "")
    return f" {' '.join(words)} "


def _continues_a_word(character: str) -> bool:
    is_letter = unicodedata.category(character)[0] in "LMN"
    return is_letter and not unicodedata.name(character, "").startswith(_UNSPACED_SCRIPTS)
