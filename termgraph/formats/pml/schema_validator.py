"""Checks the elements of one instance against its schema."""

from collections.abc import Iterator
from functools import cache

from termgraph.formats.common.findings import Finding, finding_at
from termgraph.formats.common.record import Record
from termgraph.formats.pml.atoms import FORMATS, has_format
from termgraph.formats.pml.constructs import BRACKETS
from termgraph.formats.pml.files import elements, local_name
from termgraph.formats.pml.patterns import TEXT, Pattern
from termgraph.formats.pml.schema import Declaration, Schema
from termgraph.text.wording import on_line, quoted

_Findings = Iterator[Finding]
_OR_DECLARE = "remove it, or declare it in the schema"


class Validator:
    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self._ids: dict[str, int | None] = {}
        self._schema_faults: set[str] = set()
        self._pattern = cache(Pattern)

    def faults(self, root: Record) -> _Findings:
        declared = self._schema.root
        if declared is None or declared.name != local_name(root):
            message = f"the schema has no root <{local_name(root)}>; name the right schema"
            yield finding_at(root.fields, "not-in-schema", message)
            return
        heads = elements(root, "head")[:1]
        rest = [child for child in root.children if child not in heads]
        yield from self._held(Record("Extra", root.fields, rest), declared)

    def _held(self, node: Record, holder: Declaration, depth: int = 0) -> _Findings:
        """Check an element or an attribute against the type that a declaration holds or names."""
        named = self._schema.types.get(holder.attributes.get("type", ""))
        type_ = holder.content or (named and named.content)
        if not type_ or depth > 2 * len(BRACKETS):
            name = holder.attributes.get("type")
            yield from self._schema_fault(node, f"the type {quoted(name)} is not properly declared")
            return
        if "#ID" in (holder.attributes.get("role"), type_.attributes.get("role")):
            yield from self._unique(node)
        if type_.tag in BRACKETS:
            yield from self._bracketed(node, type_, depth)
        elif type_.tag == "structure":
            yield from self._members(node, type_)
        elif type_.tag == "sequence":
            yield from self._sequence(node, type_)
        elif type_.tag == "container":
            yield from self._container(node, type_, depth)
        else:
            yield from self._atom(node, type_)

    def _bracketed(self, node: Record, type_: Declaration, depth: int) -> _Findings:
        if members := elements(node, BRACKETS[type_.tag]):
            yield from _unexpected(node, members)
            for member in members:
                yield from self._held(member, type_)
        elif _content(node) or _text(node).strip():
            yield from self._held(node, type_, depth + 1)

    def _members(self, node: Record, type_: Declaration) -> _Findings:
        parts = type_.parts
        found: dict[str, Record] = {}
        for child in _content(node):
            part = parts.get(_name(child))
            if part and _is_attribute(part) == (child.fields["kind"] == "attribute"):
                if found.setdefault(part.name, child) is not child:
                    message = f"{_shown(node)} has {_shown(child)} twice; remove one of them"
                    yield finding_at(child.fields, "repeated-element", message)
                yield from self._held(child, part)
            elif type_.tag != "container":
                yield _out_of_place(child, node)
        if type_.tag != "container" and (node.fields.get("value") or "").strip():
            yield _stray_text(node)
        for name, part in parts.items():
            if part.attributes.get("required") == "1" and _is_empty(found.get(name)):
                message = f"{_shown(node)} has no {name}, which is required; add it"
                yield finding_at(node.fields, "missing-value", message)

    def _container(self, node: Record, type_: Declaration, depth: int) -> _Findings:
        yield from self._members(node, type_)
        own = type_.parts
        rest = [x for x in node.children if x.fields["kind"] != "attribute" or _name(x) not in own]
        inner = Record("Extra", node.fields, rest)
        if type_.content or "type" in type_.attributes:
            holder = Declaration("", {"type": type_.attributes.get("type", "")}, type_.children)
            yield from self._held(inner, holder, depth + 1)
        else:
            yield from _unexpected(inner, [])

    def _sequence(self, node: Record, type_: Declaration) -> _Findings:
        parts, has_text = type_.parts, bool(type_.all("text"))
        items = [(TEXT, node)] if (node.fields.get("value") or "").strip() else []
        for child in _content(node):
            kind = child.fields["kind"]
            if kind == "element" and _name(child) in parts:
                items.append((_name(child), child))
                yield from self._held(child, parts[_name(child)])
            elif kind != "text":
                yield _out_of_place(child, node)
            elif not items or items[-1][0] != TEXT:
                items.append((TEXT, child))
        if not has_text and any(name == TEXT for name, _ in items):
            yield _stray_text(node)
        elif written := type_.attributes.get("content_pattern"):
            yield from self._order(node, written, items)

    def _order(self, node: Record, written: str, items: list[tuple[str, Record]]) -> _Findings:
        try:
            mismatch = self._pattern(written).mismatch(name for name, _ in items)
        except ValueError as error:
            yield from self._schema_fault(node, f"the pattern {quoted(written)} is bad: {error}")
            return
        if mismatch:
            count, expected = mismatch
            found, place = items[count] if count < len(items) else ("its end", node)
            remedy = f"put {' or '.join(expected)} there" if expected else "end it there"
            message = f"{_shown(node)} does not match {quoted(written)} at {found}; {remedy}"
            yield finding_at(place.fields, "content-pattern", message)

    def _atom(self, node: Record, type_: Declaration) -> _Findings:
        yield from (_out_of_place(x, node) for x in _content(node) if x.fields["kind"] != "text")
        value, format_ = _text(node), type_.attributes.get("format", "any")
        if type_.tag == "cdata" and format_ not in FORMATS:
            yield from self._schema_fault(node, f"there is no format {quoted(format_)}")
            return
        choices = [type_.text] if type_.tag == "constant" else [x.text for x in type_.all("value")]
        if type_.tag == "cdata":
            fits, wanted = has_format(value, format_), f"a value of the format {format_}"
        else:
            fits, wanted = value.strip() in choices, f"one of {quoted(', '.join(choices))}"
        if not fits:
            message = f"{_shown(node)} cannot be {quoted(value)}; give {wanted}"
            yield finding_at(node.fields, "invalid-value", message)

    def _unique(self, node: Record) -> _Findings:
        if (id_ := _text(node).strip()) in self._ids:
            message = f"the id {quoted(id_)} is also used {on_line(self._ids[id_])}"
            yield finding_at(node.fields, "duplicate-id", f"{message}; change one of the two")
        self._ids.setdefault(id_, node.fields.get("line"))

    def _schema_fault(self, node: Record, cause: str) -> _Findings:
        if cause not in self._schema_faults:
            self._schema_faults.add(cause)
            yield finding_at(node.fields, "invalid-schema", f"{cause}; correct the schema")


