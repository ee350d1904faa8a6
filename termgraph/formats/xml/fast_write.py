"""A short cut for writing a record that fills its layout exactly, as most that were read do."""

from collections.abc import Callable, Iterator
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


class LayoutFormat:
    """A layout as the texts before, between and after its children, with gaps for the fields."""

    def __init__(self, layout: Layout) -> None:
        self.contexts: list[ChildContext] = []
        self._fields: list[str] = []
        self._escapes: list[Callable[[str], str]] = []
        self._others = {*layout.root.binding.homes, "markup"} - layout.fields
        self._format = "".join(self._parts(layout.root, ""))

    @classmethod
    def of(cls, layout: Layout) -> "LayoutFormat | None":
        """Compile a layout, or return None if it has more than plain fields and children."""
        is_plain = layout.root.name == layout.root.binding.name and not layout.runs
        is_plain = is_plain and layout.root.binding is not UNKNOWN and None not in layout.slots
        return cls(layout) if is_plain and not _has_markup(layout.root) else None

    def texts(self, fields: Row) -> list[str] | None:
        """Fill in the fields. Returns None unless they are the layout's, and none is empty."""
        values: list[Any] = [*map(fields.get, self._fields)]
        if not all(values):
            return None
        for name in fields.keys() & self._others:
            if fields[name] is not None:
                return None
        if has_special("".join(values)):
            values = [escaped(x) for escaped, x in zip(self._escapes, values, strict=True)]
        return (self._format % tuple(values)).split(_CHILD)

    def _parts(self, shape: ElementLayout, lead: str) -> Iterator[str]:
        yield f"{lead}<{shape.name}"
        for item in shape.attributes:
            if isinstance(item, FieldRef):
                yield f' {item.name}="{self._gap(item, in_quotes)}"'
            elif isinstance(item, tuple):
                yield attribute(*item).replace("%", "%%")
        if not (shape.text or shape.items or shape.trail):
            yield "/>"
            return
        yield f">{self._gap(shape.text, escape)}" if shape.text else ">"
        for inner in shape.items:
            if isinstance(inner, ElementLayout):
                yield from self._parts(inner, inner.lead)
            elif isinstance(inner, ChildRef):
                self.contexts.append(ChildContext(shape.binding, shape.name, inner.lead))
                yield _CHILD
        yield f"{shape.trail}</{shape.name}>"

    def _gap(self, hole: FieldRef, escaped: Callable[[str], str]) -> str:
        self._fields.append(hole.field)
        self._escapes.append(escaped)
        return "%s"


def _has_markup(shape: ElementLayout) -> bool:
    inner = (item for item in shape.items if isinstance(item, ElementLayout))
    return bool(shape.text and shape.text.markup) or any(map(_has_markup, inner))
