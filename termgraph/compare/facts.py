"""What counts in a comparison: a part's slot and facts, and which slots hold only one value."""

import re
import unicodedata
from collections.abc import Hashable
from functools import cache

from termgraph.compare.parts import Part, Role
from termgraph.derive.status_marks import is_status_field
from termgraph.formats.xml.layout import markups_in
from termgraph.schema.graph import TABLES
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.graph import Row
from termgraph.tables.spelling import is_implied
from termgraph.tables.stubs import is_undeclared_stub
from termgraph.text.normalize import casefold_key

# The parts that can be linked to or moved, or that hold such parts. They are matched first.
THINGS = frozenset(
    (
        "Lexicon",
        "File",
        "Scheme",
        "Category",
        "Concept",
        "Section",
        "Entry",
        "Sense",
        "Construct",
        "Resource",
    )
)
GUIDS = ("guid", "universal_id", "key_universal_id")
FILE_IDS = ("source_id", "record_id", "key_id")
# A sense has these of an entry or a concept that has no element of its own.
OF_ENTRY = {"lemma": "lemma", "lang": "lang", "lemma_id": "source_id"}
OF_CONCEPT = {"concept_id": "source_id", "concept_universal_id": "universal_id"}
# A tool sets these, and no author, so they never make a conflict.
BOOKKEEPING = frozenset((*FILE_IDS, *GUIDS, "lemma_id", "created", "ordinal"))
OF_MULTITEXT = ("kind", "type", "source", "pos", "created", "modified")

_IN_SLOT = {
    "Section": ("lang",),
    "Form": ("kind", "type", "lang"),
    "Text": ("kind", "type", "lang"),
    "Trait": ("name", "lang", "about"),
    "Annotation": ("name",),
    "Media": ("kind",),
    "Relation": ("type",),
    "Construct": ("name",),
    "Extra": ("kind", "name"),
    "Resource": ("source_id",),
}
_NO_FACTS = ("stub", "group_id", "markup", "modified", "updater", "about", "scheme", "standalone")
# These tell of the tool and the computer that saved the file.
_OF_THE_FILE = {
    "Lexicon": ("version", "dialect", "style", "producer", "producer_version"),
    "Scheme": ("href",),
}
_MANY_KINDS = ("example", "variant", "inflection", "pronunciation", "reversal", "etymology")
_MANY_LABELS = ("Relation", "Transfer", "Media", "Annotation", "FieldDefinition", *THINGS)
_INDENTATION = re.compile(r"\A\s*\n\s*|\s*\n\s*\Z|(\s*\n[ \t]\s*)")
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)


def comparable(text: str) -> str:
    """The same key for texts that differ only in Unicode form, or in how lines are indented."""
    if "\n" in text:
        text = _INDENTATION.sub(lambda found: " " if found[1] else "", text)
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def slot_of(part: Part) -> tuple[str | None, ...]:
    row = part.row
    if part.role in (Role.PARALLEL_FORM, Role.LEMMA):
        return "form", _slot_key("lang", row.get("lang"))
    if part.label == "Transfer":
        return part.label, _slot_key("lang", part.target and part.target.row.get("lang"))
    if part.parent and part.parent.label == "Resource" and row.get("target"):
        # A scheme's top concepts are a set: one that goes does not become one that comes.
        return part.label, row.get("name"), row["target"]
    if part.label == "Entry" and is_undeclared_stub(row):
        # LREC keeps the forms of an unknown lexeme on one.
        return part.label, "stub"
    return part.label, *(_slot_key(x, row.get(x)) for x in _IN_SLOT.get(part.label, ()))


def facts_of(part: Part) -> dict[str, Hashable]:
    row = part.row
    names = ("value",) if part.role in (Role.PARALLEL_FORM, Role.LEMMA) else _fact_names(part.label)
    facts = {name: row[name] for name in names if row.get(name) not in (None, False)}
    if "spelling" in row:
        # A word is in a language, wherever the file says so.
        facts = {x: y for x, y in facts.items() if x == "lang" or not is_implied(row, x)}
    if part.label == "Entry" and row.get("lemma_kind"):
        facts = {x: y for x, y in facts.items() if x not in ("lemma", "lang")}
    elif "value" in facts and "<" in (markup := _COMMENT.sub("", row.get("markup") or "")):
        facts["value"] = markup
    for name, markup in markups_in(row.get("layout") or "").items():
        if name in facts and "<" in (markup := _COMMENT.sub("", markup)):
            facts[name] = markup
    return {x: comparable(y) if isinstance(y, str) else y for x, y in facts.items()}


def is_comment(part: Part) -> bool:
    """Whether a part is a comment, a blank line, or an LREC record that has only those."""
    if part.label != "Extra":
        return False
    kind = part.row.get("kind")
    if kind == "element":
        is_a_record = (part.row.get("layout") or "").startswith("[")
        return is_a_record and all(map(is_comment, (*part.children, *part.uncompared)))
    return kind == "comment" or (kind == "text" and not (part.row.get("value") or "").strip())


def records_a_change(row: Row, mapping: FormatMapping) -> bool:
    """Whether a trait says when, or by whom, its owner was last changed."""
    name = row.get("name")
    names = (name, f"{name}={row.get('value')}") if "modification" in mapping.fields else ()
    return any(mapping.is_field_of("modification", x) for x in names)


def holds_one_value(part: Part, mapping: FormatMapping) -> bool:
    """Whether two versions that each fill this slot have said two things about one field."""
    row = part.row
    if part.role is not Role.NODE and part.role is not Role.MULTITEXT:
        return part.role is not Role.ONE_OF_MANY
    if part.parent and part.parent.label == "Construct" and part.label != "Extra":
        return not row.get("about") and part.parent.row.get("kind") != "sequence"
    if part.label in _MANY_LABELS:
        # The one sense of an LREC lexeme has no element, and so no position.
        return part.label in ("Lexicon", "Section") or bool(part.parent and "position" not in row)
    if part.label == "Trait":
        name = casefold_key(row.get("name") or "")
        is_subject = mapping.is_subject_range(name) or name == "tagged"
        is_link = row.get("target") and not is_status_field(name, mapping)
        is_link = is_link and mapping.properties.get(name) in (None, "subject")
        return not (is_subject or name in mapping.relations or is_link)
    if part.label == "Extra":
        return row.get("kind") != "element" or not any(map(is_id_attribute, part.children))
    if row.get("kind") in ("note", "usage"):
        return part.role is Role.MULTITEXT
    return row.get("kind") not in _MANY_KINDS


def is_id_attribute(part: Part) -> bool:
    return part.slot in (("Extra", "attribute", "id"), ("Extra", "attribute", "xml:id"))


@cache
def _fact_names(label: str) -> tuple[str, ...]:
    stated = TABLES["RELATES" if label == "Relation" else label].stated_names
    shared = ("lemma", "lang", "lemma_id", *OF_CONCEPT) if label == "Sense" else ()
    left_out = {*_NO_FACTS, *_IN_SLOT.get(label, ()), *_OF_THE_FILE.get(label, ())}
    return tuple(name for name in (*shared, *stated) if name not in left_out)


@cache
def _slot_key(name: str, value: str | None) -> str | None:
    if value is None or (name, value) == ("about", "form"):
        return None
    return value.casefold().replace("_", "-") if name == "lang" else comparable(value)
