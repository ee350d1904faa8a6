"""Applies a grammar to one shape. The result says how to read each record of that shape."""

from dataclasses import dataclass, field
from typing import NamedTuple

from termgraph.formats.xml import layout
from termgraph.formats.xml.doctype import Doctype
from termgraph.formats.xml.grammar import UNKNOWN, Binding
from termgraph.formats.xml.namespaces import Scope
from termgraph.formats.xml.shapes import as_element
from termgraph.formats.xml.tags import (
    COMMENT,
    DOCTYPE,
    DOCUMENT,
    ENTITY,
    INSTRUCTION,
    MARKUP,
    PLAIN_TEXT,
    TEXT,
    Element,
    Text,
    Value,
    is_declaration,
)
from termgraph.formats.xml.vocabulary import Vocabulary
from termgraph.tables import spelling


class Bound(NamedTuple):
    """Reads an element by a binding."""

    binding: Binding
    scope: Scope = Scope()


class Leaf(NamedTuple):
    """Reads something that is no element as an Extra."""

    kind: str
    name: str | None
    value: Value | str
    is_implied: bool = False


Role = Bound | Leaf


@dataclass(slots=True, eq=False)
class Plan:
    """One record. Each number is that of a node, counted from the record's own element."""

    label: str
    fields: dict[str, Value | str] = field(default_factory=dict)
    layout: str | None = None
    inline: list[int] = field(default_factory=list)
    """The elements whose markup goes into the gaps of the layout."""
    children: list[tuple[int, Role]] = field(default_factory=list)
    notices: list[tuple[int, str, str]] = field(default_factory=list)


def plan_for(shape: bytes, role: Role, vocabulary: Vocabulary) -> Plan:
    if isinstance(role, Bound):
        return _Planner(vocabulary.source.doctype).record(as_element(shape, vocabulary), role)
    plan = Plan("Extra", {"kind": role.kind, "value": role.value})
    if role.name is not None:
        plan.fields["name"] = role.name
    if role.is_implied:
        plan.fields["spelling"] = str(spelling.encode({"value": (None, role.value)}))
    return plan


