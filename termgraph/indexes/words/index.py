"""The word index: SQLite files of what the questions need, built from the graph on first use.

Ladybug finds one node in a tenth of a millisecond, but takes several for each join, and an
article needs many. Reading this index needs neither it nor Arrow, so a command starts quickly.
"""

import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from termgraph.indexes.sqlite_index import SqliteIndex
from termgraph.schema.mapping import FormatMapping, mapping_for

# Raise it with any change to what is put in the tables.
VERSION = 10
# The `basis` of a name that is a further form of a word, and of one that termgraph has inferred.
OTHER_FORM, INFERRED = "form", "inferred"
# The kind of a name that OLIF lists within the entry of the term to use in its place.
REJECTED_SYNONYM = "deprecated-synonym"
# The type of the links from a word to its categories.
IN_CATEGORY = ""
# The mapping of each lexicon, by its name.
Mappings = dict[str, FormatMapping]
# Each file's tables. There are two files so that two cores can fill them.
FILES = {
    "nodes.sqlite": {
        "nodes": """(
            n INTEGER PRIMARY KEY, id, kind, lemma, lang, tag, lexicon, pos, stub, term_status,
            meaning, entry, concept, hierarchy_group, subject, reading, own_concept, section,
            headword, locale, locale_tag, homograph, sense_number, part_of_speech,
            untranslatable, names_concept
        )"""
    },
    "rest.sqlite": {
        "names": """(
            key, n, value, kind, tag, basis, PRIMARY KEY (key, n, value, kind, tag)
        ) WITHOUT ROWID""",
        "key_lists": "(length, keys)",
        "items": "(owner, label, kind, type, lang, value, source, serves_as, is_detail)",
        "links": """(
            origin, source, place, type, n, formation, subtype, PRIMARY KEY (origin, source, place)
        ) WITHOUT ROWID""",
        "transfers": "(origin, position, n, ref, equivalence, is_default, details)",
        "steps": "(walk, origin, n, count, PRIMARY KEY (walk, origin, n)) WITHOUT ROWID",
        "tops": "(hierarchy, place, n, PRIMARY KEY (hierarchy, place)) WITHOUT ROWID",
        "vocabulary": """(
            kind, value, meaning, count, PRIMARY KEY (kind, value, meaning)
        ) WITHOUT ROWID""",
    },
}
# The tables whose rows count how often the graph gives them, so that an edit can take one away.
COUNTED = {"steps": ("walk", "origin", "n"), "vocabulary": ("kind", "value", "meaning")}
INDEXES = {"nodes": ("id", "entry", "concept"), "items": ("owner",), "transfers": ("origin", "n")}


class IndexedNode(NamedTuple):
    """A sense, an entry, a concept or a category. `n` is in the order of `NodeNumbers`."""

    n: int
    id: str
    kind: str
    lemma: str | None
    """A category's name; the file's id of a concept that has no term, or of some stubs."""
    lang: str | None
    tag: str
    """`lang` in its standard form."""
    lexicon: str
    pos: str | None
    stub: int
    term_status: str | None
    meaning: str | None
    """A few words that tell a sense from its entry's others; a category's scheme."""
    entry: int | None
    concept: int | None
    """Shared by the concepts that are the same, in any lexicon, and by their senses."""
    hierarchy_group: int
    """Shared by the nodes that are one place in a hierarchy."""
    subject: str | None
    reading: str | None
    own_concept: int | None
    section: int | None
    headword: str | None
    """A category's full name; a concept's `lemma`. None for an empty term."""
    locale: str | None
    locale_tag: str | None
    """`locale` in its standard form."""
    homograph: str | None
    sense_number: str | None
    part_of_speech: str | None
    untranslatable: int | None
    names_concept: int | None
    """Whether it is the term that its concept is shown by when no language is asked for."""

    @property
    def label(self) -> str | None:
        """What a link to it shows: its headword, or else the id of a stub that is shown by that."""
        return self.headword or (self.stub and self.lemma) or None

    @property
    def headword_tag(self) -> str:
        """The standard tag that decides whether the headword is in a language that is asked for."""
        return self.locale_tag or self.tag

    @property
    def place(self) -> tuple[int, ...]:
        """A key that sorts senses by entry, and each subsense after its sense."""
        entry = self.n if self.entry is None else self.entry
        return (entry, *map(int, (self.sense_number or "0").split(".")), 0, self.n)


class WordIndex(SqliteIndex):
    def __init__(self, folder: Path) -> None:
        super().__init__(folder, *FILES)
        try:
            self.vocabulary = _vocabulary(self.rows("SELECT kind, value, meaning FROM vocabulary"))
            """The lexicons, languages, parts of speech and tests that the store has."""
        except ValueError as error:
            raise self._cannot_be_opened(error) from None
        self.lexicon_order = {name: at for at, name in enumerate(self.vocabulary["lexicons"])}

    def where(self, condition: str, *parameters: object) -> list[IndexedNode]:
        found = self.rows(f"SELECT * FROM nodes WHERE {condition} ORDER BY n", *parameters)
        return [IndexedNode(*row) for row in found]

    def same_concept(self, node: IndexedNode) -> list[IndexedNode]:
        """The senses of a concept, or the other senses of a sense's. An empty term is no term."""
        if node.concept is None:
            return []
        terms = "concept = ? AND n != ? AND kind = 'sense' AND headword IS NOT NULL"
        return self.where(terms, node.concept, node.n)

    def mapping(self, node: IndexedNode) -> FormatMapping:
        return mapping_for(*self.vocabulary["lexicons"][node.lexicon])

    def key_lists(self, shortest: int, longest: int) -> Iterator[str]:
        """Yield lists of the keys that are so long, one to a line. Some may be of removed names."""
        statement = "SELECT keys FROM key_lists WHERE length BETWEEN ? AND ?"
        return (keys for (keys,) in self.rows(statement, shortest, longest))


def _vocabulary(rows: list[tuple[str, str, str]]) -> dict[str, Any]:
    found: defaultdict[str, list[tuple[str, Any]]] = defaultdict(list)
    for kind, value, meaning in rows:
        found[kind].append((value, json.loads(meaning)))
    lexicons = {
        name: about for _, name, about in sorted((x[0], y, x[1:]) for y, x in found["lexicons"])
    }
    parts: dict[str, dict[str, list[str]]] = {name: {} for name in lexicons}
    for pos, (lexicon, names) in found["parts of speech"]:
        parts[lexicon][pos] = names
    tests = {kind: [x for x, _ in found[kind]] for kind in ("contexts", "categories", "values")}
    languages = dict(found["languages"])
    return {"lexicons": lexicons, "languages": languages, "parts of speech": parts, **tests}
