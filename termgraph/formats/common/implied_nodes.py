"""Makes the entries, stubs and categories that a file implies but has no element for."""

from collections.abc import Callable, Hashable
from functools import lru_cache

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.identity.new_ids import Ids
from termgraph.tables import spelling
from termgraph.tables.builder import GraphBuilder
from termgraph.tables.columns import NULL, Column, col, empty_to_null, groups, mapped
from termgraph.tables.graph import Row, strings, with_column
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.normalize import casefold_key, normalize_space

SUBJECT_SCHEME = "subject"
# A few names recur many times.
_key_of = lru_cache(maxsize=4096)(casefold_key)


def imply(row: Row, **values: str | None) -> None:
    """Give a row the values that it lacks, marked so that export leaves them unsaid."""
    for name, value in values.items():
        if value and row.get(name) is None:
            row[name], row["spelling"] = value, _implying(row.get("spelling"), name, value)


def with_implied(table: pa.Table, **values: Column | str | None) -> pa.Table:
    """`imply` for a whole table. Each value is a column, or one value for all rows."""
    for name, value in values.items():
        own, spelled = col(table, name), col(table, "spelling")
        value = value if isinstance(value, Column) else pa.scalar(value, pa.string())
        implied = empty_to_null(pc.if_else(pc.is_null(own), value, NULL))
        if implied.null_count < len(implied):
            numbers, firsts = groups(spelled, implied)
            pairs = zip(*(x.take(firsts).to_pylist() for x in (spelled, implied)), strict=True)
            distinct = strings(_implying(old, name, new) if new else old for old, new in pairs)
            table = with_column(table, "spelling", distinct.take(numbers))
            table = with_column(table, name, pc.coalesce(own, implied))
    return table


@lru_cache(maxsize=4096)
def _implying(spelled: str | None, name: str, value: str) -> str | None:
    return spelling.encode({**spelling.decode(spelled), name: (None, value)})


def with_respelled(table: pa.Table, name: str, meaning: Callable[[str], str]) -> pa.Table:
    """Give a column the values that its spellings mean, marked so that export keeps those."""
    own, spelled = col(table, name), col(table, "spelling")
    numbers, firsts = groups(spelled, own)
    pairs = zip(*(x.take(firsts).to_pylist() for x in (spelled, own)), strict=True)
    distinct = strings(
        spelling.encode({**spelling.decode(old), name: (value, meaning(value))})
        if value and meaning(value) != value
        else old
        for old, value in pairs
    )
    table = with_column(table, "spelling", distinct.take(numbers))
    return with_column(table, name, mapped(own, meaning))


def as_written(row: Row) -> Row:
    """A row with each value as the file had it, for as long as it has not been changed."""
    spelled = row.get("spelling")
    names = spelling.decode(spelled)
    return row | {name: spelling.as_written(spelled, name, row.get(name)) for name in names}


class ImpliedNodes:
    def __init__(self, builder: GraphBuilder, ids: Ids) -> None:
        self._builder = builder
        self._ids = ids
        self._made: dict[Hashable, str] = {}

    def add_entry(self, sense: str, row: Row, shared_by: Hashable, keep: str | None = None) -> None:
        """Give a sense its entry: the one of the senses before it with the same `shared_by`."""
        key = ("entry", row.get("lemma"), row.get("lang"), shared_by)
        if key not in self._made:
            self._made[key] = self._ids.named("entry", row.get("lemma") or "", keep)
            self._builder.add("Entry", {**row, "id": self._made[key]})
        self._builder.connect("HAS_SENSE", self._made[key], sense)

    def stub(self, lemma: str, lang: str | None, keep: str | None, keep_entry: str | None) -> str:
        """The sense of a word that the file names but does not define."""
        key = ("stub", lemma, lang)
        if key not in self._made:
            sense = self._made[key] = self._ids.named("sense", lemma, keep)
            self._builder.add("Sense", {"id": sense, "stub": True})
            self.add_entry(sense, {"lemma": lemma, "lang": lang, "stub": True}, key, keep_entry)
        return self._made[key]

    def category(self, scheme: str, name: str) -> str:
        key = ("category", scheme, _key_of(name))
        if key not in self._made:
            self._made[key] = self._ids.named("category", f"{scheme}-{normalize_space(name)}")
            row = {"id": self._made[key], "scheme": scheme, "name": normalize_space(name)}
            self._builder.add("Category", row)
        return self._made[key]

    def add_subjects(self, sense: str, subjects: list[str | None]) -> None:
        named = (self.category(SUBJECT_SCHEME, name) for name in subjects if name and name.strip())
        for category in dict.fromkeys(named):
            self._builder.connect("IN_CATEGORY", sense, category)


def give_senses(edit: WorkingCopy) -> None:
    """Give each new entry a sense if it has none, for a format that cannot do without."""
    created = {entry["id"] for entry in edit.created("Entry") if not entry.get("stub")}
    with_senses = {edge["from_id"] for edge in edit.graph.where("HAS_SENSE", "from_id", created)}
    for entry in sorted(created - with_senses):
        edit.create("Sense", {}, owner=("HAS_SENSE", entry))
