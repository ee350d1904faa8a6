"""Finds places for what a record's layout has none for: fields and children added by an edit."""

from collections import defaultdict
from collections.abc import Callable
from math import inf
from typing import NamedTuple

from termgraph.errors import EditError
from termgraph.formats.common.record import Record
from termgraph.formats.xml.grammar import UNKNOWN, Binding
from termgraph.formats.xml.layout import ChildRef, ElementLayout, FieldRef, Layout, RecordSpan

_INDENT = "  "

PlacedChildren = dict[int, tuple[Record, Binding]]


class Extended(NamedTuple):
    layout: Layout
    slots: list[tuple[int, Binding]]
    """The slot and the binding of each child that had none."""
    defaults: dict[str, str]
    """The values that the format requires, and that the record lacked."""


def extend(
    layout: Layout,
    record: Record,
    placed: PlacedChildren,
    unplaced: list[Record],
    *,
    is_new: bool = False,
    first_streamed: Record | None = None,
) -> Extended:
    """Add places to a record's own copy of its layout, where the format would have them."""
    inserter = _Inserter(layout, record, placed)
    if first_streamed and not layout.runs:
        inserter.place_run(first_streamed)
    if is_new:
        inserter.complete(layout.root.binding)
    missing = missing_fields(record, layout)
    for bound in (x for x in layout.root.binding.homes if x in missing):
        inserter.place_field(bound)
    return Extended(layout, list(map(inserter.place_child, unplaced)), inserter.defaults)


def missing_fields(record: Record, layout: Layout) -> list[str]:
    fields, homes = record.fields, layout.root.binding.homes
    return [x for x in fields.keys() - layout.fields if x in homes and fields[x] is not None]


class _Inserter:
    def __init__(self, layout: Layout, record: Record, placed: PlacedChildren) -> None:
        self._layout, self._record = layout, record
        self._bindings = {slot: binding for slot, (_, binding) in placed.items()}
        # For each element, the index of the last item of each name that was inserted in it.
        self._last: defaultdict[ElementLayout, dict[str, int]] = defaultdict(dict)
        self.defaults: dict[str, str] = {}

    def place_field(self, bound: str) -> None:
        if bound in self._layout.fields:
            return
        self._layout.fields.add(bound)
        shape = self._reach(self._layout.root.binding.homes[bound])
        name = next((n for n, b in shape.binding.attributes.items() if b == bound), None)
        if name is None:
            shape.text = FieldRef(bound)
        else:
            shape.attributes.append(FieldRef(bound, name))

    def place_child(self, child: Record) -> tuple[int, Binding]:
        root = self._layout.root
        slot = ChildRef(len(self._layout.slots))
        self._layout.slots.append(None)
        if child.label != "Extra":
            path, binding = self._place_for(child, lambda x: x.fits(child.fields))
            self._insert(self._reach(path), slot, binding)
        else:
            binding, kind = UNKNOWN, child.fields.get("kind")
            if not root.name and kind in ("attribute", "element"):
                root = next((item for item in root.items if isinstance(item, ElementLayout)), root)
            if kind == "attribute":
                root.attributes.append(slot)
            else:
                self._insert(root, slot, binding)
        self._bindings[slot.position] = binding
        return slot.position, binding

    def place_run(self, first: Record) -> None:
        """Make room for streamed records in a document that had none."""
        path, binding = self._place_for(first, lambda x: x.streamed)
        self._layout.runs.append(RecordSpan(inf))
        self._insert(self._reach(path), self._layout.runs[-1], binding)

    def complete(self, binding: Binding) -> None:
        """See that a new element has all that the format requires of it."""
        for bound, value in binding.defaults.items():
            if self._record.fields.get(bound) is None:
                self.defaults[bound] = value
            self.place_field(bound)
        for bound in binding.required:
            if self._record.fields.get(bound) is None and bound not in self.defaults:
                raise EditError(f"a new {self._record.label} needs a value for {bound}")

    def _place_for(
        self, child: Record, fits: Callable[[Binding], bool]
    ) -> tuple[tuple[Binding, ...], Binding]:
        owner, label = self._layout.root, child.label
        places = [place for place in owner.binding.places if place[1].label == label]
        for path, binding in places:
            if fits(binding):
                return path, binding
        where = f"<{owner.name}>" if owner.name else "the document"
        if not places:
            raise EditError(f"the format has no place for a {label} in {where}")
        names = list(places[0][1].fixed)
        name = next(
            (n for n in names if all(r.fixed.get(n) != child.fields.get(n) for _, r in places)),
            names[0],
        )
        choices = dict.fromkeys(str(binding.fixed.get(name) or "null") for _, binding in places)
        raise EditError(
            f"the format has no place in {where} for a {label} whose {name} is "
            f"{child.fields.get(name)!r}; it can be: {', '.join(choices)}"
        )

    def _reach(self, path: tuple[Binding, ...]) -> ElementLayout:
        """The element at the end of a path, made if it is not there."""
        shape = self._layout.root
        for binding in path:
            parts = (item for item in shape.items if isinstance(item, ElementLayout))
            part = next((x for x in parts if x.binding.name == binding.name), None)
            if part is None:
                part = ElementLayout(name_within(shape.name, binding), binding)
                self._insert(shape, part, binding)
                self.complete(binding)
            shape = part
        return shape

    def _insert(
        self, shape: ElementLayout, item: ElementLayout | ChildRef | RecordSpan, binding: Binding
    ) -> None:
        if shape.binding is not UNKNOWN:
            if shape.items:
                item.lead = shape.items[-1].lead
            elif "\n" in shape.lead and shape.text is None:
                # Blank lines before an element are not repeated within it.
                shape.trail = "\n" + shape.lead.rpartition("\n")[2]
                item.lead = shape.trail + ("\t" if "\t" in shape.trail else _INDENT)
        last = self._last[shape]
        if binding is UNKNOWN or shape.binding.is_sequence:
            at = len(shape.items)
        else:
            at = last[binding.name] + 1 if binding.name in last else self._index_for(shape, binding)
        shape.items.insert(at, item)
        last |= {name: index + 1 for name, index in last.items() if index >= at}
        last[binding.name] = at

    def _index_for(self, shape: ElementLayout, binding: Binding) -> int:
        """Find the place after the last item of a kind, else where the grammar lists that kind."""
        rank = {name: rank for rank, name in enumerate(shape.binding.proper)}
        names = [self._name_of(other) for other in shape.items]
        ranks = {n: rank[name] for n, name in enumerate(names) if name in rank}
        alike = [n for n, name in enumerate(names) if name == binding.name]
        earlier = [n for n in ranks if ranks[n] <= rank[binding.name]]
        if alike or earlier:
            return (alike or earlier)[-1] + 1
        return min(ranks, default=len(names))

    def _name_of(self, item: ElementLayout | ChildRef | RecordSpan) -> str:
        if isinstance(item, ElementLayout):
            return item.binding.name
        if isinstance(item, RecordSpan):
            return next(x.name for _, x in self._layout.root.binding.places if x.streamed)
        return self._bindings[item.position].name if item.position in self._bindings else ""


def name_within(parent_name: str, binding: Binding) -> str:
    """Name a new element, with its parent's namespace prefix."""
    prefix, colon, _ = parent_name.rpartition(":")
    return prefix + colon + binding.name
