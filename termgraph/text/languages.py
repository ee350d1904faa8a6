"""Language tags, which files write in many ways, and which tag serves for which."""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from termgraph.text.normalize import casefold_key

# SIL's tools hold a recording as a form in a writing system such as qaa-Zxxx-x-audio.
_AUDIO = re.compile(r"(?i)(?:^|[-_])x[-_](?:.*[-_])?audio(?:[-_]|$)")
_CODE = re.compile(r"[a-z]{1,3}(?:-[a-z0-9]*)*")
# "English (United States)", "Chinese, Simplified", "Portuguese_Brazil".
_QUALIFIED_NAME = re.compile(r"(.+?) ?[-(,] ?(.+?)\)?")
_NORWEGIAN = ("nb", "nn")
_MANY_SPEAKERS = 100_000
_NAMING_LANGUAGES = (
    *("de", "fr", "es", "it", "pt", "nl", "da", "no", "nn", "sv", "fi", "is", "et", "lv", "lt"),
    *("pl", "cs", "sk", "sl", "hr", "hu", "ro", "bg", "sr", "uk", "ru", "el", "tr", "ca", "eu"),
    *("ga", "cy", "ar", "he", "fa", "hi", "bn", "th", "vi", "id", "ms", "sw", "zh", "ja", "ko"),
)
# The names that Windows and translation tools have, and CLDR does not.
_OTHER_NAMES = {"chinese-prc": "Chinese (China)", "chinese (prc)": "Chinese (China)"}


class _Subtags(NamedTuple):
    language: str
    script: str | None = None
    """As written, or else the usual one of the region."""
    region: str | None = None
    others: frozenset[str] = frozenset()


@lru_cache(maxsize=4096)
def normalize_language(lang: str | None) -> str:
    """A tag in its standard form, in lower case. What is valid of an invalid tag still counts.

    The name of a language, such as `German` or `Deutsch`, gives that language's tag.
    """
    from langcodes import standardize_tag

    tag = casefold_key(tag_of_name(lang) or lang or "").replace("_", "-")
    first, dash, rest = tag.partition("-")
    for valid, other in ((tag, ""), (first, dash + rest)):
        try:
            return standardize_tag(valid).lower() + other
        except ValueError:
            continue
    return tag


@lru_cache(maxsize=4096)
def normalize_languages(langs: str | None) -> str:
    """`normalize_language` of a tag, or of each of the tags that `regional_tags` gives."""
    tags = (langs or "").split()
    is_list = len(tags) > 1 and all(re.fullmatch(r"[a-z]{2,3}-[\w-]+", tag) for tag in tags)
    return " ".join(map(normalize_language, tags)) if is_list else normalize_language(langs)


def conventional(lang: str) -> str:
    """A tag as it is usually written, such as `de-CH` for `de_ch`; or `lang`, if it is invalid."""
    from langcodes import standardize_tag

    try:
        return standardize_tag(normalize_language(lang))
    except ValueError:
        return lang


def primary_language(lang: str | None) -> str:
    """The language alone, without script or region."""
    return normalize_language(lang).partition("-")[0]


def is_same_language(a: str | None, b: str | None) -> bool:
    return primary_language(a) == primary_language(b)


def is_audio(lang: str | None) -> bool:
    return _AUDIO.search(lang or "") is not None


@lru_cache(maxsize=4096)
def tag_of_name(lang: str | None) -> str | None:
    """The tag of a language that is written in words. None for a tag, or for an unknown name."""
    name = casefold_key(lang or "").replace("_", "-")
    if not name or _CODE.fullmatch(name):
        return None
    if whole := _code_of_name("language", name):
        return whole
    parts = _QUALIFIED_NAME.fullmatch(name)
    if not parts or not (language := _code_of_name("language", parts[1])):
        return None
    qualifier = _region(parts[2]) or _code_of_name("script", parts[2])
    return f"{language}-{qualifier}" if qualifier else language


@lru_cache(maxsize=4096)
def tag_in_words(text: str) -> str | None:
    """The tag that a label stands for, if it is a language's code or name and hardly anything else.

    Most short words are the code or the name of some small language. So a label that has no
    region and no script must name a language that CLDR knows many speakers of.
    """
    from langcodes import Language

    key = casefold_key(text).replace("_", "-")
    tag = key if _CODE.fullmatch(key) else tag_of_name(_OTHER_NAMES.get(key, text))
    tag = tag or _code_of_foreign_name(key)
    try:
        language = Language.get(tag or "")
    except ValueError:
        return None
    code = language.language or ""
    if not code or not (language.is_valid() or "-x-" in key):
        return None
    is_common = len(code) == 2 or Language.get(code).speaking_population() >= _MANY_SPEAKERS
    is_qualified = tag == key and bool(language.territory or language.script or language.private)
    return conventional(tag or "") if is_common or is_qualified else None


