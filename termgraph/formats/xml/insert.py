"""Finds places for what a record's layout has none for: fields and children added by an edit."""

from collections.abc import Callable
from math import inf

from termgraph.errors import EditError
from termgraph.formats.common.record import Record
from termgraph.formats.xml.grammar import UNKNOWN, Binding
from termgraph.formats.xml.layout import ChildRef, ElementLayout, FieldRef, Layout, RecordSpan

_INDENT = "  "

PlacedChildren = dict[int, tuple[Record, Binding]]


class Inserter:
    """Extends a record's own copy of its layout, the way the format would have it."""

    def __init__(self, layout: Layout, record: Record, placed: PlacedChildren) -> None:
        self._layout = layout
        self._record = record
        self._placed = placed

    def place_fields(self, missing: list[str]) -> None:
        for bound in self._layout.root.binding.homes:
            if bound in missing:
                self._place_field(bound)

    def _place_field(self, bound: str) -> None:
        if bound in self._layout.fields:
            return
        self._layout.fields.add(bound)
        shape = self._reach(self._layout.root.binding.homes[bound])
        name = next((n for n, b in shape.binding.attributes.items() if b == bound), None)
        if name is None:
            shape.text = FieldRef(bound)
        else:
            shape.attributes.append(FieldRef(bound, name))

    def place_child(self, child: Record) -> None:
        root = self._layout.root
        slot = ChildRef(len(self._layout.slots))
        self._layout.slots.append(None)
        if child.label != "Extra":
            path, binding = self._place_for(
                child.label, lambda binding: binding.fits(child.fields), child
            )
            self._insert(self._reach(path), slot, binding)
        else:
            binding, kind = UNKNOWN, child.fields.get("kind")
            if not root.name and kind in ("attribute", "element"):
                root = next((item for item in root.items if isinstance(item, ElementLayout)), root)
            if kind == "attribute":
                root.attributes.append(slot)
            else:
                self._insert(root, slot, binding)
        self._placed[slot.position] = (child, binding)

    def place_run(self, first: Record) -> None:
        """Make room for streamed records in a document that had none."""
        path, binding = self._place_for(first.label, lambda binding: binding.streamed, first)
        self._layout.runs.append(RecordSpan(inf))
        self._insert(self._reach(path), self._layout.runs[-1], binding)

    def complete(self, binding: Binding) -> None:
        """See that a new element has all that the format requires of it."""
        for bound, value in binding.defaults.items():
            if self._record.fields.get(bound) is None:
                self._record.fields[bound] = value
            self._place_field(bound)
        for bound in binding.required:
            if self._record.fields.get(bound) is None:
                raise EditError(f"a new {self._record.label} needs a value for {bound}")

    def _place_for(
        self, label: str, fits: Callable[[Binding], bool], child: Record
    ) -> tuple[tuple[Binding, ...], Binding]:
        owner = self._layout.root
        places = [
            (path, binding) for path, binding in owner.binding.places if binding.label == label
        ]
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
            parts = (
                i
                for i in shape.items
                if isinstance(i, ElementLayout) and i.binding.name == binding.name
            )
            part = next(parts, None)
            if part is None:
                part = ElementLayout(name_within(shape.name, binding), binding)
                self._insert(shape, part, binding)
                self.complete(binding)
            shape = part
        return shape

    def _insert(
        self, shape: ElementLayout, item: ElementLayout | ChildRef | RecordSpan, binding: Binding
    ) -> None:
        """Put an item after the last of its kind, else where the grammar lists it."""
        if shape.binding is not UNKNOWN:
            if shape.items:
                item.lead = shape.items[-1].lead
            elif "\n" in shape.lead and shape.text is None:
                item.lead, shape.trail = shape.lead + _INDENT, shape.lead
        at = len(shape.items)
        if binding is not UNKNOWN and not shape.binding.is_sequence:
            rank = {name: rank for rank, name in enumerate(shape.binding.proper)}
            names = [self._name_of(other) for other in shape.items]
            alike = [n for n, name in enumerate(names) if name == binding.name]
            later = [n for n, name in enumerate(names) if rank.get(name, -1) > rank[binding.name]]
            earlier = [n for n, name in enumerate(names) if name in rank and n not in later]
            if alike or earlier:
                at = (alike or earlier)[-1] + 1
            elif later:
                at = later[0]
        shape.items.insert(at, item)

    def _name_of(self, item: ElementLayout | ChildRef | RecordSpan) -> str:
        if isinstance(item, ElementLayout):
            return item.binding.name
        if isinstance(item, RecordSpan):
            return next(
                binding.name for _, binding in self._layout.root.binding.places if binding.streamed
            )
        return self._placed[item.position][1].name if item.position in self._placed else ""


def name_within(parent_name: str, binding: Binding) -> str:
    """A new element takes its parent's namespace prefix."""
    prefix, colon, _ = parent_name.rpartition(":")
    return prefix + colon + binding.name
