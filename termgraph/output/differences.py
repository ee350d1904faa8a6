"""Says what `diff` and `merge` have found, as notes under each word."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from termgraph.output.phrases import Row, grouped, shortened, tagged_word

COLUMNS = (
    *("change", "lemma", "lang", "field", "old", "new", "base", "reason"),
    *("headword", "homograph", "sense", "level", "id", "fields"),
)
ADDED, REMOVED, CHANGED, CONFLICT = "added", "removed", "changed", "conflict"
WORD, STATUS, MOVED = "word", "status", "moved"
_HIERARCHY = ("kind of", "part of", "instance of")
_LEVELS = {"concept": "in its concept, ", "language": "in its language section, "}
_LONGEST_MEANING, _LONGEST_SENSE = 80, 30


class Note(NamedTuple):
    change: str
    """Here a field too can be added or removed."""
    text: str
    word: str = ""
    """Only a heading has it."""


def by_word(rows: Iterable[Row]) -> Iterator[tuple[Note, list[Note]]]:
    """Yield a heading for each word, with the notes on its fields."""
    for own in grouped(rows, lambda row: (row["id"], row["lemma"], row["lang"])).values():
        first, changes = own[0], {row["change"] for row in own}
        name = "The header" if first["lemma"] is None else tagged_word(first | {"id": None})
        if first["change"] in (ADDED, REMOVED):
            meaning = shortened(first["old"] or first["new"], _LONGEST_MEANING)
            heading, own = Note(first["change"], meaning, name), own[1:]
        else:
            heading = Note(CONFLICT if CONFLICT in changes else CHANGED, "", name)
        yield heading, list(map(_note, own))


def counted(rows: Iterable[Row]) -> str:
    """Say how many words were added, removed and changed."""
    words = {(row["change"], row["id"], row["lemma"]) for row in rows if row["change"] != CONFLICT}
    counts = Counter(change for change, _, lemma in words if lemma is not None)
    clauses = [
        f"{counts[x]:,} {'word' if counts[x] == 1 else 'words'} {x}"
        for x in (ADDED, REMOVED, CHANGED)
        if counts[x]
    ]
    clauses += ["the header changed"] * any(lemma is None for *_, lemma in words)
    return ", ".join(clauses)


def _note(row: Row) -> Note:
    field, old, new = row["field"], row["old"], row["new"]
    change = ADDED if old is None else REMOVED if new is None else CHANGED
    if row["change"] == CONFLICT:
        change, text = CONFLICT, _conflict(row)
    elif change == CHANGED and field == WORD:
        text = f"renamed from {old!r}"
    elif change == CHANGED and field == MOVED:
        text = f"moved from {old!r} to {new!r}"
    elif change == CHANGED and field in _HIERARCHY:
        text = f"moved in the hierarchy: {field} {new} (was: {old})"
    elif field == STATUS and new == "deprecated":
        change, text = CHANGED, "deprecated" + (f" (was: {old})" if old else "")
    elif change == CHANGED:
        text = f"{field}: {new} (was: {old})"
    else:
        text = f"{field} {change}" + (f": {old or new}" if old or new else "")
    sense = shortened(row["sense"], _LONGEST_SENSE)
    place = f"in the sense {sense!r}, " if sense else _LEVELS.get(row["level"], "")
    return Note(change, place + text)


def _conflict(row: Row) -> str:
    text = f"{row['field']}: {row['reason']}" if row["field"] else row["reason"]
    sides = (("ours", row["old"]), ("theirs", row["new"]), ("before", row["base"]))
    values = "; ".join(f"{side}: {value}" for side, value in sides if value)
    return f"{text} ({values})" if values else str(text)