class _Planner:
    def __init__(self, doctype: Doctype) -> None:
        self._doctype = doctype
        self._plan = Plan("")
        self._fields = self._plan.fields
        self._tokens: list[str] = []

    def record(self, element: Element, role: Bound) -> Plan:
        (binding, scope), name = role, element.tag.name
        if binding.variant and binding.variant[0](element):
            binding = binding.variant[1]
        self._fields |= {"name": name} if binding is UNKNOWN else {}
        self._fields |= binding.implied
        self._element(
            element, "" if binding is UNKNOWN or name == DOCUMENT else name, binding, scope
        )
        self._plan.label, self._plan.layout = binding.label or "", " ".join(self._tokens)
        return self._plan

    def _element(self, element: Element, name: str, binding: Binding, scope: Scope) -> None:
        """Give the element's values to fields, and describe what is left in the layout."""
        self._tokens.append("(" + name)
        self._attributes(element, binding)
        if bound := self._text_field(element, binding):
            self._text(element, bound, binding)
        else:
            for item in element.content:
                if isinstance(item, Text):
                    self._loose_text(item, element, binding)
                else:
                    self._child(item, element, binding, scope)
        self._tokens.append(layout.CLOSE)
        for bound in binding.required:
            if bound not in self._fields:
                lack = f"<{name}> has no {binding.spelling_of(bound)}"
                self._notice(element, "a required value is missing", lack)

    def _attributes(self, element: Element, binding: Binding) -> None:
        given = element.tag.attributes
        for name, (index, telling_value) in given.items():
            if is_declaration(name):
                self._tokens.append(layout.namespace_token(name, telling_value))
            elif not self._bind(name, Value(element.node, index), element, binding):
                self._extra(element, Leaf("attribute", name, Value(0, index)))
                is_known = name.startswith(("xml:", "xsi:")) or name in binding.tools_attributes
                if binding is not UNKNOWN and not is_known:
                    example = f"{name} on <{element.tag.name}>"
                    self._notice(
                        element, "an unknown attribute is kept unchanged, as an Extra", example
                    )
        for name, default in self._doctype.defaults(element.tag.name).items():
            if name not in given and not self._bind(name, default, element, binding):
                self._extra(element, Leaf("attribute", name, default, is_implied=True))

    def _bind(self, name: str, value: Value | str, element: Element, binding: Binding) -> bool:
        """Give an attribute to its field, and say whether it has one that is free."""
        bound = binding.field_for(name, element.tag.attributes)
        if bound is None or bound in self._fields:
            return False
        self._fields[bound] = value
        default = value if isinstance(value, str) else None
        self._tokens.append(layout.attribute_token(name, bound, default))
        return True

    def _text_field(self, element: Element, binding: Binding) -> str | None:
        if binding is UNKNOWN:
            return binding.text if element.content and _is_plain(element) else None
        if (
            binding.bare_text
            and binding.bare_text not in self._fields
            and _is_bare(element, binding)
        ):
            return binding.bare_text
        return binding.text

    def _text(self, element: Element, bound: str, binding: Binding) -> None:
        is_plain = _is_plain(element)
        value = Value(element.node, TEXT if is_plain else PLAIN_TEXT)
        self._fields[bound] = value if element.content else ""
        if not is_plain and binding.markup:
            self._fields["markup"] = Value(element.node, MARKUP)
        elif not is_plain:
            self._plan.inline.append(element.node)
        self._tokens.append(layout.text_token(bound, has_markup=not (is_plain or binding.markup)))

    def _loose_text(self, text: Text, parent: Element, binding: Binding) -> None:
        if text.blanks is not None:
            self._tokens.append(layout.blanks_token(text.blanks))
            return
        if binding is not UNKNOWN:
            self._notice(
                parent,
                "stray text between elements is kept unchanged, as an Extra",
                f"in <{parent.tag.name}>",
            )
        node, part = text.value
        self._extra(parent, Leaf("text", None, Value(node - parent.node, part)))

    def _child(self, element: Element, parent: Element, outer: Binding, scope: Scope) -> None:
        name = element.tag.name
        if name.startswith("#"):
            self._other_node(element)
            return
        binding = outer.by_name.get(element.tag.local_name)
        if binding is None or (inner := scope.entering(element.tag, binding)) is None:
            if outer is not UNKNOWN and not outer.is_open:
                self._notice(
                    element,
                    "an unknown element is kept unchanged, as an Extra",
                    _within(element, parent),
                )
            self._record(element, Bound(UNKNOWN))
            return
        if binding.name not in outer.proper:
            self._notice(element, "an element is out of place", _within(element, parent))
        if binding.label is not None:
            self._record(element, Bound(binding, inner))
        elif self._is_part(element, binding):
            self._element(element, name, binding, inner)
        elif binding.repeat:
            self._record(element, Bound(binding.repeat, inner))
        else:
            self._notice(element, "an element is repeated", _within(element, parent))
            self._record(element, Bound(UNKNOWN))

    def _is_part(self, element: Element, binding: Binding) -> bool:
        is_passed_over = binding.is_passed_over and binding.is_passed_over(element)
        return not is_passed_over and self._fields.keys().isdisjoint(binding.claims)

    def _other_node(self, element: Element) -> None:
        kind, _, attributes, _ = element.tag
        if kind not in (COMMENT, INSTRUCTION, ENTITY, DOCTYPE):
            # It stands for streamed records, and is named as their token.
            self._tokens.append(kind)
            return
        name = attributes["name"].value if "name" in attributes else None
        value = Value(0, 0) if kind == COMMENT else attributes["value"].value
        self._extra(element, Leaf(kind[1:], name, value))
        if kind == ENTITY:
            self._notice(element, "an entity between elements is kept, but not read", f"&{name};")

    def _extra(self, element: Element, leaf: Leaf) -> None:
        self._plan.children.append((element.node, leaf))
        self._tokens.append(layout.ATTRIBUTE_SLOT if leaf.kind == "attribute" else layout.SLOT)

    def _record(self, element: Element, role: Bound) -> None:
        self._plan.children.append((element.node, role))
        self._tokens.append(layout.SLOT)

    def _notice(self, element: Element, kind: str, example: str) -> None:
        self._plan.notices.append((element.node, kind, example))


def _within(element: Element, parent: Element) -> str:
    return f"<{element.tag.name}> in <{parent.tag.name}>"


def _is_plain(element: Element) -> bool:
    return not any(isinstance(item, Element) for item in element.content)


def _is_bare(element: Element, binding: Binding) -> bool:
    """Whether an element holds text, perhaps with markup, and none of its proper children."""
    if not any(isinstance(item, Text) and item.blanks is None for item in element.content):
        return False
    names = (item.tag.local_name for item in element.content if isinstance(item, Element))
    return binding.by_name.keys().isdisjoint(names)
