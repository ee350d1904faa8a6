"""TBX's elements. Either version's names are read; new elements get those of the file's."""

import re
from dataclasses import replace
from functools import cache, lru_cache

from termgraph.formats.xml.grammar import Binding
from termgraph.formats.xml.layout import element_of
from termgraph.schema.mapping import FormatMapping

# The label of a data category, until its type shows it to be a text, a trait or a relation.
ITEM = "data category"
TYPED = (
    *("termNote", "descrip", "descripNote", "admin", "adminNote"),
    *("transac", "transacNote", "ref", "xref"),
)
_ATTRIBUTES = {"type": "type", "id": "source_id", "target": "target", "xml:lang": "lang"}
_HOLDER = re.compile(r"\((?:[^ :]+:)?([^ ]+)[^()*]*(?:@\* [^()*]*)*\$value")


@lru_cache(maxsize=4096)
def holder_of(layout: str) -> str:
    """The element that has a data category's value: its own, or the head of its group."""
    found = _HOLDER.search(layout)
    return found[1] if found else element_of(layout)


@cache
def grammar(is_2008: bool, mapping: FormatMapping) -> Binding:
    def named(old: str, new: str, label: str | None = None) -> Binding:
        name, other = (old, new) if is_2008 else (new, old)
        return Binding(name, label, old_names=(other,), attributes={"id": "source_id"})

    items = _items(mapping)
    notes = [binding for binding in items if binding.name.startswith("termNote")]
    others = [binding for binding in items if binding not in notes]
    term = Binding("term", attributes={"id": "record_id"}, text="lemma")
    group = Binding("termGrp", children=[term, *notes], tolerated=others, is_open=True)
    senses = [
        Binding(
            name,
            "Sense",
            fixed={"element": name},
            attributes={"id": "source_id"},
            children=[group, *others] if name == "ntig" else [term, *notes, *others],
            tolerated=[term, *notes, group],
            required=("lemma",),
        )
        for name in ("tig", "ntig", "termSec")
    ]
    section = named("langSet", "langSec", "Section")
    section.attributes = {"id": "source_id", "xml:lang": "lang"}
    section.children, section.required = [*items, *senses], ("lang",)
    concept = named("termEntry", "conceptEntry", "Concept")
    concept.children, concept.streamed = [*items, section], True
    concept.tools_attributes = ("weblate-flags",)

    title = Binding("titleStmt", children=[Binding("title", text="title")], is_open=True)
    header = named("martifHeader", "tbxHeader")
    header.attributes, header.is_open = {}, True
    header.children = [Binding("fileDesc", children=[title], is_open=True)]
    text = Binding(
        "text", children=[Binding("body", children=[concept]), Binding("back", is_open=True)]
    )
    root = named("martif", "tbx")
    root.attributes = {"type": "dialect", "style": "style", "xml:lang": "admin_lang"}
    root.children, root.is_root = [header, text], True
    return Binding("", "Lexicon", children=[root])


def _items(mapping: FormatMapping) -> list[Binding]:
    """A group is the data category at its head, and owns the others."""
    plain = {
        name: Binding(
            name,
            ITEM,
            fixed={"element": name},
            attributes=_ATTRIBUTES,
            text="value",
            markup=True,
            namespace_word="" if name in mapping.elements else None,
        )
        for name in (*TYPED, "note", "date", *mapping.elements)
    }
    groups = {
        head: Binding(
            f"{head}Grp", ITEM, fixed={"element": f"{head}Grp"}, attributes={"id": "source_id"}
        )
        for head in ("termNote", "descrip", "admin", "transac")
    }
    for head, group in groups.items():
        heads = [head, *(name for name, element in mapping.elements.items() if element == head)]
        parts = [replace(plain[name], label=None, fixed={}, repeat=plain[name]) for name in heads]
        rest = (binding for name, binding in plain.items() if name not in heads)
        group.children = [*parts, *rest, *groups.values()]
    return [*plain.values(), *groups.values()]
