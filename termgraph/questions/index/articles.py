"""Gathers what a dictionary would print for a sense, and the names that it is found by."""

import re
from collections import defaultdict
from collections.abc import Iterator
from collections.abc import Mapping as ByName
from typing import Any

from termgraph.derive.data_categories import category_names
from termgraph.derive.restrictions import Restrictions
from termgraph.derive.roles import relation_roles
from termgraph.graph.keys import loose, tidy
from termgraph.graph.subtrees import Tree
from termgraph.graph.tables import Graph, Row, among, rows_of
from termgraph.mapping import INVERSE, Mapping
from termgraph.questions.index.places import Places
from termgraph.questions.wording import change_in_words, encoded, in_words

_SECTIONS = {"gloss": "glosses", "reversal": "glosses", "definition": "definitions"}
# Forms that say how a word sounds or where it is from, and are no spelling of it.
_NOT_NAMES = ("pronunciation", "etymology")
_HEADWORDS = ("lexical-unit", "citation")
_SEVERAL_GLOSSES = re.compile("[;,]")


class Articles:
    def __init__(self, graph: Graph, places: Places, mappings: ByName[str, Mapping]) -> None:
        self._places = places
        self._mappings = mappings
        self._restrictions = {name: Restrictions(mapping) for name, mapping in mappings.items()}
        self._targets = {edge["from_id"]: edge["to_id"] for edge in rows_of(graph["TARGET"])}
        stubs = graph["Sense"].filter(graph.column("Sense", "stub"))
        self._refs = {row["id"]: row.get("source_id") for row in rows_of(stubs)}
        self._relations: defaultdict[int, dict[tuple[str, int], None]] = defaultdict(dict)
        self._add_relations(graph)
        names = {places.numbers[row["id"]]: row for row in rows_of(graph["Category"])}
        self._categories: defaultdict[int, list[Row]] = defaultdict(list)
        for member, category in places.pairs(graph["IN_CATEGORY"]):
            self._categories[member].append(names[category])

    def _add_relations(self, graph: Graph) -> None:
        """A relation that has a role is shown at both its ends, whichever states it."""
        places = self._places
        words = graph.nodes("lexicon", labels=("Entry", "Sense", "Concept"))
        links = graph.select("RELATES", "from_id", "to_id", "type")
        for name, mapping in self._mappings.items():
            own = graph["Category"].filter(among(graph.column("Category", "lexicon"), [name]))
            roles = relation_roles(graph.replacing({"Category": own}), mapping)
            stated = among(links["from_id"], words["id"].filter(among(words["lexicon"], [name])))
            columns = (column.to_pylist() for column in links.filter(stated).columns)
            for from_id, to_id, type_ in zip(*columns, strict=True):
                role = roles.get(loose(type_ or ""), "related")
                for a, b in places.linked(from_id, to_id):
                    self._relations[a][(type_ or role) if role == "related" else role, b] = None
                if role != "related":
                    for b, a in places.linked(to_id, from_id):
                        self._relations[b][INVERSE[role], a] = None

    def article(self, owners: list[Tree], transfers: list[Row]) -> Row:
        """`owners` are the sense, if there is one, its entry, and any section and concept."""
        sections: defaultdict[str, list[Any]] = defaultdict(list)
        for owner in owners:
            forms = _children(owner, "Form")
            inner = [x for form in forms for x in form.children if x.row.get("kind") == "variant"]
            for child in sorted(owner.children, key=position) + inner:
                if child.label in ("Text", "Form") and (child.row.get("value") or "").strip():
                    section, item = _written(child)
                    if item not in sections[section]:
                        sections[section].append(item)
            n = self._places.numbers.get(owner.row["id"], -1)
            for type_, other in self._relations.get(n, ()):
                sections["relations"].append({"type": type_, **self._word(other)})
            for category in self._categories.get(n, ()):
                # An OLIF subject has a column of its own.
                if category.get("name") != tidy(owner.row.get("subject") or ""):
                    sections["categories"].append({k: category.get(k) for k in ("scheme", "name")})
        for transfer in transfers:
            word = self._word(transfer["target"])
            restriction = transfer["restriction in words"]
            sections["translations"].append({**word, "via": "transfer", "restriction": restriction})
        return sections

    def transfers(self, sense: Tree) -> list[Row]:
        found = []
        for tree in _children(sense, "Transfer"):
            target = self._targets[tree.row["id"]]
            expression = self._restrictions[tree.row["lexicon"]].of(tree)
            found.append(
                {
                    "target": self._places.defined(self._places.numbers[target]),
                    "ref": self._refs.get(target),
                    "equivalence": loose(tree.row.get("equivalence") or "") or None,
                    "is_default": bool(tree.row.get("is_default")),
                    "restriction": expression and encoded(expression),
                    "restriction in words": expression and in_words(expression),
                    "changes": [change_in_words(change) for change in _children(tree, "Change")],
                }
            )
        return found

    def _word(self, n: int) -> Row:
        return {"lemma": self._places.lemmas[n], "lang": self._places.langs[n]}


def data_categories(sense: Row, mapping: Mapping) -> dict[str, str]:
    """Gender, semantic type and the like, under OLIF's names."""
    names = category_names(mapping)
    known = ((names.get(("Sense", prop)), value) for prop, value in sense.items())
    return {name: value for name, value in known if value and name in mapping.data_categories}


def position(tree: Tree) -> tuple[int, int]:
    return tree.row.get("position") or 0, tree.row.get("group_position") or 0


def _children(tree: Tree, label: str) -> list[Tree]:
    return sorted((child for child in tree.children if child.label == label), key=position)


def _written(tree: Tree) -> tuple[str, Row]:
    """A text or form, and the section that it goes in."""
    row, kind = tree.row, tree.row["kind"]
    item = {"lang": row.get("lang"), "value": row["value"]}
    if tree.label == "Text" and kind in _SECTIONS:
        return _SECTIONS[kind], item
    if kind == "example":
        inner = (text.row for text in _children(tree, "Text") if text.row["kind"] == "translation")
        translations = [
            {"lang": t.get("lang"), "value": t["value"]} for t in inner if t.get("value")
        ]
        return "examples", item | {"translations": translations}
    section = "forms" if tree.label == "Form" else "notes"
    return section, {"kind": kind, "type": row.get("type"), **item}


def names_in(
    lemma: str | None, lang: str | None, article: Row
) -> Iterator[tuple[str, str, str | None]]:
    """Each text that a sense is found by, with its kind and language."""
    if lemma:
        yield lemma, "headword", lang
    for form in article.get("forms", ()):
        if form["kind"] not in _NOT_NAMES:
            kind = "headword" if form["kind"] in _HEADWORDS else form["kind"]
            yield form["value"], kind, form["lang"] or lang
    for gloss in article.get("glosses", ()):
        for text in {gloss["value"], *_SEVERAL_GLOSSES.split(gloss["value"])}:
            yield text, "gloss", gloss["lang"]
