"""The words for what answers hold, which the terminal, the notebook and the browser share."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

Row = dict[str, Any]
NAMELESS = "(no headword in the store)"
_RELATIONS = {
    "broader": "kind of",
    "narrower": "kinds",
    "whole": "part of",
    "part": "parts",
    "class": "instance of",
    "instance": "instances",
    "synonym": "synonyms",
    "antonym": "antonyms",
    "_component-lexeme": "see",
}


def relation_name(type_: str) -> str:
    return _RELATIONS.get(type_, type_)


def shortened(text: str | None, most: int) -> str:
    text = " ".join((text or "").split())
    return text if len(text) <= most else text[:most] + "…"


def headwords(senses: Iterable[Row]) -> Iterator[tuple[list[Row], list[Row]]]:
    """The senses of each headword, and the forms that they all have, which are its entry's."""
    for _, group in groupby(senses, lambda row: (row["lemma"], row["lang"], row["lexicon"])):
        own = list(group)
        yield own, [form for form in own[0]["forms"] if all(form in x["forms"] for x in own)]


def lists_of(sense: Row) -> dict[str, list[Row]]:
    """A sense's categories and relations, under their headings."""
    lists: defaultdict[str, list[Row]] = defaultdict(list)
    for category in sense["categories"]:
        lists[category["scheme"]].append({"lemma": category["name"], "id": category["id"]})
    for relation in sense["relations"]:
        lists[relation_name(relation["type"])].append(relation)
    return lists


def by_language(words: Iterable[Row]) -> dict[str, list[Row]]:
    languages: defaultdict[str, list[Row]] = defaultdict(list)
    for row in words:
        languages[row["lang"] or ""].append(row)
    return languages


def by_source(translations: Iterable[Row]) -> list[list[Row]]:
    """A gloss is one word, however many senses it explains."""
    sources: defaultdict[tuple[str | None, ...], list[Row]] = defaultdict(list)
    for row in translations:
        is_gloss = row["via"] == "gloss" and row["meaning"] == row["source"]
        heading = (row["source"], row["source_lang"], row["source_pos"], row["source_lexicon"])
        sources[None if is_gloss else row["sense"], *heading].append(row)
    return list(sources.values())


def marks_of(translation: Row) -> Iterator[str]:
    """What is worth saying of a translation besides its status."""
    if translation["is_default"]:
        yield "default"
    if translation["deprecated"]:
        yield "DEPRECATED"
    if translation["equivalence"] not in (None, "full", "un"):
        yield f"equivalence {translation['equivalence']}"
    if translation["indirect"]:
        yield f'indirect, through "{translation["pivot"]}"'
    elif translation["via"] != "transfer":
        yield f"by {translation['via']}"
    if translation["lexicon"] != translation["source_lexicon"]:
        yield f"in {translation['lexicon']}"


def by_code(findings: Iterable[Row]) -> list[list[Row]]:
    kinds: defaultdict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in findings:
        kinds[row["lexicon"], row["severity"], row["code"]].append(row)
    return [kinds[key] for key in sorted(kinds)]
