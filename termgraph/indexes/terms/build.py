"""Fills a term index with the spellings that it lacks."""

import json
import sqlite3
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

from termgraph.indexes.terms.index import FILE, TABLES, extended
from termgraph.text.lemmas import usual_endings
from termgraph.text.words import Analyser

# A longer name is a sentence that stands in a gloss.
_MOST_TOKENS = 60


def fill(language: str, spellings: Iterable[str], folder: Path) -> None:
    """Make the index in a folder, or add to the one that is there. Raises RuntimeError."""
    try:
        with closing(sqlite3.connect(folder / FILE)) as connection, connection:
            _fill(connection, language, set(spellings))
    except sqlite3.Error as error:
        raise RuntimeError(error) from None


def _fill(connection: sqlite3.Connection, language: str, spellings: set[str]) -> None:
    # An index has no manifest until it is whole, so it needs no journal.
    connection.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
    for name, columns in TABLES.items():
        connection.execute(f"CREATE TABLE IF NOT EXISTS {name} {columns}")
    if not (stored := connection.execute("SELECT json FROM endings").fetchone()):
        stored = (json.dumps(usual_endings(language)),)
        connection.execute("INSERT INTO endings VALUES (?)", stored)
    analyser = Analyser(language, json.loads(stored[0]))
    spellings.difference_update(x for (x,) in connection.execute("SELECT spelling FROM spellings"))

    steps, ends = set[tuple[str, str, str]](), []
    for spelling in spellings:
        words = [token.word for token in analyser.term(spelling)]
        if not 0 < len(words) <= _MOST_TOKENS:
            continue
        path = ""
        for word in words:
            # A term of one word is taken to be a lemma, so nothing is guessed of it.
            keys = word.keys if len(words) > 1 else {word.key, *word.lemmas}
            steps.update((path, key, word.key) for key in keys)
            path = extended(path, word.key)
        ends.append((path, spelling))
    connection.executemany("INSERT OR IGNORE INTO steps VALUES (?, ?, ?)", sorted(steps))
    connection.executemany("INSERT INTO spellings VALUES (?, ?)", sorted(ends))
