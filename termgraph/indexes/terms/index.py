"""The term index of one language: its terms as a trie of words, in an SQLite file.

A *path* is the keys of a term's first words, with a space before each. The index has only
spellings. The word index says what they mean, so a spelling that no word has any more is harmless.
"""

import json
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from termgraph.indexes.sqlite_index import SqliteIndex
from termgraph.text.lemmas import Endings

# Raise it with any change to what is put in the tables, or to how words are analysed.
VERSION = 1
FILE = "terms.sqlite"
TABLES = {
    "steps": "(path, key, word, PRIMARY KEY (path, key, word)) WITHOUT ROWID",
    "spellings": """(
        path, spelling, name, first_word, PRIMARY KEY (path, spelling, name)
    ) WITHOUT ROWID""",
    "deprecated": "(name, first_key)",
    "endings": "(json)",
}
# A term as a text has it, and as the word index has it, which may be with a remark.
Spelling = tuple[str, str]
_NODE = """
SELECT 0, spelling, name FROM spellings WHERE path = ?
UNION ALL SELECT 1, key, word FROM steps WHERE path = ?
"""


class Node(NamedTuple):
    spellings: list[Spelling]
    """The terms that end at a path."""
    following: dict[str, list[str]]
    """The paths that are one word longer, by the keys of that word."""


def extended(path: str, word: str) -> str:
    return f"{path} {word}"


class TermIndex(SqliteIndex):
    def __init__(self, folder: Path) -> None:
        super().__init__(folder, FILE)

    def endings(self) -> Endings:
        """The language's usual endings, which take a second to learn."""
        found: Endings = json.loads(self.rows("SELECT json FROM endings")[0][0])
        return found

    def deprecated(self) -> tuple[set[str], set[str]]:
        """The names that are deprecated in some sense, and the keys of their first words."""
        rows = self.rows("SELECT name, first_key FROM deprecated")
        return {name for name, _ in rows}, {key for _, key in rows}

    def first_paths(self, keys: Collection[str]) -> list[str]:
        """The paths of the first words that have one of these keys."""
        marks = ",".join("?" * len(keys))
        rows = self.rows(f"SELECT word FROM steps WHERE path = '' AND key IN ({marks})", *keys)
        return [extended("", word) for word in sorted({word for (word,) in rows})]

    def node(self, path: str) -> Node:
        node = Node([], {})
        for is_step, first, second in self.rows(_NODE, path, path):
            if is_step:
                node.following.setdefault(first, []).append(extended(path, second))
            else:
                node.spellings.append((first, second))
        return node
