"""Reads LREC into the graph."""

import json
import re
from functools import lru_cache, partial
from typing import NamedTuple

from termgraph.formats.base import FormatContext
from termgraph.formats.common.decoding import text_chunks
from termgraph.formats.common.implied_nodes import ImpliedNodes, imply
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import Assembler
from termgraph.formats.lrec.fields import (
    OTHER_RECORD,
    RECORDS,
    SCHEME,
    SEPARATOR,
    Field,
    records_in,
)
from termgraph.tables import spelling
from termgraph.tables.graph import Graph, Row
from termgraph.text.normalize import casefold_key, normalize_space

_LABELS = {
    "metadata": "Lexicon",
    "group": "Category",
    "lexeme": "Entry",
    "variant": "Form",
    "inflection": "Form",
}
_LOOKS_LIKE_A_FIELD = re.compile(r"\n(\w+\s*:.{0,40})")
_TRAITS = ("tag", "subgroup", "tagged", "frontmatter")
_PROPERTIES = {
    kind: {name.lower(): prop for name, prop in fields.items()} for kind, fields in RECORDS.items()
}


_as_json = lru_cache(maxsize=1024)(partial(json.dumps, separators=(",", ":")))


class _Owner(NamedTuple):
    """A lexeme or an inflection, which further forms may name."""

    label: str
    id: str
    text: str | None
    lang: str | None


def read(ctx: FormatContext) -> Graph:
    assembler = _Assembler(ctx)
    written = iter(ctx.written_records() or ())
    for position, (separator, fields) in enumerate(records_in(text_chunks(ctx.path, ctx.advance))):
        record = assembler.record_of(separator, fields, position)
        if source := next(written, None):
            record.adopt_ids(source)
        assembler.add_record(record)
    return assembler.finish()


