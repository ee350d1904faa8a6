"""Arranges the rows of a look-up as dictionary articles, for the terminal and for HTML alike."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from termgraph.output.phrases import Row, relation_name
from termgraph.text.normalize import casefold_key, compact_key, split_names

_SUBJECT = "subject"
_KINDS = {
    "lexical-unit": "also",
    "citation": "also",
    "illustration": "picture",
    "audio": "recording",
    "deprecated-synonym": "deprecated synonym",
    "main": "under",
}


class ArticleLine(NamedTuple):
    """One labelled line of an article. It has either texts, or words that have pages."""

    heading: str
    texts: list[Row]
    words: list[Row]


class Article(NamedTuple):
    head: Row
    senses: list[Row]
    forms: list[ArticleLine]
    """The entry's other forms, which go before the senses."""
    facts: list[ArticleLine]
    """All else that is said of the whole entry, which goes after them."""


def articles(rows: Iterable[Row]) -> Iterator[Article]:
    """An article for each headword of each lexicon. Each homograph has its own."""
    words: defaultdict[tuple[str | None, ...], list[Row]] = defaultdict(list)
    for row in rows:
        lemma = row["lemma"] if row["homograph"] else None
        words[row["headword"], row["lang"], row["lexicon"], row["homograph"], lemma].append(row)
    for senses in words.values():
        head = senses[0]
        facts: list[ArticleLine] = []
        for fact in (fact for row in senses for fact in _facts(row, of_entry=True)):
            if fact not in facts:
                facts.append(fact)
        own = [row for row in senses if row["sense_number"] or row["stub"]]
        yield Article(head, own, list(_forms(head, of_entry=True)), facts)


def sense_facts(sense: Row) -> list[ArticleLine]:
    return [*_forms(sense, of_entry=False), *_facts(sense, of_entry=False)]


def sense_labels(sense: Row) -> list[str]:
    """The short remarks that follow a sense's part of speech, but for its term status."""
    marks = ("do not translate" * sense["untranslatable"], "named, but not defined" * sense["stub"])
    subjects = (x["name"] for x in sense["categories"] if x["scheme"] == _SUBJECT)
    names = {casefold_key(name): name for name in (*split_names(sense["subject"] or ""), *subjects)}
    return list(filter(None, (*names.values(), sense["community"], *marks)))


def definitions(sense: Row) -> list[Row]:
    """A sense's definitions, without those that only repeat a gloss."""
    return [text for text in sense["definitions"] if text not in sense["glosses"]]


def shows_source(item: Row) -> bool:
    """Whether an item's `source` says more than its value. A term of LexInfo is its own name."""
    source, value = item.get("source"), item.get("value")
    return bool(source) and source != value and not str(source).endswith(f"#{value}")


def source_heading(item: Row) -> str:
    """What to call an item's `source`. For a trait, it is the address that the trait links to."""
    return "address" if item.get("kind") == "trait" else "source"


def data_categories(sense: Row) -> dict[str, str]:
    """A sense's data categories, without a status that is already shown as the term status."""
    hidden = "adminStatus" if sense["term_status"] else None
    return {name: value for name, value in sense["data_categories"].items() if name != hidden}


def heading_of(item: Row) -> str:
    """What to call a form, a note, a trait or a picture."""
    kind, type_ = _KINDS.get(item["kind"], item["kind"]), item["type"]
    if type_ and "://" in type_:
        # The name of an RDF predicate is at the end of its IRI.
        type_ = re.split("[#/]", type_.rstrip("#/"))[-1]
    if item["kind"] in ("etymology", "variant") and type_:
        return f"{kind} ({type_})"
    return f"{type_ or kind} of the {item['about']}" if "about" in item else str(type_ or kind)


def _forms(row: Row, *, of_entry: bool) -> Iterator[ArticleLine]:
    if of_entry and row["headword"] not in (None, row["lemma"]) and row["lemma"]:
        yield ArticleLine("lexeme form", [{"value": row["lemma"], "lang": row["lang"]}], [])
    shown = (row["headword"], row["locale"] or row["lang"]), (row["lemma"], row["lang"])
    inflections = (note for note in row["notes"] if note.get("is_inflection"))
    for form in _owned((*row["forms"], *inflections), of_entry):
        if _KINDS.get(form["kind"]) != "also" or (form["value"], form["lang"]) not in shown:
            yield ArticleLine(heading_of(form), [form], [])


def _facts(row: Row, *, of_entry: bool) -> Iterator[ArticleLine]:
    if row["reversals"] and not of_entry:
        yield ArticleLine("reversal", row["reversals"], [])
    notes = (note for note in row["notes"] if not note.get("is_inflection"))
    for item in _owned((*notes, *row["traits"], *row["media"]), of_entry):
        yield ArticleLine(heading_of(item), [item], [])
    lists: defaultdict[str, list[Row]] = defaultdict(list)
    for category in _owned(row["categories"], of_entry):
        scheme = category["scheme"]
        if of_entry or scheme != _SUBJECT:
            is_domain = compact_key(scheme).startswith("semanticdomain")
            lists["semantic domains" if is_domain else scheme].append(category)
    for relation in _owned(row["relations"], of_entry):
        lists[relation_name(relation["formation"] or relation["type"])].append(relation)
    yield from (ArticleLine(heading, [], words) for heading, words in lists.items())


def _owned(items: Iterable[Row], of_entry: bool) -> Iterator[Row]:
    return (item for item in items if (item["owner"] == "entry") == of_entry)