def _is_attribute(part: Declaration) -> bool:
    return part.tag == "attribute" or part.attributes.get("as_attribute") == "1"


def _content(node: Record) -> list[Record]:
    """Without comments, and without XML's own attributes."""
    found = (x for x in node.children if x.fields["kind"] in ("element", "attribute", "text"))
    return [x for x in found if not (x.fields.get("name") or "").startswith(("xml:", "xsi:"))]


def _text(node: Record) -> str:
    pieces = (x.fields.get("value") or "" for x in node.children if x.fields["kind"] == "text")
    return node.fields.get("value") or "".join(pieces)


def _is_empty(node: Record | None) -> bool:
    return node is None or not (_content(node) or _text(node).strip())


def _name(node: Record) -> str:
    return local_name(node) if node.fields["kind"] == "element" else node.fields.get("name") or ""


def _shown(node: Record) -> str:
    kinds = {"element": f"<{_name(node)}>", "attribute": f"the attribute {_name(node)}"}
    return kinds.get(node.fields["kind"], "text")


def _unexpected(node: Record, expected: list[Record]) -> _Findings:
    allowed = set(expected)
    yield from (_out_of_place(child, node) for child in _content(node) if child not in allowed)
    if (node.fields.get("value") or "").strip():
        yield _stray_text(node)


def _stray_text(node: Record) -> Finding:
    return finding_at(node.fields, "not-in-schema", f"{_shown(node)} holds text; {_OR_DECLARE}")


def _out_of_place(child: Record, parent: Record) -> Finding:
    message = f"{_shown(child)} is not allowed in {_shown(parent)}; {_OR_DECLARE}"
    return finding_at(child.fields, "not-in-schema", message)
