"""The word index: a SQLite file of what the questions need, built from the graph on first use.

Ladybug finds one node in a tenth of a millisecond, but takes several for each join, and an
article needs many. Here a word's senses and their articles are one indexed read.
"""

import json
import sqlite3
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from termgraph.errors import StoreError
from termgraph.mapping import fingerprint

if TYPE_CHECKING:
    from termgraph.graph.tables import Graph

# Raise it with any change to the tables below, or to what is put in them.
_VERSION = 2
SCHEMA = """
CREATE TABLE nodes (
    n INTEGER PRIMARY KEY, id, kind, lemma, lang, tag, lexicon, pos, stub, standing, meaning,
    entry, concept, unit
);
CREATE TABLE articles (n INTEGER PRIMARY KEY, article, facts, transfers);
CREATE TABLE names (key, n, value, kind, tag, PRIMARY KEY (key, n, value, kind, tag)) WITHOUT ROWID;
CREATE TABLE steps (walk, origin, n, PRIMARY KEY (walk, origin, n)) WITHOUT ROWID;
CREATE TABLE vocabulary (json);
"""


class Node(NamedTuple):
    """A sense, an entry or a category. `n` numbers them in the order of their files."""

    n: int
    id: str
    kind: str
    lemma: str | None
    lang: str | None
    tag: str
    """`lang` in its standard form."""
    lexicon: str
    pos: str | None
    stub: int
    standing: str | None
    meaning: str | None
    """A few words that tell a sense from its entry's others."""
    entry: int
    concept: int | None
    """Shared by the senses of one concept, in any lexicon. None if it has no other."""
    unit: int
    """Shared by the nodes that are one place in a hierarchy."""


class WordIndex:
    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            address = f"{path.as_uri()}?mode=ro&immutable=1"
            self._connection = sqlite3.connect(address, uri=True, check_same_thread=False)
            [[vocabulary]] = self.rows("SELECT json FROM vocabulary")
        except (sqlite3.Error, ValueError) as error:
            raise StoreError(f"the index {path} cannot be opened: {error}") from None
        self.vocabulary: dict[str, Any] = json.loads(vocabulary)
        """The lexicons, languages, parts of speech, subjects and tests that the store has."""

    @staticmethod
    def file_name() -> str:
        return f"words-{_VERSION}-{fingerprint()}.sqlite"

    @staticmethod
    def build(path: Path, graph: "Graph") -> None:
        from termgraph.questions.index.building import build

        try:
            build(path, graph)
        except sqlite3.Error as error:
            raise StoreError(f"the word index cannot be built: {error}") from None

    def close(self) -> None:
        self._connection.close()

    def rows(self, statement: str, *parameters: object) -> list[Any]:
        try:
            return self._connection.execute(statement, parameters).fetchall()
        except UnicodeError:
            return []
        except sqlite3.DatabaseError as error:
            raise StoreError(f"the index {self._path} is damaged ({error}); delete it") from None

    def nodes(self, numbers: Sequence[int]) -> dict[int, Node]:
        among = "SELECT nodes.* FROM json_each(?) JOIN nodes ON n = value"
        return {row[0]: Node(*row) for row in self.rows(among, json.dumps(numbers))}

    def same_concept(self, sense: Node) -> list[Node]:
        if sense.concept is None:
            return []
        others = "SELECT * FROM nodes WHERE concept = ? AND n != ? ORDER BY n"
        return [Node(*row) for row in self.rows(others, sense.concept, sense.n)]

    def stored(self, column: str, node: Node) -> Any:
        """A node's `article`, `facts` or `transfers`."""
        [[text]] = self.rows(f"SELECT {column} FROM articles WHERE n = ?", node.n)
        return json.loads(text)

    @cached_property
    def keys(self) -> list[str]:
        return [key for (key,) in self.rows("SELECT DISTINCT key FROM names")]
