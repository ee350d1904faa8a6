"""The words for what answers hold, which the terminal, the notebook and the browser share."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

Row = dict[str, Any]
_Key = TypeVar("_Key")
NAMELESS = "(no headword in the store)"
NO_TEXT = "(no text)"
_RELATIONS = {
    "broader": "kind of",
    "narrower": "kinds",
    "whole": "part of",
    "part": "parts",
    "class": "instance of",
    "instance": "instances",
    "synonym": "synonyms",
    "antonym": "antonyms",
    "same-as": "same meaning",
    "variant": "variants",
    "main-entry": "variant of",
    "complex-form": "complex forms",
    "component": "formed from",
}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def relation_name(type_: str) -> str:
    return _RELATIONS.get(type_, type_)


def shortened(text: str | None, most: int) -> str:
    text = " ".join((text or "").split())
    return text if len(text) <= most else text[:most] + "…"


def name_of(word: Row) -> str:
    """Return a headword. What has none, such as a sense that is only named, shows its id."""
    label = word["headword"] or (word.get("stub") and word["lemma"])
    return str(label or (f"{word['id']} {NAMELESS}" if word.get("id") else "(no headword)"))


def numbered(word: Row) -> str:
    """A headword with its homograph number, which is lowered since a raised one may be a tone."""
    number = (word.get("homograph") or "").translate(_SUBSCRIPTS)
    return f"{name_of(word).strip()}{number}"


def language_of(word: Row) -> str | None:
    return word.get("locale") or word.get("lang")


def tagged_word(word: Row, own_lang: str | None = None) -> str:
    lang = language_of(word)
    return numbered(word) + (f" ({lang})" if lang and lang != own_lang else "")


def status_mark(word: Row) -> str | None:
    status: str | None = word.get("term_status")
    return "DEPRECATED" if status == "deprecated" else status


def remarks_on(word: Row) -> list[str]:
    """What a reader must know of a word that another leads to."""
    equivalence = word.get("equivalence")
    degree = f"equivalence {equivalence}" + " (NOT A TRANSLATION)" * (equivalence == "none")
    is_whole = equivalence in (None, "full", "un")
    remarks = (sense_named(word), word.get("subtype"), status_mark(word), home_of(word))
    return list(filter(None, (*remarks, None if is_whole else degree)))


def home_of(relation: Row) -> str | None:
    """Where the concept is that a relation leads to, if it is in another lexicon."""
    lexicon = relation.get("other_lexicon")
    return lexicon and f"in {lexicon}"


def sense_named(relation: Row) -> str | None:
    """Which sense of its entry a relation leads to, unless that is the first."""
    number = relation.get("sense_number")
    return None if number in (None, "1") else f"sense {number}"


def grouped(rows: Iterable[Row], key: Callable[[Row], _Key]) -> dict[_Key, list[Row]]:
    """The rows that have each key. Unlike `itertools.groupby`, it needs no sorted rows."""
    groups: dict[_Key, list[Row]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups


def by_language(words: Iterable[Row]) -> dict[str, list[Row]]:
    return grouped(words, lambda word: word["lang"] or "")


def by_source(translations: Iterable[Row]) -> list[list[Row]]:
    """Group translations by source. A gloss is one source, and gives each headword once."""
    sources: defaultdict[tuple[str | None, ...], list[Row]] = defaultdict(list)
    for row in translations:
        is_gloss = row["via"] in ("gloss", "definition") and row["meaning"] == row["source"]
        heading = (row["source"], row["source_lang"], row["source_pos"], row["source_lexicon"])
        answers = sources[None if is_gloss else row["sense"], *heading]
        if not (is_gloss and _as_printed(row) in map(_as_printed, answers)):
            answers.append(row)
    return list(sources.values())


def _as_printed(translation: Row) -> tuple[str, ...]:
    return tagged_word(translation), *marks_of(translation), *translation["subjects"]


def marks_of(translation: Row) -> Iterator[str]:
    """What is worth saying of a translation besides its status."""
    if translation["is_default"]:
        yield "default"
    yield from remarks_on(translation)
    if translation["indirect"]:
        yield f'indirect, through "{translation["pivot"]}"'
    elif translation["via"] == "untranslatable":
        yield "not translated" if translation["lang"] else "the same in every language"
    elif translation["via"] != "transfer":
        yield f"by {translation['via']}"
    if translation["lexicon"] != translation["source_lexicon"]:
        yield f"in {translation['lexicon']}"


def source_of(translation: Row) -> Row:
    """The word that was translated, with the keys that any word has."""
    names = ("headword", "homograph", "lang", "locale", "term_status")
    return {name: translation[f"source_{name}"] for name in names} | {"id": translation["sense"]}


def source_labels(translations: list[Row]) -> list[str]:
    """The subjects that the translations of one source share, and whether to translate it."""
    first, *others = translations
    shared = (x for x in first["subjects"] if all(x in row["subjects"] for row in others))
    labels = [subject for subject in shared if subject != "general"]
    return [*labels, "do not translate"] if first["source_untranslatable"] else labels


def change_in_words(change: Row) -> str:
    condition = change.get("condition")
    return f"{change['description']}, if {condition}" if condition else str(change["description"])


def by_code(findings: Iterable[Row]) -> list[list[Row]]:
    kinds = grouped(findings, lambda row: (row["lexicon"], row["severity"], row["code"]))
    return [kinds[key] for key in sorted(kinds)]