@lru_cache(maxsize=4096)
def name_of_language(tag: str) -> str:
    """A language's English name, such as `German (Switzerland)`; or its tag, if no name fits."""
    from langcodes import Language

    with suppress(ValueError):
        name = Language.get(tag).display_name()
        if normalize_language(name) == normalize_language(tag):
            return name
    return tag


def _code_of_foreign_name(name: str) -> str | None:
    """The code of a major language that is named in another, as English is by `Engelsk`."""
    code = _code_of_name("language", name, _NAMING_LANGUAGES) if name else None
    return code if code and len(code.partition("-")[0]) == 2 else None


def _code_of_name(kind: str, name: str, languages: Iterable[str] = ("en", "und")) -> str | None:
    from language_data.names import TRIES, name_to_code, normalize_name

    for language in languages:
        code: str | None = name_to_code(kind, name, language)
        # The library also accepts a text that only starts with a name.
        if code and normalize_name(name) in TRIES[f"{language}/name_to_{kind}"]:
            return code
    return None


def _region(text: str) -> str | None:
    """The code of a region that is given by its code or by its name."""
    from langcodes import tag_is_valid

    if re.fullmatch("[a-z]{2}|[0-9]{3}", text):
        return text.upper() if tag_is_valid(f"und-{text}") else None
    return _code_of_name("territory", text)


@lru_cache(maxsize=4096)
def regional_tags(lang: str, places: str) -> str | None:
    """The tags of a language in some places, with spaces between them.

    For `de`, the places `CH`, `de-CH` and `Switzerland` all give `de-CH`. The result is None if
    one of the places is not understood, since the word may then be in use anywhere.
    """
    from langcodes import Language, standardize_tag

    own = normalize_language(lang)
    if not _CODE.fullmatch(own) or _subtags(own).language.startswith("x-"):
        return None
    tags = []
    for place in filter(None, map(casefold_key, re.split("[,;|/]", places))):
        as_tag = _subtags(normalize_language(place)) if re.match("[a-z]{2,3}[-_]", place) else None
        is_own = as_tag is not None and as_tag.language == _subtags(own).language
        region = as_tag.region if as_tag and is_own else _region(place)
        try:
            if region is None:
                return None
            tags.append(standardize_tag(Language.get(own).update_dict({"territory": region})))
        except ValueError:
            return None
    return " ".join(dict.fromkeys(tags)) or None


@lru_cache(maxsize=4096)
def distance(wanted: str, tags: str) -> int | None:
    """How far text in one of these standard tags is from `wanted`. None if it does not serve.

    `pt` is served by all Portuguese. `pt-br` is served by `pt-br`, then by `pt`, and never by
    `pt-pt`. `zh-cn` and `zh-hans` serve for each other.
    """
    found = (_distance(_subtags(wanted), _subtags(tag)) for tag in tags.split())
    return 0 if wanted == tags else min((x for x in found if x is not None), default=None)


def _distance(asked: _Subtags, given: _Subtags) -> int | None:
    is_wider = given.language == "no" and asked.language in _NORWEGIAN
    is_narrower = asked.language == "no" and given.language in _NORWEGIAN
    if not (asked.language == given.language or is_wider or is_narrower):
        return None
    pairs = ((asked.script, given.script), (asked.region, given.region))
    if not asked.others <= given.others or any(a and b and a != b for a, b in pairs):
        return None
    return is_wider + sum(bool(a and not b) for a, b in pairs)


@lru_cache(maxsize=4096)
def _subtags(tag: str) -> _Subtags:
    from langcodes import Language

    try:
        parsed = Language.get(tag).prefer_macrolanguage()
    except ValueError:
        first, *others = tag.split("-")
        return _Subtags(tag) if first == "x" else _Subtags(first, others=frozenset(others))
    script = parsed.maximize().script if parsed.territory else parsed.script
    others = [*(parsed.extlangs or ()), *(parsed.variants or ()), *(parsed.extensions or ())]
    others += (parsed.private or "").split("-")[1:]
    return _Subtags(parsed.language or "und", script, parsed.territory, frozenset(others))
