"""Says what `add`, `change`, `remove` and a writing query have done."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from termgraph.output.phrases import shortened
from termgraph.schema.graph import LABELS, TABLES

if TYPE_CHECKING:
    from termgraph.tables.change_set import ChangeSet

COLUMNS = ("change", "lemma", "lang", "lexicon", "id", "field", "old", "new")
ALSO_MOVED, ALSO_REMOVED, KEPT, SENSE = "also moved", "also removed", "its concept keeps", "sense"
_HEADINGS = {
    "added": "Added {} to {}",
    "changed": "Changed {} in {}",
    "removed": "Removed {} from {}",
}
_LONGEST_SUMMARY = 200


def sentences(rows: Iterable[dict[str, Any]]) -> Iterator[tuple[int, str]]:
    """Yield a heading for each word, and then a line for each of its fields, after its level."""
    last = None
    for row in rows:
        word = f"{row['lemma']!r} ({row['lang']})" if row["lang"] else repr(row["lemma"])
        if row["field"] == "word":
            yield 0, f"Renamed {row['old']!r} to {row['new']!r} in {row['lexicon']}."
        elif row["field"] == SENSE:
            sense = f"the sense {row['old']!r}" if row["old"] else "a sense"
            yield 0, f"Removed {sense} of {word} from {row['lexicon']}."
        elif row["id"] != last:
            yield 0, _HEADINGS[row["change"]].format(word, row["lexicon"]) + "."
        if row["field"] not in (None, "word", SENSE):
            yield 1, _field(row)
        last = row["id"]


def on_one_line(rows: Iterable[dict[str, Any]]) -> str:
    """What was done, short enough for the log."""
    lines = list(sentences(rows))
    fields = "; ".join(text for level, text in lines if level)
    words = " ".join(text for level, text in lines if not level)
    text = f"{words.removesuffix('.')}; {fields}" if fields else words
    return shortened(text.rstrip().removesuffix(".") + ".", _LONGEST_SUMMARY)


def counted_changes(lexicon: str, changes: "ChangeSet") -> str:
    """Say how many nodes and edges of each kind a query has created, changed and deleted."""
    clauses = []
    for verb in ("created", "changed", "deleted"):
        counts = ((x, len(getattr(changes[x], verb))) for x in TABLES if not TABLES[x].derived)
        things = (
            f"{count:,} {name} {'node' if name in LABELS else 'edge'}{'s' * (count > 1)}"
            for name, count in counts
            if count
        )
        if listed := ", ".join(things):
            clauses.append(f"{verb} {listed}")
    return f"In {lexicon}, the query {'; '.join(clauses)}."


def _field(row: dict[str, Any]) -> str:
    if row["field"] == ALSO_REMOVED:
        return f"{ALSO_REMOVED}: {row['old']}"
    return f"{row['field']}: {row['new'] or 'none'}" + (
        f" (was: {row['old']})" if row["old"] else ""
    )
