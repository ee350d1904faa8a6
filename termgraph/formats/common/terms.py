"""Finds the terms that a user means by a word or an id, in a lexicon that is being edited."""

from collections.abc import Iterator
from typing import NamedTuple

from termgraph.tables.graph import Row
from termgraph.tables.names import name_key
from termgraph.tables.row_source import NAME, RowSource
from termgraph.text.languages import distance, normalize_language, normalize_languages
from termgraph.text.normalize import normalize_space

_WORDS = ("Sense", "Entry", "Concept")


class Term(NamedTuple):
    """A word in one sense. A LIFT entry may have no sense."""

    entry: str
    sense: str | None

    @property
    def id(self) -> str:
        return self.sense or self.entry


def headword_of(entry: Row) -> str:
    return str(entry.get("headword") or entry.get("lemma") or "")


def language_of(entry: Row) -> str | None:
    return entry.get("locale") or entry.get("lang")


def terms_named(source: RowSource, id_: str, *, with_stubs: bool = False) -> list[Term]:
    """The terms that a sense, an entry or a concept with this id is or has."""
    found = source.find([id_], _WORDS).values()
    return [term for label, row in found for term in _terms(source, label, row, with_stubs)]


def terms_spelled(source: RowSource, word: str, *, with_stubs: bool = False) -> list[Term]:
    """The terms that have this headword, or else this lemma, or else this id in their file."""
    word, key = normalize_space(word), name_key(word)
    for labels, prop in ((["Entry"], "headword"), (["Entry"], "lemma"), (_WORDS, "source_id")):
        nodes = ((label, row) for label in labels for row in source.where(label, NAME, [key]))
        alike = (node for node in nodes if normalize_space(node[1].get(prop) or "") == word)
        if terms := [term for node in alike for term in _terms(source, *node, with_stubs)]:
            return list(dict.fromkeys(terms))
    return []


def in_language_of(source: RowSource, terms: list[Term], lang: str | None) -> list[Term]:
    """The terms that serve best for a language: `en` is `en` itself, or else any English."""
    if lang is None:
        return terms
    wanted = normalize_language(lang)
    ranks = {}
    for term in terms:
        entry, sense = source.get("Entry", term.entry), source.get("Sense", term.id)
        own = ((sense or {}).get("locale"), language_of(entry or {}), (entry or {}).get("lang"))
        tags = [normalize_languages(tag) for tag in own if tag]
        if fits := [x for tag in tags if (x := distance(wanted, tag)) is not None]:
            ranks[term] = (wanted not in tags, min(fits))
    return [term for term, rank in ranks.items() if rank == min(ranks.values())]


def _terms(source: RowSource, label: str, row: Row, with_stubs: bool) -> Iterator[Term]:
    if row.get("deleted") or (row["stub"] and not with_stubs):
        return
    if label == "Sense":
        top = [row["id"]]
        while above := source.ends("HAS_SUBSENSE", "to_id", top):
            top = above
        entries = source.where("Entry", "id", source.ends("HAS_SENSE", "to_id", top))
        yield from (Term(entry["id"], row["id"]) for entry in entries if not entry.get("deleted"))
    elif label == "Concept":
        for sense in source.where("Sense", "id", source.ends("DENOTES", "to_id", [row["id"]])):
            yield from _terms(source, "Sense", sense, with_stubs)
    else:
        level = source.ends("HAS_SENSE", "from_id", [row["id"]])
        if not level:
            yield Term(row["id"], None)
        while level:
            senses = source.where("Sense", "id", level)
            yield from (Term(row["id"], x["id"]) for x in senses if with_stubs or not x["stub"])
            level = source.ends("HAS_SUBSENSE", "from_id", level)
