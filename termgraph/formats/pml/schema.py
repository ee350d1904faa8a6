"""A PML schema, with its `import` and `derive` instructions carried out."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import eq, ge, le
from pathlib import Path

from termgraph.errors import InputError
from termgraph.formats.common.record import Record
from termgraph.formats.pml.files import Files, attributes, elements, in_head, local_name

_PARTS = {"structure": "member", "sequence": "element", "container": "attribute", "choice": "value"}
_TYPES = (*_PARTS, "list", "alt", "cdata", "constant")


@dataclass(frozen=True, eq=False)
class Declaration:
    """One element of a schema."""

    tag: str
    attributes: dict[str, str]
    children: tuple["Declaration", ...] = ()
    text: str = ""
    line: int | None = None

    @classmethod
    def of(cls, element: Record) -> "Declaration":
        children = tuple(map(cls.of, elements(element)))
        text = (element.fields.get("value") or "").strip()
        return cls(local_name(element), attributes(element), children, text, element.fields["line"])

    @property
    def name(self) -> str:
        return self.attributes.get("name", self.text)

    @property
    def content(self) -> "Declaration | None":
        """The type that is declared inside it."""
        return next((child for child in self.children if child.tag in _TYPES), None)

    @cached_property
    def parts(self) -> dict[str, "Declaration"]:
        """Its members, elements and attributes, by name."""
        return {x.name: x for x in self.children if x.tag in ("member", "element", "attribute")}

    def all(self, tag: str) -> list["Declaration"]:
        return [child for child in self.children if child.tag == tag]

    def named_types(self) -> Iterator[str]:
        if "type" in self.attributes:
            yield self.attributes["type"]
        for child in self.children:
            yield from child.named_types()


@dataclass
class Schema:
    revision: str
    root: Declaration | None
    types: dict[str, Declaration] = field(default_factory=dict)


class Schemas:
    def __init__(self, files: Files) -> None:
        self._files = files
        self._read: dict[Path, Schema] = {}

    def of_instance(self, path: Path) -> Schema:
        root = self._files.root(path)
        named = in_head(root, "schema")
        if not named:
            raise InputError(
                path, "a PML instance must name its schema in <head>", root.fields["line"]
            )
        if embedded := elements(named[0], "pml_schema"):
            return self._simplified(Declaration.of(embedded[0]), path, (path,))
        return self._named(attributes(named[0]).get("href", ""), path, named[0].fields["line"], ())

    def _named(self, href: str, by: Path, line: int | None, chain: tuple[Path, ...]) -> Schema:
        path = self._files.find(href, by, is_schema=True)
        if path is None:
            places = dict.fromkeys(
                str(p.parent) for p in self._files.places(href, by, is_schema=True)
            )
            cause = f"the schema {href!r} is not in {' or '.join(places) or 'any folder'}"
            raise InputError(by, f"{cause}; give its folder with --schema-path", line)
        if path in chain:
            cycle = " imports ".join(p.name for p in (*chain[chain.index(path) :], path))
            raise InputError(by, f"the schemas import each other in a cycle: {cycle}", line)
        if path not in self._read:
            written = Declaration.of(self._files.root(path))
            if written.tag != "pml_schema":
                raise InputError(path, "this is not a PML schema", written.line)
            self._read[path] = self._simplified(written, path, (*chain, path))
        return self._read[path]

    def _simplified(self, written: Declaration, path: Path, chain: tuple[Path, ...]) -> Schema:
        for template in (*written.all("template"), *written.all("copy")):
            cause = f"<{template.tag}> is a template of PML 1.2, which termgraph does not read"
            raise InputError(path, cause, template.line)
        schema = Schema(
            revision=next((revision.text for revision in written.all("revision")), ""),
            root=next(iter(written.all("root")), None),
            types={type_.name: type_ for type_ in written.all("type")},
        )
        derived = {derive.attributes.get("name", "") for derive in written.all("derive")}
        for instruction in written.all("import"):
            wanted = instruction.attributes.get("type")
            if wanted not in (*schema.types, *derived):
                href = instruction.attributes.get("schema", "")
                other = self._named(href, path, instruction.line, chain)
                _check_revision(instruction, other.revision, path)
                _import(schema, other, instruction, derived, path)
        for instruction in written.all("derive"):
            _derive(schema, instruction, path)
        return schema


def _check_revision(instruction: Declaration, revision: str, path: Path) -> None:
    def number(text: str) -> list[int] | None:
        parts = text.split(".")
        if not all(part.isascii() and part.isdecimal() and len(part) < 20 for part in parts):
            return None
        numbers = list(map(int, parts))
        while numbers and not numbers[-1]:
            numbers.pop()
        return numbers

    tests = {"revision": eq, "minimal_revision": ge, "maximal_revision": le}
    for name, holds in tests.items():
        if wanted := instruction.attributes.get(name):
            has, needs = number(revision), number(wanted)
            if has is None or needs is None or not holds(has, needs):
                href = instruction.attributes["schema"]
                cause = f"{href} has the revision {revision or 'none'}"
                cause += f", and the import needs {name} {wanted}"
                raise InputError(path, cause, instruction.line)


def _import(
    schema: Schema, other: Schema, instruction: Declaration, derived: set[str], path: Path
) -> None:
    wanted = instruction.attributes.get("type")
    if wanted is None:
        schema.root = schema.root or other.root
        schema.types = other.types | schema.types
        return
    if wanted not in other.types:
        cause = f"{instruction.attributes['schema']} declares no type {wanted!r} to import"
        raise InputError(path, cause, instruction.line)
    pending = [wanted]
    while pending:
        name = pending.pop()
        if name in other.types and name not in schema.types and name not in derived:
            schema.types[name] = other.types[name]
            pending += other.types[name].named_types()


def _derive(schema: Schema, instruction: Declaration, path: Path) -> None:
    def refusal(cause: str) -> InputError:
        return InputError(path, f"cannot derive from {base_name!r}: {cause}", instruction.line)

    base_name = instruction.attributes.get("type", "")
    name = instruction.attributes.get("name", base_name)
    if base_name not in schema.types:
        raise refusal("there is no such type")
    if "name" in instruction.attributes and name in schema.types:
        raise refusal(f"there is a type {name!r} already")
    source, base = instruction.content, schema.types[base_name].content
    if not (source and base and source.tag == base.tag and base.tag in _PARTS):
        raise refusal("both must be a structure, a sequence, a container or a choice")

    tag = _PARTS[base.tag]
    parts = {part.name: part for part in (*base.all(tag), *source.all(tag))}
    for deletion in source.all("delete"):
        if parts.pop(deletion.text, None) is None:
            raise refusal(f"it has no {tag} {deletion.text!r} to delete")
    merged = {key: value for key, value in (base.attributes | source.attributes).items() if value}
    others = (child for child in base.children if child.tag != tag)
    content = replace(base, attributes=merged, children=(*parts.values(), *others))
    schema.types[name] = Declaration("type", {"name": name}, (content,))
