"""Finds how a file writes its nodes, and gives each new node the same layout."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from termgraph.formats.rdf.foreign.nodes import Node
from termgraph.formats.rdf.foreign.schemes import IN_SCHEME, resources_of_class
from termgraph.rdf.foreign.layout import (
    FORM,
    SELF,
    TARGET,
    VALUE,
    FileLayout,
    decode,
    encode,
    has_variable,
)
from termgraph.rdf.foreign.names import TYPE, current, name_of, split
from termgraph.rdf.foreign.patterns import CANONICAL_FORM, ENTRY_TYPE, is_label
from termgraph.rdf.foreign.terms import is_blank
from termgraph.tables.graph import Row
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.languages import primary_language


def note_habits(file: FileLayout, nodes: list[Node], is_skos: bool) -> None:
    """Record the commonest layouts, namespaces and scheme."""
    stated = (x for x in nodes if x.patterns)
    layouts = Counter(
        (x.label, x.row.get("lang"), x.row.get("type"), x.row["layout"]) for x in stated
    )
    for (label, lang, type_, layout), _ in layouts.most_common():
        if _is_a_model(label, layout, is_skos):
            file.usual_layouts.setdefault(_key(label, {"lang": lang, "type": type_}), layout)
            file.usual_layouts.setdefault(label, layout)
    texts = (x for x in nodes if x.row.get("kind") == "definition")
    ways = Counter((x.owner.label, x.row["type"], x.row["layout"]) for x in texts if x.owner)
    file.usual_definition = list(max(ways, key=ways.__getitem__, default=()))
    file.namespaces = _namespaces(x for x in nodes if x.term and not x.row.get("stub"))
    schemes = Counter(x.row.get("target") for x in nodes if x.row.get("name") == IN_SCHEME)
    file.largest_scheme = max(schemes, key=schemes.__getitem__, default=None)


def follow_habits(edit: WorkingCopy) -> None:
    usual = FileLayout.of(edit.lexicon).usual_layouts
    for label in ("Concept", "Sense", "Transfer"):
        for row in _new(edit, label):
            edit.update(label, row["id"], layout=usual.get(label))
    for entry in _new(edit, "Entry") if edit.lexicon["format"] == "ontolex" else ():
        layout = usual.get(_key("Entry", entry)) or _first_of_a_language(edit, usual.get("Entry"))
        edit.update("Entry", entry["id"], layout=layout)
    retyped = (new for old, new in edit.changed("RELATES") if old.get("type") != new.get("type"))
    direct = [x for x in retyped if not has_variable(decode(x.get("layout")), SELF)]
    for relation in (*_new(edit, "RELATES"), *direct):
        edit.update("RELATES", relation["id"], layout=usual.get(_key("Relation", relation)))


def _key(label: str, row: Row) -> str:
    """An entry joins the `lime:Lexicon` of its language, and a relation has its own predicate."""
    detail = primary_language(row.get("lang")) if label == "Entry" else row.get("type")
    return f"{label} {detail}" if label in ("Entry", "Relation") else label


def _is_a_model(label: str, layout: str, is_skos: bool) -> bool:
    """Whether a layout says all that a new node needs to have said."""
    patterns = decode(layout)
    if label == "Entry":
        is_canonical = any(current(x[1]) == "ontolex:canonicalForm" for x in patterns)
        return is_canonical and has_variable(patterns, VALUE)
    if label == "Sense":
        return is_skos or (has_variable(patterns, SELF) and not is_label(patterns))
    if label == "Concept":
        return has_variable(patterns, TYPE)
    return label in ("Transfer", "Relation") and has_variable(patterns, TARGET)


def _namespaces(nodes: Iterable[Node]) -> dict[str, str]:
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for node in nodes:
        if not is_blank(iri := str(node.term)):
            counts[node.label][split(iri)[0]] += 1
    return {label: found.most_common(1)[0][0] for label, found in counts.items()}


def _new(edit: WorkingCopy, label: str) -> list[Row]:
    return [row for row in edit.created(label) if "layout" not in row and not row.get("stub")]


def _first_of_a_language(edit: WorkingCopy, usual: str | None) -> str:
    """Such an entry is in no `lime:Lexicon`, unless it is the first entry of the only one."""
    if usual:
        return encode(x for x in decode(usual) if x[0] in (SELF, FORM))
    lexicons = [x for x in resources_of_class(edit, "lime:Lexicon") if x]
    joining = [(name_of(lexicons[0]), "lime:entry", SELF)] if len(lexicons) == 1 else []
    return encode([ENTRY_TYPE, *joining, *CANONICAL_FORM])