class _Assembler(Assembler):
    def __init__(self, ctx: FormatContext) -> None:
        super().__init__(ctx)
        self._implied = ImpliedNodes(self.builder, self.ids)
        self._kinds = {name.lower(): kind for name, kind in ctx.mapping.texts.items()}
        self._document = Record("Lexicon", {"position": 0}, [])
        self._groups: dict[str, str] = {}
        self._group_ids: list[str] = []
        self._lexemes: dict[str | None, _Owner] = {}
        self._forms: list[Record] = []
        self._tags: list[tuple[str, Row]] = []

    def record_of(self, separator: str, fields: list[Field], position: int) -> Record:
        names = {field.name.lower() for field in fields if field.name}
        told = (
            k for k, known in _PROPERTIES.items() if k != "metadata" and next(iter(known)) in names
        )
        kind = next(told, "metadata" if position == 0 else "")
        row: Row = {"position": position, "line": fields[0].line if fields else None}
        record = Record(_LABELS.get(kind, "Extra"), row, [])
        if record.label == "Form":
            row["kind"] = kind
        elif not kind:
            row |= {"kind": "element", "name": OTHER_RECORD}
            if names - {"note"}:
                self.notices.add(
                    "a record of no known kind is kept unchanged, as an Extra",
                    min(names),
                    row["line"],
                )

        layout: list[tuple[str, str] | None] = []
        if separator != SEPARATOR:
            layout.append((separator, SEPARATOR))
        spelled = {}
        for field in fields:
            if stray := "\n" in field.written and _LOOKS_LIKE_A_FIELD.search(field.written):
                fault = (
                    "a line has no plain spaces around its colon, "
                    "so it is read as part of the line before"
                )
                self.notices.add(fault, stray[1], field.line)
            prop = _PROPERTIES.get(kind, {}).get((field.name or "").lower())
            if prop and prop not in row:
                row[prop] = field.value
                layout.append((field.start, prop))
                if field.written != row[prop]:
                    spelled[prop] = (field.written, row[prop])
            else:
                record.children.append(self._child(field, record))
                layout.append(None)
        row |= {"layout": _as_json(tuple(layout)), "spelling": spelling.encode(spelled)}
        return record

    def _child(self, field: Field, owner: Record) -> Record:
        row: Row = {"position": len(owner.children), "line": field.line, "value": field.written}
        if field.name is None:
            if field.written.strip() and field.written[0] != "%":
                self.notices.add(
                    "a line that belongs to no field is kept unchanged, as an Extra",
                    field.written[:60],
                    field.line,
                )
            kind = "comment" if field.written[:1] == "%" else "text"
            return Record("Extra", row | {"kind": kind}, [])
        row |= {"layout": field.start, "value": field.value}
        if field.written != row["value"]:
            row["spelling"] = spelling.encode({"value": (field.written, row["value"])})
        name = field.name.lower()
        if owner.label == "Extra":
            return Record("Extra", row | {"kind": "element", "name": field.name}, [])
        if name in self._kinds:
            return Record("Text", row | {"kind": self._kinds[name]}, [])
        if name == "pronunciation" and owner.label in ("Entry", "Form"):
            return Record("Form", row | {"kind": name}, [])
        if name not in _TRAITS:
            self.notices.add(
                "an unknown or repeated field is kept, as a Trait", field.name, field.line
            )
        return Record("Trait", row | {"name": field.name}, [])

    def add_record(self, record: Record) -> None:
        fields, keep = record.fields, record.ids.get("id")
        if record.label == "Lexicon":
            self._document = record
        elif record.label == "Extra":
            self._document.children.append(record)
        elif record.label == "Form":
            self._forms.append(record)
        elif record.label == "Category":
            id_ = self.ids.named("group", fields["name"], keep)
            self._groups.setdefault(casefold_key(fields["name"]), id_)
            self._group_ids.append(id_)
            imply(fields, scheme=SCHEME)
            self.add_node(record, id_)
        else:
            self._add_lexeme(record)

    def _add_lexeme(self, record: Record) -> None:
        fields = record.fields
        id_ = self.ids.named("entry", fields["lemma"], record.ids.get("id"))
        imply(fields, lang=self._document.fields.get("admin_lang"))
        this = _Owner("Entry", id_, fields["lemma"], fields.get("lang"))
        if self._lexemes.setdefault(normalize_space(fields["lemma"]), this) != this:
            self.notices.add(
                "a lexeme is repeated, so its forms go to its first record",
                fields["lemma"],
                fields["line"],
            )
        sense = self.ids.named("sense", fields["lemma"], record.ids.get("sense"))
        self.builder.add("Sense", {"id": sense, "line": fields["line"]})
        self.builder.connect("HAS_SENSE", id_, sense)
        glosses = [child for child in record.children if child.fields.get("kind") == "gloss"]
        for gloss in glosses:
            record.children.remove(gloss)
            self.add_child(gloss, id_, "Sense", sense)
        self.add_node(record, id_)

    def add_child(self, record: Record, parent: str, owner_label: str, owner: str) -> None:
        fields = record.fields
        if record.label == "Text":
            imply(fields, lang=self._document.fields.get("admin_lang"))
        elif record.label == "Trait" and fields["value"]:
            wanted = {"Entry": ("tagged",), "Category": ("tag", "subgroup")}.get(owner_label, ())
            if fields["name"].lower() in wanted:
                self._tags.append((owner, fields))
        elif owner_label == "Lexicon" and fields.get("name") == OTHER_RECORD:
            parent += ".record"
        super().add_child(record, parent, owner_label, owner)

    def finish(self) -> Graph:
        self._add_forms()
        lexicon = self.add_lexicon(self._document, "lrec")
        if self._group_ids:
            scheme = f"{lexicon}.{SCHEME}"
            self.builder.add("Scheme", {"id": scheme, "name": SCHEME})
            self.builder.connect("HAS_SCHEME", lexicon, scheme)
            for group in self._group_ids:
                self.builder.connect("HAS_CATEGORY", scheme, group)
        edges: dict[tuple[str, str, str], None] = {}
        for owner, trait in self._tags:
            name, value = trait["name"].lower(), trait["value"]
            subgroup = self._groups.get(casefold_key(value)) if name == "subgroup" else None
            other = subgroup or self._implied.category(SCHEME, value)
            is_tagged = name == "tagged"
            edge = ("IN_CATEGORY", owner, other) if is_tagged else ("SUBCATEGORY_OF", other, owner)
            edges[edge] = None
        for edge in edges:
            self.builder.connect(*edge)
        return self.builder.finish()

    def _add_forms(self) -> None:
        """An alternate may be of an inflection, so inflections go first."""
        inflections: dict[tuple[str, str | None], tuple[_Owner, str | None]] = {}
        for form in sorted(self._forms, key=lambda form: form.fields["kind"] != "inflection"):
            fields = form.fields
            is_inflection = fields["kind"] == "inflection"
            written = {name: fields.pop(name, None) for name in ("for", "of")}
            for_, of = (value and normalize_space(value) for value in written.values())
            found = None if is_inflection or for_ is None else inflections.get((for_, of))
            if found and (of is not None or for_ not in self._lexemes):
                owner, meant = found[0], {"for": found[0].text, "of": found[1]}
            else:
                name = "of" if is_inflection else "for"
                owner = self._lexeme(written[name], form)
                meant = {name: owner.text}
            # The writer works these out from the owner, unless the file has them otherwise.
            known = dict(spelling.decode(fields.get("spelling")))
            for name, value in written.items():
                as_written = known.pop(name, (value,))[0]
                if as_written != meant.get(name):
                    known[name] = (as_written, meant.get(name))
            fields["spelling"] = spelling.encode(known)
            imply(fields, lang=owner.lang)
            id_ = self.child_id(form, f"{owner.id}.form")
            self.add_owned(form, id_, owner.label, owner.id)
            if is_inflection:
                this = _Owner("Form", id_, fields["value"], owner.lang)
                text = normalize_space(fields["value"])
                for lexeme in (of, None):
                    inflections.setdefault((text, lexeme), (this, owner.text))

    def _lexeme(self, lemma: str | None, form: Record) -> _Owner:
        key = lemma and normalize_space(lemma)
        if key not in self._lexemes:
            self.notices.add(
                "a form names an unknown lexeme, so it is kept on a placeholder entry (stub)",
                repr(lemma or ""),
                form.fields["line"],
            )
            id_ = self.ids.named("entry", lemma or "", form.ids.get("entry"))
            self.builder.add("Entry", {"id": id_, "lemma": lemma, "stub": True})
            self._lexemes[key] = _Owner("Entry", id_, lemma, None)
        return self._lexemes[key]
