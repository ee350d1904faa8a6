"""Gives each new node the layout that its file has for such a node."""

from collections import Counter
from collections.abc import Callable, Iterable

from termgraph.formats.rdf.foreign.schemes import resources_of_class
from termgraph.rdf.foreign.layout import (
    FORM,
    SELF,
    TARGET,
    VALUE,
    Pattern,
    decode,
    encode,
    has_variable,
)
from termgraph.rdf.foreign.names import TYPE, current, name_of
from termgraph.rdf.foreign.patterns import CANONICAL_FORM, ENTRY_TYPE, is_label
from termgraph.tables.graph import Row, rows_of
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.languages import is_same_language

_Patterns = tuple[Pattern, ...]


def follow_habits(edit: WorkingCopy) -> None:
    is_skos = edit.lexicon["format"] == "skos"
    _give(edit, "Concept", lambda x: any(TYPE in pattern for pattern in x))
    _give(edit, "Sense", lambda x: is_skos or (has_variable(x, SELF) and not is_label(x)))
    _give(edit, "Transfer", lambda x: has_variable(x, TARGET))
    for entry in () if is_skos else _new(edit, "Entry"):
        edit.update("Entry", entry["id"], layout=_layout_of_entry(edit, entry.get("lang")))
    retyped = (new for old, new in edit.changed("RELATES") if old.get("type") != new.get("type"))
    direct = [x for x in retyped if not has_variable(decode(x.get("layout")), SELF)]
    for relation in (*_new(edit, "RELATES"), *direct):
        alike = edit.before.where("RELATES", "type", [relation.get("type", "")])
        edit.update("RELATES", relation["id"], layout=_commonest(alike, bool))


def _new(edit: WorkingCopy, label: str) -> list[Row]:
    return [row for row in edit.created(label) if "layout" not in row and not row.get("stub")]


def _give(edit: WorkingCopy, label: str, fits: Callable[[_Patterns], bool]) -> None:
    for row in _new(edit, label):
        rows = rows_of(edit.before.select(label, "layout"))
        edit.update(label, row["id"], layout=_commonest(rows, fits))


def _commonest(rows: Iterable[Row], fits: Callable[[_Patterns], bool]) -> str | None:
    layouts = Counter(row.get("layout") for row in rows).most_common()
    return next((layout for layout, _ in layouts if layout and fits(decode(layout))), None)


def _layout_of_entry(edit: WorkingCopy, lang: str | None) -> str | None:
    """An entry joins the `lime:Lexicon` that has the other entries of its language, if any."""

    def is_ordinary(patterns: _Patterns) -> bool:
        is_canonical = any(current(x[1]) == "ontolex:canonicalForm" for x in patterns)
        return is_canonical and has_variable(patterns, VALUE)

    entries = rows_of(edit.before.select("Entry", "layout", "lang"))
    alike = (entry for entry in entries if is_same_language(entry.get("lang"), lang))
    if layout := _commonest(alike, is_ordinary):
        return layout
    if other := decode(_commonest(entries, is_ordinary)):
        return encode(x for x in other if x[0] in (SELF, FORM))
    lexicons = [x for x in resources_of_class(edit, "lime:Lexicon") if x]
    joining = [(name_of(lexicons[0]), "lime:entry", SELF)] if len(lexicons) == 1 else []
    return encode([ENTRY_TYPE, *(() if entries else joining), *CANONICAL_FORM])
