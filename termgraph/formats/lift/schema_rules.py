"""Refuses an edit that would break LIFT's schema, since FieldWorks then refuses the whole file.

Only what the edit has set or made is looked at. A fault that the file had stays the file's own.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import datetime
from itertools import chain

from termgraph.errors import EditError
from termgraph.formats.lift.grammar import SINGLE_FORM_KINDS, VERSIONS
from termgraph.formats.lift.writer import ONE_PER_TYPE, SINGLE
from termgraph.schema.graph import OWNING_EDGE_TO, TABLES
from termgraph.tables.change_set import ChangeSet, differing
from termgraph.tables.diff import without_nulls
from termgraph.tables.graph import ENDS, Graph, Row
from termgraph.text.wording import quoted

_DATE = re.compile(r"(\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d)?)(?:(?<=:\d\d)\.\d+)?(?:Z|[+-]\d\d:\d\d)?")
_NOT_IN_A_URI = re.compile(r"%(?![0-9A-Fa-f]{2})|#.*#|[\[\]]|^:")
_NOT_A_SPAN = re.compile(r"<(?!/?span[\s/>]|[!?])")
_REQUIRED = {
    "RELATES": ("type",),
    "Trait": ("name", "value"),
    "Annotation": ("name",),
    "Media": ("href",),
    "Lexicon": ("version",),
    **dict.fromkeys(("Scheme", "Category", "FieldDefinition"), ("name",)),
}
_REQUIRED_OF_KIND = {"field": ("type",), "etymology": ("type", "source")}
# These came with version 0.15.
_LATE = {
    "Trait": ("source_id",),
    "FieldDefinition": (
        "applies_to",
        "type",
        "option_range",
        "writing_system",
        "created",
        "modified",
    ),
    **dict.fromkeys(("Scheme", "Category"), ("created", "modified")),
}
# The kinds of part that came with version 0.15, by their owner. FieldWorks itself writes fields
# and traits in the elements of a range.
_LATE_PARTS = {
    "Scheme": ("field", "Trait", "Annotation"),
    "Category": ("Annotation",),
    "FieldDefinition": ("label", "description", "field", "Trait", "Annotation"),
    **dict.fromkeys((*SINGLE_FORM_KINDS, "lexical-unit", "citation"), ("Trait",)),
}


def refuse_invalid(changes: ChangeSet, after: Graph) -> None:
    """`after` is the edited lexicon as it was read back, or an excerpt that has the changes."""
    version = after.lexicon.get("version") or "0.13"
    for fault in chain(
        _of_values(changes, version),
        _of_repeats(changes, after),
        _of_parts_of_speech(changes, after),
        _of_late_parts(changes, after, version) if version < "0.15" else (),
    ):
        raise EditError(f"the file would no longer be valid LIFT: {fault}")


def _of_values(changes: ChangeSet, version: str) -> Iterator[str]:
    for name, old, new in changes.rows():
        if not new or new.get("stub") or TABLES[name].derived:
            continue
        text = "lemma" if name == "Entry" else "value"
        required = [*_REQUIRED.get(name, ()), *_REQUIRED_OF_KIND.get(new.get("kind", ""), ())]
        values = differing(name, old or {}, new)
        if name in ("Entry", "Form", "Text") and values.keys() & {"lang", text}:
            # A new form that has no language gets one.
            is_half = (new.get(text) is None) != (new.get("lang") is None)
            if is_half and (new.get("lang") or (old and old.get("lang"))):
                yield f"a form needs both {name}.lang and {name}.{text}"
        for prop, value in values.items():
            if value is None and prop in required:
                yield f"{name}.{prop} is required; delete the {name} instead"
            elif value is not None and prop in _LATE.get(name, ()) and version < "0.15":
                yield f"version {version} has no place for {name}.{prop}"
            elif isinstance(value, str) and (form := _wrong_form(prop, value)):
                yield f"{name}.{prop} must be {form}, not {quoted(value)}"


def _wrong_form(prop: str, value: str) -> str | None:
    if prop == "ordinal" and not re.fullmatch(r"\s*[+-]?[0-9]+\s*", value):
        return "a whole number"
    if prop in ("created", "modified", "deleted", "date") and not _is_date(value.strip()):
        return "a date such as 2026-12-31 or 2026-12-31T12:00:00Z"
    if prop == "version" and value not in VERSIONS:
        return f"one of {', '.join(VERSIONS)}"
    if prop == "href" and _NOT_IN_A_URI.search(value):
        return "a URI"
    if prop == "markup" and _NOT_A_SPAN.search(value):
        return "text with no other elements than <span>"
    return None


def _is_date(value: str) -> bool:
    try:
        return bool((found := _DATE.fullmatch(value)) and datetime.fromisoformat(found[1]))
    except ValueError:
        return False


def _of_repeats(changes: ChangeSet, after: Graph) -> Iterator[str]:
    for label in ("Text", "Form"):
        edges = OWNING_EDGE_TO[label]
        ids = {edge["to_id"] for edge in changes[edges].created}
        for old, new in changes[label].changed:
            if differing(label, old, new).keys() & {"lang", "type", "kind", "group_id"}:
                ids.add(new["id"])
        if entries := [
            b["id"] for a, b in changes["Entry"].changed if a.get("lang") != b.get("lang")
        ]:
            ids.update(edge["to_id"] for edge in after.where(edges, "from_id", entries))
        if not ids:
            continue
        owners = after.find(edge["from_id"] for edge in after.where(edges, "to_id", ids))
        owned = after.where(edges, "from_id", owners)
        parts = {row["id"]: row for row in after.where(label, "id", (x["to_id"] for x in owned))}
        by_owner = defaultdict(list)
        for edge in owned:
            by_owner[edge["from_id"]].append(parts[edge["to_id"]])
        for id_, (_, owner) in owners.items():
            yield from _repeats(owner, by_owner[id_], ids)


def _repeats(owner: Row, parts: list[Row], new: set[str]) -> Iterator[str]:
    """A multitext has one form for each language, and an owner one note or field of each type."""
    ungrouped = ("annotation", "explanation", owner.get("lemma_kind"))

    def element(part: Row) -> object:
        return (
            part.get("kind") if part.get("kind") in ungrouped else part.get("group_id", part["id"])
        )

    parts = list(map(without_nulls, parts))
    forms = Counter((element(part), part["lang"]) for part in parts if "lang" in part)
    forms.update([(owner.get("lemma_kind"), owner.get("lang"))])
    types = Counter(key for key, _ in {((x.get("kind"), x.get("type")), element(x)) for x in parts})
    for part in (part for part in parts if part["id"] in new):
        kind, type_ = part.get("kind"), part.get("type")
        what = f"{kind} of the type {type_!r}" if type_ else kind
        if forms[element(part), part.get("lang")] > 1:
            yield f"there is a {what} in {part['lang']} already; change its value instead"
        elif kind in (*SINGLE, *ONE_PER_TYPE, "main") and types[kind, type_] > 1:
            yield f"there is a {what} already; change its value instead"


def _of_parts_of_speech(changes: ChangeSet, after: Graph) -> Iterator[str]:
    if unset := [b["id"] for a, b in changes["Sense"].changed if a.get("pos") and not b.get("pos")]:
        owned = (edge["to_id"] for edge in after.where("HAS_TRAIT", "from_id", unset))
        if any(trait.get("about") for trait in after.where("Trait", "id", owned)):
            yield "the part of speech has traits, which cannot stay without it"


def _of_late_parts(changes: ChangeSet, after: Graph, version: str) -> Iterator[str]:
    edges = [
        x for name in ("HAS_TEXT", "HAS_TRAIT", "HAS_ANNOTATION") for x in changes[name].created
    ]
    nodes = after.find(edge[end] for edge in edges for end in ENDS)
    for edge in (x for x in edges if x["from_id"] in nodes and x["to_id"] in nodes):
        owner, part = (nodes[edge[end]][1].get("kind") or nodes[edge[end]][0] for end in ENDS)
        is_in_a_form = part == "Trait" and nodes[edge["to_id"]][1].get("about") == "form"
        if is_in_a_form or part in _LATE_PARTS.get(owner, ()):
            yield f"version {version} has no place for a {part} in this {owner}"
