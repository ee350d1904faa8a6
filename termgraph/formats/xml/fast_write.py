"""A short cut for writing a record that fills its layout exactly, as most that were read do."""

from collections.abc import Callable, Iterator
from operator import call
from typing import Any, NamedTuple

from termgraph.formats.xml.grammar import UNKNOWN, Binding
from termgraph.formats.xml.layout import ChildRef, ElementLayout, FieldRef, Layout
from termgraph.formats.xml.markup import attribute, escape, has_special, in_quotes
from termgraph.tables.graph import Row

# No XML has this character.
_CHILD = "\0"


class ChildContext(NamedTuple):
    """The place of a child: the binding and name of its parent element, and the blanks before."""

    within: Binding
    parent_name: str
    lead: str


class Gap(NamedTuple):
    """The place of a field, and how its value is escaped there."""

    field: str
    escape: Callable[[str], str]


class LayoutFormat:
    """A layout as the texts before, between and after its children, with gaps for the fields."""

    def __init__(self, layout: Layout) -> None:
        self.parts = list(_parts(layout.root, ""))
        self.contexts = [part for part in self.parts if isinstance(part, ChildContext)]
        gaps = [part for part in self.parts if isinstance(part, Gap)]
        self._fields = [gap.field for gap in gaps]
        self._escapes = [gap.escape for gap in gaps]
        self.absent = {*layout.root.binding.homes, "markup"} - layout.fields
        """The fields that a record may have, but that this layout has no place for."""
        self._format = "".join(map(_in_format, self.parts))

    @classmethod
    def of(cls, layout: Layout) -> "LayoutFormat | None":
        """Compile a layout, or return None if it has more than plain fields and children."""
        is_plain = layout.root.name == layout.root.binding.name and not layout.runs
        is_plain = is_plain and layout.root.binding is not UNKNOWN and None not in layout.slots
        return cls(layout) if is_plain and not _depends_on_values(layout.root) else None

    def texts(self, fields: Row) -> list[str] | None:
        """Fill in the fields. Returns None unless they are the layout's, and none is empty."""
        values: tuple[Any, ...] = tuple(map(fields.get, self._fields))
        if not all(values):
            return None
        for name in fields.keys() & self.absent:
            if fields[name] is not None:
                return None
        if has_special("".join(values)):
            values = tuple(map(call, self._escapes, values))
        return (self._format % values).split(_CHILD)


def _parts(shape: ElementLayout, lead: str) -> Iterator[str | Gap | ChildContext]:
    yield f"{lead}<{shape.name}"
    for item in shape.attributes:
        if isinstance(item, FieldRef):
            yield from (f' {item.name}="', Gap(item.field, in_quotes), '"')
        elif isinstance(item, tuple):
            yield attribute(*item)
    if not (shape.text or shape.items or shape.trail):
        yield "/>"
        return
    yield ">"
    if shape.text:
        yield Gap(shape.text.field, escape)
    for inner in shape.items:
        if isinstance(inner, ElementLayout):
            yield from _parts(inner, inner.lead)
        elif isinstance(inner, ChildRef):
            yield ChildContext(shape.binding, shape.name, inner.lead)
    yield f"{shape.trail}</{shape.name}>"


def _in_format(part: str | Gap | ChildContext) -> str:
    if isinstance(part, str):
        return part.replace("%", "%%")
    return "%s" if isinstance(part, Gap) else _CHILD


def _depends_on_values(shape: ElementLayout) -> bool:
    """Whether a text has markup that must fit it, or an attribute a default that is left out."""
    fields = (item for item in (shape.text, *shape.attributes) if isinstance(item, FieldRef))
    inner = (item for item in shape.items if isinstance(item, ElementLayout))
    return any(x.markup or x.default is not None for x in fields) or any(
        map(_depends_on_values, inner)
    )
