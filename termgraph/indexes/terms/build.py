"""Fills a term index with those of the word index's names that it lacks."""

import json
import sqlite3
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from termgraph.indexes.terms.index import FILE, TABLES, extended
from termgraph.text.glosses import as_in_a_text
from termgraph.text.lemmas import usual_endings
from termgraph.text.words import Analyser

# A longer name is a sentence that stands in a gloss.
_MOST_TOKENS = 60


def fill(language: str, names: Sequence[tuple[str, bool]], folder: Path) -> None:
    """Make the index in a folder, or add to the one that is there. Raises RuntimeError.

    `names` has the name of each sense, and whether that is deprecated.
    """
    try:
        with closing(sqlite3.connect(folder / FILE)) as connection, connection:
            _fill(connection, language, {name for name, _ in names})
            _note_deprecated(connection, {name for name, is_deprecated in names if is_deprecated})
    except sqlite3.Error as error:
        raise RuntimeError(error) from None


def _fill(connection: sqlite3.Connection, language: str, names: set[str]) -> None:
    # An index has no manifest until it is whole, so it needs no journal.
    connection.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
    for name, columns in TABLES.items():
        connection.execute(f"CREATE TABLE IF NOT EXISTS {name} {columns}")
    if not (stored := connection.execute("SELECT json FROM endings").fetchone()):
        stored = (json.dumps(usual_endings(language)),)
        connection.execute("INSERT INTO endings VALUES (?)", stored)
    analyser = Analyser(language, json.loads(stored[0]))
    names.difference_update(x for (x,) in connection.execute("SELECT name FROM spellings"))

    steps, ends = set[tuple[str, str, str]](), []
    for name, spelling in ((x, y) for x in names for y in as_in_a_text(x)):
        words = [token.word for token in analyser.term(spelling)]
        if not 0 < len(words) <= _MOST_TOKENS:
            continue
        path = ""
        for word in words:
            # A term of one word is taken to be a lemma, so nothing is guessed of it.
            keys = word.keys if len(words) > 1 else {word.key, *word.lemmas}
            steps.update((path, key, word.key) for key in keys)
            path = extended(path, word.key)
        ends.append((path, spelling, name, words[0].key))
    connection.executemany("INSERT OR IGNORE INTO steps VALUES (?, ?, ?)", sorted(steps))
    connection.executemany("INSERT INTO spellings VALUES (?, ?, ?, ?)", sorted(ends))


def _note_deprecated(connection: sqlite3.Connection, names: set[str]) -> None:
    starting: dict[str, list[str]] = {}
    for name, word in connection.execute("SELECT name, first_word FROM spellings"):
        if name in names:
            starting.setdefault(word, []).append(name)
    firsts = connection.execute("SELECT word, key FROM steps WHERE path = ''").fetchall()
    rows = ((name, key) for word, key in firsts for name in starting.get(word, ()))
    connection.execute("DELETE FROM deprecated")
    connection.executemany("INSERT INTO deprecated VALUES (?, ?)", rows)
