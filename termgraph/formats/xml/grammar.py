"""Bindings that say what each element of a format means. One grammar serves reading and writing."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any

from termgraph.formats.xml.tags import Element


@dataclass(eq=False)
class Binding:
    """Binds one element to a record, or to some of the fields of a record.

    With a `label`, the element is a record of its own. Without one it is part of the record
    around it, to which its attributes, text and children belong.
    """

    name: str
    label: str | None = None
    _: KW_ONLY
    old_names: tuple[str, ...] = ()
    """The element as other versions name it."""
    fixed: Mapping[str, str | None] = field(default_factory=dict)
    """Fields that the element's name or place implies. Writing picks a binding by them."""
    attributes: Mapping[str, str] = field(default_factory=dict)
    """The field for each attribute. Names match in any case."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """Attributes as other versions name them, understood when the proper one is absent."""
    text: str | None = None
    """The field for the element's text."""
    bare_text: str | None = None
    """The field for text that stands where the element's children should."""
    markup: bool = False
    """Whether inline markup goes to the `markup` field rather than into the layout."""
    children: list["Binding"] = field(default_factory=list)
    """In the order in which they are written when new."""
    tolerated: list["Binding"] = field(default_factory=list)
    """Children that belong elsewhere, or to another version, but are understood here."""
    repeat: "Binding | None" = None
    """The record that this element makes when its fields are already taken."""
    is_passed_over: Callable[[Element], bool] | None = None
    """A test for the elements that are read by `repeat` even while their fields are free."""
    variant: "tuple[Callable[[Element], bool], Binding] | None" = None
    """Another binding for the elements that pass a test."""
    tools_attributes: tuple[str, ...] = ()
    """Attributes that a well-known tool adds. They are kept as `Extra`, with no warning."""
    required: tuple[str, ...] = ()
    defaults: Mapping[str, str] = field(default_factory=dict)
    """Values for required fields of a new element."""
    streamed: bool = False
    """Whether these records are read and written one at a time."""
    is_wrapper: bool = False
    """Whether it is a record that holds streamed ones. A document may have several of these."""
    telling_values: Mapping[str, Callable[[str], bool]] = field(default_factory=dict)
    """On the document's binding: by an attribute's name, the values that the tests of `variant`
    and `is_passed_over` must see. To them, any other value is empty."""
    is_root: bool = False
    namespace_word: str | None = None
    """It may be in another namespace than its parent, if the URI has this word. "" allows any."""
    is_sequence: bool = False
    """Whether children read as a sentence, so that new ones go at the end."""
    is_open: bool = False
    """Whether the format leaves the children undefined, so that none is worth a warning."""

    @cached_property
    def proper(self) -> dict[str, "Binding"]:
        return {binding.name: binding for binding in self.children}

    @cached_property
    def claims(self) -> frozenset[str]:
        """The fields whose presence shows that an element like this one came before."""
        if self.text:
            return frozenset([self.text])
        return frozenset(self.homes if self.repeat else ())

    @cached_property
    def by_name(self) -> dict[str, "Binding"]:
        return {
            name: binding for binding in (*self.tolerated, *self.children) for name in binding.names
        }

    @cached_property
    def names(self) -> tuple[str, ...]:
        return (self.name, *self.old_names)

    def child(self, name: str) -> "Binding | None":
        """Find a child element's binding, whatever its prefix."""
        return self.by_name.get(name.rpartition(":")[2])

    def field_for(self, attribute: str, attributes: Iterable[str]) -> str | None:
        """Find the field for one of an element's attributes."""
        if attribute in self.attributes:
            return self.attributes[attribute]
        bound = self._any_case.get(attribute.lower())
        taken = any(self.attributes.get(other) == bound for other in attributes)
        return None if taken else bound

    @cached_property
    def _any_case(self) -> dict[str, str]:
        return {name.lower(): bound for name, bound in {**self.aliases, **self.attributes}.items()}

    @cached_property
    def implied(self) -> dict[str, str]:
        return {name: value for name, value in self.fixed.items() if value is not None}

    @cached_property
    def streams(self) -> bool:
        """Whether streamed records may occur inside this element."""
        return any(binding.streamed or binding.is_container for binding in self.by_name.values())

    @cached_property
    def is_container(self) -> bool:
        """Whether it is one of the elements around the streamed records."""
        return self.is_wrapper or (self.label is None and self.streams)

    @cached_property
    def reachable(self) -> set["Binding"]:
        """This binding, and all that may be used within its element."""
        found, pending = {self}, [self]
        while pending:
            binding = pending.pop()
            inner = {*binding.by_name.values(), *binding._records()} - found
            found |= inner
            pending += inner
        return found

    @cached_property
    def homes(self) -> dict[str, tuple["Binding", ...]]:
        """For each field of the record, the path to the element that holds it."""
        homes: dict[str, tuple[Binding, ...]] = {}
        for path in self._parts():
            binding = path[-1] if path else self
            for bound in (*binding.attributes.values(), binding.text):
                if bound is not None:
                    homes.setdefault(bound, path)
        return homes

    def spelling_of(self, bound: str) -> str:
        """The attribute or element that holds a field, for a message."""
        home = (self, *self.homes[bound])[-1]
        if home.text == bound:
            return "text" if home is self else f"<{home.name}>"
        return next(name for name, other in home.attributes.items() if other == bound)

    @cached_property
    def places(self) -> list[tuple[tuple["Binding", ...], "Binding"]]:
        """Each kind of record that this one can hold, with the path to the element it goes in."""
        return [
            (path, record)
            for path in self._parts()
            for child in (path[-1] if path else self).children
            for record in child._records()
        ]

    @cached_property
    def placing_fields(self) -> tuple[str, ...]:
        """The fields that decide where a new child goes."""
        return tuple({"kind", *(name for _, binding in self.places for name in binding.fixed)})

    def binding_for(self, label: str, fields: Mapping[str, Any]) -> "Binding | None":
        """Find the binding by which a record is written directly inside this element."""
        for binding in self._accepted.get(label, ()):
            if not binding.fixed or binding.fits(fields):
                return binding
        return None

    def fits(self, fields: Mapping[str, Any]) -> bool:
        return [*map(fields.get, self.fixed)] == self._fixed_values

    @cached_property
    def _fixed_values(self) -> list[str | None]:
        return list(self.fixed.values())

    @cached_property
    def _accepted(self) -> dict[str | None, list["Binding"]]:
        accepted: dict[str | None, list[Binding]] = {}
        for child in (*self.children, *self.tolerated):
            for binding in child._records():
                accepted.setdefault(binding.label, []).append(binding)
        return accepted

    def _records(self) -> list["Binding"]:
        forms = (self, self.repeat, self.variant and self.variant[1])
        return [binding for binding in forms if binding and binding.label]

    def _parts(self) -> Iterator[tuple["Binding", ...]]:
        yield ()
        for child in self.children:
            if child.label is None:
                yield from ((child, *path) for path in child._parts())


# An element that the format does not define. Its name is a field, not part of its layout.
UNKNOWN = Binding("", "Extra", fixed={"kind": "element"}, text="value")
