"""The keys that termgraph gives a sense for which the user has given none."""

from itertools import count

from termgraph.tables.graph import Row
from termgraph.tables.names import name_key
from termgraph.tables.row_source import NAME, RowSource
from termgraph.text.normalize import casefold_key, normalize_space

# OLIF needs all five keys, so these stand in for the ones that are not known.
UNKNOWN_KEYS = {"pos": "other", "subject": "general", "reading": "1"}


def defined_namesakes(source: RowSource, lemma: str | None, lang: str | None) -> list[Row]:
    """The senses that the lexicon defines for a word."""
    word = (normalize_space(lemma or ""), casefold_key(lang or "und"))
    entries = (
        entry["id"]
        for entry in source.where("Entry", NAME, [name_key(word[0])])
        if (normalize_space(entry.get("lemma", "")), casefold_key(entry.get("lang", "und"))) == word
    )
    senses = source.where("Sense", "id", source.ends("HAS_SENSE", "from_id", entries))
    return [sense for sense in senses if not sense["stub"]]


def next_reading(source: RowSource, lemma: str | None, lang: str | None) -> str:
    taken = {sense.get("reading", "").strip() for sense in defined_namesakes(source, lemma, lang)}
    return next(number for number in map(str, count(1)) if number not in taken)
