"""Gives each element and attribute of an instance the type that its schema declares for it.

A list or an alternative is no node. Its members become children of the construct that has it,
named after the member that it is, and its own element goes into that construct's layout.
"""

from dataclasses import dataclass
from functools import cache

from termgraph.formats.common.record import Record
from termgraph.formats.pml.files import elements, local_name
from termgraph.formats.pml.schema import Declaration, Schema
from termgraph.formats.xml.layout import ATTRIBUTE_SLOT, SLOT
from termgraph.runtime.notices import Notices

BRACKETS = {"list": "LM", "alt": "AM"}
# A field that only the reader sees: the role of an atomic value, or `reference`.
USE = "use"
_ATOMIC = ("cdata", "choice", "constant")


@dataclass(frozen=True, eq=False)
class _Type:
    declaration: Declaration | None
    name: str | None
    role: str | None

    @property
    def kind(self) -> str:
        return self.declaration.tag if self.declaration else ""


class Typer:
    def __init__(self, schema: Schema, notices: Notices) -> None:
        self._schema = schema
        self._notices = notices
        self._type_in = cache(self._find_type_in)
        self._parts = cache(self._find_parts)
        self._constants = cache(self._find_constants)

    def type_root(self, root: Record) -> None:
        declared = self._schema.root
        if declared and declared.name == local_name(root):
            self._value(root, self._type_in(declared), declared.name, None)
        else:
            self._notices.add("the schema has no such root", local_name(root), root.fields["line"])

    def _find_type_in(self, holder: Declaration) -> _Type:
        """The type of a member's, element's, attribute's, list's or container's content."""
        name = None if holder.content else holder.attributes.get("type")
        named = self._schema.types.get(name or "")
        if name and not named:
            self._notices.add("the schema does not declare a type that it uses", name)
        declaration = holder.content or (named and named.content) or None
        role = holder.attributes.get("role")
        if holder.tag == "container" or (holder.tag == "list" and role != "#KNIT"):
            role = None
        role = (declaration and declaration.attributes.get("role")) or role
        return _Type(declaration, name, role)

    def _find_parts(self, declaration: Declaration) -> dict[str, _Type]:
        return {name: self._type_in(part) for name, part in declaration.parts.items()}

    def _value(self, element: Record, type_: _Type, name: str, about: str | None) -> bool:
        """Type one element. Returns True if it only brackets its children."""
        for _ in BRACKETS:
            if not (type_.declaration and type_.kind in BRACKETS):
                break
            about, member = type_.kind, self._member_of(type_)
            if self._type_members(element, member, name, about):
                return True
            if not (element.children or "value" in element.fields):
                return True
            type_ = member
        fields = element.fields
        if type_.kind in _ATOMIC:
            if not elements(element):
                self._atom(element, type_, name, about)
        elif type_.declaration and type_.kind not in BRACKETS:
            fields["layout"] = f"({fields['name']}{fields['layout'][1:]}"
            element.label, role = "Construct", type_.role
            fields |= {"kind": type_.kind, "name": name, "type": type_.name, "about": about}
            fields["role"] = None if role in ("#KNIT", "#CHILDNODES") and about else role
            self._content(element, type_.declaration)
        return False

    def _member_of(self, type_: _Type) -> _Type:
        assert type_.declaration
        member = self._type_in(type_.declaration)
        return _Type(member.declaration, member.name, "#KNIT") if type_.role == "#KNIT" else member

    def _type_members(self, element: Record, member: _Type, name: str, about: str) -> bool:
        bracketed = elements(element, BRACKETS[about])
        _flatten(element, [item for item in bracketed if self._value(item, member, name, about)])
        return bool(bracketed)

    def _atom(self, record: Record, type_: _Type, name: str, about: str | None) -> None:
        fields = record.fields
        is_attribute = fields.pop("kind") == "attribute"
        fields["layout"] = "@" if is_attribute else f"({fields['name']}{fields['layout'][1:]}"
        if not record.children:
            fields.setdefault("value", "")
        is_link = type_.declaration and type_.declaration.attributes.get("format") == "PMLREF"
        record.label = "Trait"
        use = type_.role or ("reference" if is_link else None)
        fields |= {"name": name, "about": about, USE: use}

    def _content(self, construct: Record, declaration: Declaration) -> None:
        """A container may hold a sequence, or a list's only member, in its own element."""
        parts, inner = self._parts(declaration), self._type_in(declaration)
        name = construct.fields["name"]
        for _ in range(len(BRACKETS) + 1) if declaration.tag == "container" else ():
            if inner.declaration is None or inner.kind in _ATOMIC:
                break
            if inner.kind not in BRACKETS:
                parts = self._parts(inner.declaration) | parts
                break
            about, inner = inner.kind, self._member_of(inner)
            if self._type_members(construct, inner, name, about):
                break

        brackets = []
        for child in construct.children:
            kind = child.fields.get("kind")
            if child.label != "Extra" or kind not in ("element", "attribute"):
                continue
            member = child.fields["name"] if kind == "attribute" else local_name(child)
            if member not in parts:
                if member != "head" and not member.startswith(("xml:", "xsi:")):
                    where = f"{member} in {name}"
                    self._notices.add(
                        "content that is not in the schema is kept unchanged, as an Extra",
                        where,
                        child.fields["line"],
                    )
            elif kind == "attribute":
                self._atom(child, parts[member], member, None)
            elif self._value(child, parts[member], member, None):
                brackets.append(child)
        _flatten(construct, brackets)
        if constants := self._constants(declaration):
            given = {child.fields.get("name") for child in construct.children}
            construct.fields["constants"] = {k: v for k, v in constants.items() if k not in given}

    def _find_constants(self, declaration: Declaration) -> dict[str, str]:
        parts = self._parts(declaration).items() if declaration.tag != "sequence" else ()
        return {n: t.declaration.text for n, t in parts if t.declaration and t.kind == "constant"}


def _flatten(parent: Record, brackets: list[Record]) -> None:
    """Put the children of some of its children in their place."""
    if not brackets:
        return
    inlined, pending = set(brackets), iter(parent.children)
    tokens, children = [], []
    for token in parent.fields["layout"].split(" "):
        if token not in (SLOT, ATTRIBUTE_SLOT):
            tokens.append(token)
        elif (child := next(pending)) in inlined:
            tokens.append(f"({child.fields['name']}{child.fields['layout'][1:]}")
            children += child.children
        else:
            tokens.append(token)
            children.append(child)
    for position, child in enumerate(children):
        child.fields["position"] = position
    parent.fields["layout"], parent.children = " ".join(tokens), children
