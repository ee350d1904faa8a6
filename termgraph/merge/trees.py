"""Our records as trees that can be changed. Each is remembered as it was before that."""

from collections.abc import Callable, Iterable
from typing import Any

from termgraph.compare.comparison import Comparison
from termgraph.compare.parts import OURS, TARGET, THEIRS, Part, Role
from termgraph.formats.xml.layout import markups_in, with_markup_of
from termgraph.merge.copies import RowCopier
from termgraph.merge.placing import Placer
from termgraph.merge.rows import TableRows, rows_of_tree
from termgraph.tables import spelling


class Trees:
    def __init__(self, comparison: Comparison) -> None:
        ours, theirs = comparison.versions[OURS], comparison.versions[THEIRS]
        self.roots, self.deleted = ours.roots, ours.deleted
        self.before: dict[Part, TableRows] = {}
        """The rows that each changed record had."""
        self.copies: dict[Part, Part] = {}
        """Each part that was copied from their side, with its original."""
        self.removed: set[Part] = set()
        self._copier = RowCopier(ours.graph, theirs.graph)
        self._placer = Placer(ours.graph, theirs.graph)

    def is_changed(self, root: Part) -> bool:
        return root in self.before

    def is_copy(self, part: Part) -> bool:
        return part in self.copies

    def has(self, part: Part | None) -> bool:
        """Whether the result has this part of our side."""
        return part is not None and self.removed.isdisjoint(part.lineage())

    def update(self, part: Part, **properties: Any) -> None:
        self._touch(part)
        part.row = {x: y for x, y in (part.row | properties).items() if y is not None}

    def retarget(self, link: Part, target: Part | None) -> None:
        self._touch(link)
        link.target = target

    def take_fact(self, ours: Part, theirs: Part, fact: str) -> None:
        if fact == TARGET:
            self._take_target(ours, theirs)
        elif theirs.is_whole or ours.is_whole:
            self._take_content(ours, theirs)
        else:
            self._take_value(ours, theirs, fact)

    def _take_value(self, ours: Part, theirs: Part, fact: str) -> None:
        row, spelled = theirs.row, dict(spelling.decode(ours.row.get("spelling")))
        spelled.pop(fact, None)
        value = row.get(fact) if fact in theirs.facts else None
        if value is not None and fact in (own := spelling.decode(row.get("spelling"))):
            spelled[fact] = own[fact]
        self.update(ours, **{fact: value}, spelling=spelling.encode(spelled))
        if fact == "value":
            self.update(ours, markup=row.get("markup"))
        old, new = (markups_in(x.row.get("layout") or "").get(fact) for x in (ours, theirs))
        if old != new and "layout" in ours.row:
            self.update(ours, layout=with_markup_of(ours.row["layout"], fact, new))

    def _take_target(self, ours: Part, theirs: Part) -> None:
        """An OLIF link may name its target by id or by keys, and must now do as theirs does."""
        self.retarget(ours, theirs.target)
        ours.facts = ours.facts | {TARGET: theirs.facts.get(TARGET)}
        if ours.label in ("Relation", "Transfer") and not (ours.children or ours.uncompared):
            row = self._copier.row(theirs)
            self.update(ours, layout=row.get("layout"), spelling=row.get("spelling"))

    def _take_content(self, ours: Part, theirs: Part) -> None:
        self._touch(ours)
        copy = self._copy(theirs, bool)
        ours.children, ours.uncompared = copy.children, copy.uncompared
        for child in (*ours.children, *ours.uncompared):
            child.parent = ours
        if ours.role is Role.SEQUENCE:
            self._placer.append(ours)
        else:
            self.update(ours, value=copy.row.get("value"), layout=copy.row.get("layout"))

    def add(
        self, theirs: Part, parent: Part | None, is_wanted: Callable[[Part], bool] = bool
    ) -> None:
        """Copy one of their parts, with those of its children that are wanted."""
        if parent:
            self._touch(parent)
        copy = self._copy(theirs, is_wanted)
        if parent is None:
            self.before[copy] = {}
            (self.deleted if copy.row.get("deleted") else self.roots).append(copy)
        else:
            copy.parent = parent
            is_compared = theirs.parent and theirs in theirs.parent.children
            (parent.children if is_compared else parent.uncompared).append(copy)
        self._placer.place(copy, theirs, is_in_a_copy=parent in self.copies)

    def move(self, ours: Part, theirs: Part, parent: Part) -> None:
        assert ours.parent
        self._touch(ours)
        self._touch(parent)
        ours.parent.children.remove(ours)
        parent.adopt(ours)
        self._placer.place(ours, theirs, is_in_a_copy=parent in self.copies)

    def remove(self, part: Part) -> None:
        self._touch(part)
        self.removed.add(part)
        if parent := part.parent:
            (parent.children if part in parent.children else parent.uncompared).remove(part)

    def drop_removed_roots(self) -> None:
        for roots in (self.roots, self.deleted):
            roots[:] = [root for root in roots if root not in self.removed]

    def changed_parts(self) -> Iterable[Part]:
        """All the parts that the changed records have now."""
        return [x for root in self.before if root not in self.removed for x in root.everything()]

    def _copy(self, theirs: Part, is_wanted: Callable[[Part], bool]) -> Part:
        copy = Part(theirs.label, self._copier.row(theirs), OURS, theirs.role, target=theirs.target)
        copy.slot, copy.facts, copy.is_whole = theirs.slot, theirs.facts, theirs.is_whole
        theirs.join(copy)
        self.copies[copy] = theirs
        copy.children = [self._copy(x, is_wanted) for x in theirs.children if is_wanted(x)]
        copy.uncompared = [self._copy(x, bool) for x in theirs.uncompared]
        for child in (*copy.children, *copy.uncompared):
            child.parent = copy
        return copy

    def _touch(self, part: Part) -> None:
        if (root := part.root) not in self.before:
            self.before[root] = rows_of_tree(
                root, lambda x: x.target.row["id"] if x.target else None
            )
