"""The MUSTs of the LREC specification, checked on the records as they would be exported."""

import re
from collections.abc import Hashable, Iterator, Sequence

from termgraph.formats.common.findings import Finding
from termgraph.formats.lrec.fields import Field, records_in
from termgraph.formats.lrec.writer import written
from termgraph.tables.graph import Graph
from termgraph.text.normalize import normalize_space
from termgraph.text.wording import on_line, quoted

# For each kind of record, the fields that it must have, may have once, and may repeat.
_FIELDS = {
    "metadata": ("title", "subtitle author date language description frontmatter", "splash note"),
    "group": ("group", "description", "subgroup tag note"),
    "lexeme": ("lexeme at", "language pronunciation", "tagged note"),
    "inflection": ("inflected of", "pronunciation", "note"),
    "variant": ("alternate for", "of script pronunciation", "note"),
    "": ("", "", "note"),
}
_URI = (r"[^\s<>\"]+", "a URI, with no spaces")
_FORMS = {"at": _URI, "frontmatter": _URI, "script": ("[A-Za-z]{4}", "a script tag, such as Latn")}


def validate(graph: Graph) -> Iterator[Finding]:
    records = []
    for kind, record, lines in written(graph):
        _, fields = next(records_in(f"{line}\n" for line in lines))
        records.append(_Record(kind, fields, record.fields["line"], record.fields["id"]))
    if not records or records[0].kind != "metadata":
        message = "the file does not start with a metadata record; add one, with a Title"
        yield Finding("missing-value", message, 1)
    known = {name.lower() for name in graph.mapping.texts}
    names = _Names(records)
    for this in records:
        yield from this.faults(known)
        yield from names.faults(this)


class _Record:
    def __init__(self, kind: str, fields: list[Field], line: int | None, id_: str) -> None:
        self.kind, self.fields, self.line, self._id = kind, fields, line, id_

    def all(self, name: str) -> list[Field]:
        return [field for field in self.fields if (field.name or "").lower() == name]

    def value(self, name: str) -> str | None:
        return next((field.value for field in self.all(name)), None)

    def finding(self, code: str, message: str, field: Field | None = None) -> Finding:
        line = self.line and self.line + (field.line - 1 if field else 0)
        return Finding(code, message, line, self._id)

    def faults(self, extensions: set[str]) -> Iterator[Finding]:
        """Find the faults in the fields. `%` comments and Gloss pass, as real files have them."""
        required, once, many = (names.split() for names in _FIELDS[self.kind])
        for name in (name for name in required if not self.value(name)):
            yield self.finding("missing-value", f"the record has no {name.title()}; add it")
        if self.kind == "group" and not (self.all("tag") or self.all("subgroup")):
            yield self.finding("missing-value", "the group has no Tag and no Subgroup; add one")
        if self.kind == "" and self.all("title"):
            yield self.finding(
                "wrong-order", "a metadata record must be the first record; move it up"
            )
            return
        for field in (field for name in (*required, *once) for field in self.all(name)[1:]):
            yield self.finding(
                "repeated-element",
                f"{field.name} may come only once in a record; remove the repeated field",
                field,
            )
        for field in self.fields:
            name = (field.name or "").lower()
            if field.name is None and not field.written.startswith("%"):
                remedy = "write NAME : VALUE" if field.written.strip() else "remove the blank line"
                yield self.finding("malformed-line", f"this line is not a field; {remedy}", field)
            elif field.name is not None and name not in (*required, *once, *many, *extensions):
                message = f"{field.name} is not a field of this record; correct its name"
                yield self.finding("unknown-content", message, field)
            elif name in _FORMS and field.value and not re.fullmatch(_FORMS[name][0], field.value):
                message = f"{field.name} cannot be {quoted(field.value)}; give {_FORMS[name][1]}"
                yield self.finding("invalid-value", message, field)


class _Names:
    """What must be unique, and what must have come before."""

    def __init__(self, records: list[_Record]) -> None:
        self._anywhere = {name for record in records for name in _defined(record)}
        self._earlier: set[Hashable] = set()
        self._firsts: dict[Hashable, int | None] = {}
        self._after_lexemes = False

    def faults(self, record: _Record) -> Iterator[Finding]:
        if record.kind == "group" and self._after_lexemes:
            yield record.finding("wrong-order", "a group must come before all lexemes; move it up")
        self._after_lexemes |= record.kind == "lexeme"
        for field, choices in _named(record):
            what = f"{field.name} names {quoted(field.value)}"
            if self._anywhere.isdisjoint(choices):
                message = f"{what}, which no record defines; correct it, or add that record"
                yield record.finding("dangling-reference", message, field)
            elif self._earlier.isdisjoint(choices):
                yield record.finding(
                    "wrong-order", f"{what}, which comes later; move that record up", field
                )
        for field, key in _unique(record):
            if key in self._firsts:
                message = f"{field.name} {quoted(field.value)} is also {on_line(self._firsts[key])}"
                yield record.finding(
                    "duplicate-entry", f"{message}; merge the two, or remove one of them", field
                )
            self._firsts.setdefault(key, record.finding("", "", field).line)
        self._earlier.update(_defined(record))


def _key(record: _Record, name: str) -> str:
    return normalize_space(record.value(name) or "")


def _defined(record: _Record) -> list[Hashable]:
    if record.kind == "inflection":
        return [("inflection", _key(record, "inflected"), _key(record, "of"))]
    if record.kind == "group":
        return [("group", _key(record, "group").casefold())]
    return [("lexeme", _key(record, "lexeme"))] if record.kind == "lexeme" else []


def _named(record: _Record) -> Iterator[tuple[Field, Sequence[tuple[str, ...]]]]:
    """Each field that names another record, with the records that would do."""
    if record.kind == "group":
        for field in record.all("subgroup"):
            yield field, [("group", normalize_space(field.value).casefold())]
    elif record.kind == "inflection":
        yield from ((x, [("lexeme", normalize_space(x.value))]) for x in record.all("of")[:1])
    elif record.kind == "variant":
        for field in record.all("for")[:1]:
            name = normalize_space(field.value)
            yield field, [("lexeme", name), ("inflection", name, _key(record, "of"))]


def _unique(record: _Record) -> Iterator[tuple[Field, Hashable]]:
    forms = {"inflection": ("inflected", "of"), "variant": ("alternate", "for", "of")}
    if names := (record.kind,) if record.kind in ("group", "lexeme") else forms.get(record.kind):
        yield record.all(names[0])[0], (record.kind, *map(record.value, names))
    for name in ("tag", "subgroup") if record.kind == "group" else ():
        yield from ((field, ("member", field.value.casefold())) for field in record.all(name))
