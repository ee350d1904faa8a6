"""Turns the merged trees into changes to our tables."""

from collections.abc import Iterator

from termgraph.compare.facts import OF_CONCEPT, OF_ENTRY
from termgraph.compare.links import by_repeated_id
from termgraph.compare.parts import OURS, TARGET, THEIRS, Part
from termgraph.merge.rows import TableRows, rows_of_tree, stated_row
from termgraph.merge.trees import Trees
from termgraph.runtime.file_names import unique_name
from termgraph.schema.graph import LABELS
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import Row
from termgraph.tables.names import name_key
from termgraph.tables.row_source import NAME, RowSource
from termgraph.tables.working_copy import Edit


def change_set_of(trees: Trees, source: RowSource) -> ChangeSet:
    """`source` has the rows of our lexicon."""
    return _Changes(trees, source).edit.changes


class _Changes:
    def __init__(self, trees: Trees, source: RowSource) -> None:
        self.edit, self._trees = Edit(source), trees
        self._stubs: dict[Part, str] = {}
        before: TableRows = {key: x for rows in trees.before.values() for key, x in rows.items()}
        after: TableRows = {}
        for root in (x for x in trees.before if x not in trees.removed):
            after |= rows_of_tree(root, self._target_of)
        for (name, key), row in after.items():
            if not (old := before.get((name, key))):
                self._add(name, row)
            elif old != row:
                changed = (x for x in old.keys() | row.keys() if old.get(x) != row.get(x))
                self.edit.amend(name, old, {x: row.get(x) for x in changed})
        for (name, key), row in before.items():
            if (name, key) not in after:
                self.edit.remove(name, row)
        for sense in self._senses_with_words():
            self._give_entry(sense)
            self._give_concept(sense)

    def _add(self, name: str, row: Row) -> str:
        own = {"lexicon": self.edit.lexicon["name"]} if name in LABELS else {}
        self.edit.add(name, row | own)
        return str(row.get("id"))

    def _imply(self, label: str, row: Row) -> str:
        """Add a node that has no element of its own."""
        return self._add(label, {"stub": False} | row | {"id": f"new-{unique_name()}"})

    def _target_of(self, link: Part) -> str | None:
        if not (target := link.target):
            return None
        is_by_id = target.side == THEIRS and link.facts.get(TARGET) == by_repeated_id(target)
        if (ours := target.on(OURS)) and not is_by_id:
            return str(ours.row["id"])
        if target not in self._stubs:
            names = stated_row(target.label, target.row)
            if target.row.get("deleted") or is_by_id:
                names = {"source_id": target.row.get("source_id")}
            self._stubs[target] = self._imply(target.label, names | {"stub": True})
            if (entry := target.row.get("entry")) and not is_by_id:
                owner = self._imply("Entry", stated_row("Entry", entry) | {"stub": True})
                self.edit.connect("HAS_SENSE", owner, self._stubs[target])
        return self._stubs[target]

    def _senses_with_words(self) -> Iterator[Part]:
        """Yield the senses whose entries have no element, as in OLIF and TBX."""
        for part in self._trees.changed_parts():
            if part.label == "Sense" and "entry" in self._trees.copies.get(part, part).row:
                yield part

    def _give_entry(self, sense: Part) -> None:
        edit, id_, old = self.edit, sense.row["id"], sense.row.get("entry")
        wanted = {name: sense.row.get(own) for own, name in OF_ENTRY.items()}
        wanted["lang"] = sense.parent.row.get("lang") if sense.parent else wanted["lang"]
        if old and all(old.get(name) == value for name, value in wanted.items()):
            return
        if old and len(edit.where("HAS_SENSE", "from_id", [old["id"]])) == 1:
            edit.update("Entry", old["id"], **wanted)
            return
        if old:
            edit.remove("HAS_SENSE", {"from_id": old["id"], "to_id": id_})
        if wanted["lang"] == edit.lexicon.get("lang") and (theirs := sense.on(THEIRS)):
            # A GlossXML entry may leave its language to the lexicon.
            wanted["spelling"] = theirs.row["entry"].get("spelling")
        edit.connect("HAS_SENSE", self._imply("Entry", wanted), id_)

    def _give_concept(self, sense: Part) -> None:
        edit, id_, old = self.edit, sense.row["id"], sense.row.get("concept", {})
        wanted = {name: sense.row.get(own) for own, name in OF_CONCEPT.items()}
        if all(old.get(name) == value for name, value in wanted.items()):
            return
        if old:
            edit.remove("DENOTES", {"from_id": id_, "to_id": old["id"]})
        if any(value is not None for value in wanted.values()):
            named = edit.where("Concept", NAME, map(name_key, filter(None, wanted.values())))
            same = (x["id"] for x in named if all(x.get(name) == wanted[name] for name in wanted))
            edit.connect("DENOTES", id_, next(same, None) or self._imply("Concept", wanted))
