"""Finds places for what a record's layout has none for: fields and children added by an edit."""

from collections.abc import Callable
from math import inf

from termgraph.errors import EditError
from termgraph.formats.common.record import Record
from termgraph.formats.xml.grammar import UNKNOWN, Rule
from termgraph.formats.xml.layout import Hole, Layout, Run, Shape, Slot

_INDENT = "  "

Seats = dict[int, tuple[Record, Rule]]


class Placer:
    """Extends a record's own copy of its layout, the way the format would have it."""

    def __init__(self, layout: Layout, record: Record, seats: Seats) -> None:
        self._layout = layout
        self._record = record
        self._seats = seats

    def place_fields(self, missing: list[str]) -> None:
        for bound in self._layout.root.rule.homes:
            if bound in missing:
                self._place_field(bound)

    def _place_field(self, bound: str) -> None:
        if bound in self._layout.fields:
            return
        self._layout.fields.add(bound)
        shape = self._reach(self._layout.root.rule.homes[bound])
        name = next((n for n, b in shape.rule.attributes.items() if b == bound), None)
        if name is None:
            shape.text = Hole(bound)
        else:
            shape.attributes.append(Hole(bound, name))

    def place_child(self, child: Record) -> None:
        root = self._layout.root
        slot = Slot(len(self._layout.slots))
        self._layout.slots.append(None)
        if child.label != "Extra":
            path, rule = self._place_for(child.label, lambda rule: rule.fits(child.fields), child)
            self._insert(self._reach(path), slot, rule)
        else:
            rule, kind = UNKNOWN, child.fields.get("kind")
            if not root.name and kind in ("attribute", "element"):
                root = next((item for item in root.items if isinstance(item, Shape)), root)
            if kind == "attribute":
                root.attributes.append(slot)
            else:
                self._insert(root, slot, rule)
        self._seats[slot.position] = (child, rule)

    def place_run(self, first: Record) -> None:
        """Make room for streamed records in a document that had none."""
        path, rule = self._place_for(first.label, lambda rule: rule.streamed, first)
        self._layout.runs.append(Run(inf))
        self._insert(self._reach(path), self._layout.runs[-1], rule)

    def complete(self, rule: Rule) -> None:
        """See that a new element has all that the format requires of it."""
        for bound, value in rule.defaults.items():
            if self._record.fields.get(bound) is None:
                self._record.fields[bound] = value
            self._place_field(bound)
        for bound in rule.required:
            if self._record.fields.get(bound) is None:
                raise EditError(f"a new {self._record.label} needs a value for {bound}")

    def _place_for(
        self, label: str, fits: Callable[[Rule], bool], child: Record
    ) -> tuple[tuple[Rule, ...], Rule]:
        owner = self._layout.root
        places = [(path, rule) for path, rule in owner.rule.places if rule.label == label]
        for path, rule in places:
            if fits(rule):
                return path, rule
        where = f"<{owner.name}>" if owner.name else "the document"
        if not places:
            raise EditError(f"the format has no place for a {label} in {where}")
        names = list(places[0][1].fixed)
        name = next(
            (n for n in names if all(r.fixed.get(n) != child.fields.get(n) for _, r in places)),
            names[0],
        )
        choices = dict.fromkeys(str(rule.fixed.get(name) or "null") for _, rule in places)
        raise EditError(
            f"the format has no place in {where} for a {label} whose {name} is "
            f"{child.fields.get(name)!r}; it can be: {', '.join(choices)}"
        )

    def _reach(self, path: tuple[Rule, ...]) -> Shape:
        """The element at the end of a path, made if it is not there."""
        shape = self._layout.root
        for rule in path:
            parts = (i for i in shape.items if isinstance(i, Shape) and i.rule.name == rule.name)
            part = next(parts, None)
            if part is None:
                part = Shape(name_within(shape.name, rule), rule)
                self._insert(shape, part, rule)
                self.complete(rule)
            shape = part
        return shape

    def _insert(self, shape: Shape, item: Shape | Slot | Run, rule: Rule) -> None:
        """Put an item after the last of its kind, else where the grammar lists it."""
        if shape.rule is not UNKNOWN:
            if shape.items:
                item.lead = shape.items[-1].lead
            elif "\n" in shape.lead and shape.text is None:
                item.lead, shape.trail = shape.lead + _INDENT, shape.lead
        at = len(shape.items)
        if rule is not UNKNOWN and not shape.rule.is_sequence:
            rank = {name: rank for rank, name in enumerate(shape.rule.proper)}
            names = [self._name_of(other) for other in shape.items]
            alike = [n for n, name in enumerate(names) if name == rule.name]
            later = [n for n, name in enumerate(names) if rank.get(name, -1) > rank[rule.name]]
            earlier = [n for n, name in enumerate(names) if name in rank and n not in later]
            if alike or earlier:
                at = (alike or earlier)[-1] + 1
            elif later:
                at = later[0]
        shape.items.insert(at, item)

    def _name_of(self, item: Shape | Slot | Run) -> str:
        if isinstance(item, Shape):
            return item.rule.name
        if isinstance(item, Run):
            return next(rule.name for _, rule in self._layout.root.rule.places if rule.streamed)
        return self._seats[item.position][1].name if item.position in self._seats else ""


def name_within(parent_name: str, rule: Rule) -> str:
    """A new element takes its parent's namespace prefix."""
    prefix, colon, _ = parent_name.rpartition(":")
    return prefix + colon + rule.name
