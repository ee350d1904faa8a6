"""Gathers from the word index what a dictionary would print for a sense."""

import json
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from termgraph.mapping import mapping_for, rank
from termgraph.questions.index import Node, WordIndex

Article = dict[str, Any]
# The type of the links from a word to its categories.
IN_CATEGORY = ""
_SECTIONS = {"gloss": "glosses", "reversal": "glosses", "definition": "definitions"}
_DETAILS = ("status", "community", "community_url")
_ITEMS = "SELECT * FROM items WHERE owner IN (?, ?, ?, ?) ORDER BY rowid"
_LINKS = """
SELECT origin, type, nodes.* FROM links JOIN nodes USING (n) WHERE origin IN (?, ?, ?) ORDER BY rank
"""
_TRANSFERS = """
SELECT ref, equivalence, is_default, details, nodes.* FROM transfers JOIN nodes USING (n)
WHERE origin = ? ORDER BY transfers.rowid
"""
_INCOMING = """
SELECT details, nodes.* FROM transfers JOIN nodes ON nodes.n = origin
WHERE transfers.n = ? AND equivalence IS NOT 'none' ORDER BY transfers.rowid
"""
_UNRESTRICTED = {"restriction": None, "restriction in words": None, "changes": ()}


def texts(index: WordIndex, node: Node) -> Article:
    """A sense's texts, forms and details, and then those of its entry, section and concept."""
    owners = (node.n, node.entry, node.section, node.own_concept)
    article: Article = defaultdict(list)
    properties: dict[str, str] = {}
    found: list[tuple[str, dict[str, Any]]] = []
    rows = sorted(index.rows(_ITEMS, *owners), key=lambda row: owners.index(row[0]))
    for _, label, kind, type_, lang, value in rows:
        item = {"lang": lang, "value": value}
        if label == "Sense":
            properties[kind] = value
        elif label == "Translation":
            found[-1][1]["translations"].append(item)
        elif label == "Text" and kind in _SECTIONS:
            found.append((_SECTIONS[kind], item))
        elif label == "Text" and kind == "example":
            found.append(("examples", item | {"translations": []}))
        elif label != "Trait":
            section = "forms" if label == "Form" else "notes"
            found.append((section, {"kind": kind, "type": type_, **item}))
    for section, item in found:
        if item not in article[section]:
            article[section].append(item)
    article |= {"subject": node.subject or None, "reading": node.reading or None}
    article |= {name: properties.get(name) for name in _DETAILS}
    article["data_categories"] = _data_categories(index, node, properties) if properties else {}
    return article


def _data_categories(index: WordIndex, node: Node, properties: dict[str, str]) -> dict[str, str]:
    """Gender, semantic type and the like, under OLIF's names."""
    categories = index.mapping(node).data_categories or mapping_for("olif").data_categories
    names = {c.target: name for name, c in categories.items() if c.label == "Sense"}
    return {names[prop]: value for prop, value in properties.items() if prop in names}


def links(index: WordIndex, node: Node) -> Iterator[tuple[str, Node]]:
    """Each relation's role or type, and where it leads. One that has a role is at both its ends."""
    owners = (node.n, node.entry, node.own_concept)
    found = sorted(index.rows(_LINKS, *owners), key=lambda row: owners.index(row[0]))
    seen = set()
    for _, type_, *fields in found:
        other = Node(*fields)
        if other.kind == "concept":
            other = best_term(index, other, node.lang)
        if (type_, other.n) not in seen:
            seen.add((type_, other.n))
            yield type_, other


def best_term(index: WordIndex, concept: Node, lang: str | None) -> Node:
    """The term that stands for a concept, if possible in this language; or else the concept."""
    terms = (term for term in index.same_concept(concept) if term.own_concept == concept.n)
    return min(terms, key=lambda term: (term.lang != lang, rank(term.standing)), default=concept)


def transfers(index: WordIndex, sense: Node) -> list[dict[str, Any]]:
    return [
        {
            "target": Node(*target),
            "ref": ref,
            "equivalence": equivalence,
            "is_default": bool(is_default),
            **(json.loads(details) if details else _UNRESTRICTED),
        }
        for ref, equivalence, is_default, details, *target in index.rows(_TRANSFERS, sense.n)
    ]


def incoming(index: WordIndex, sense: Node) -> Iterator[tuple[Node, str | None]]:
    """The sources of the transfers to a sense, each with its restriction in words."""
    for details, *source in index.rows(_INCOMING, sense.n):
        yield Node(*source), details and json.loads(details)["restriction in words"]


def article(index: WordIndex, node: Node) -> Article:
    found = texts(index, node)
    for type_, other in links(index, node):
        if type_ == IN_CATEGORY:
            category = {"scheme": other.meaning, "name": other.lemma, "id": other.id}
            found["categories"].append(category)
        else:
            found["relations"].append({"type": type_, **_word(other)})
    for transfer in transfers(index, node):
        how = {"via": "transfer", "restriction": transfer["restriction in words"]}
        found["translations"].append(_word(transfer["target"]) | how)
    mates = index.same_concept(node) if node.kind == "sense" else []
    said = {
        (item.get("type"), item["lemma"], item["lang"])
        for item in (*found["relations"], *found["translations"])
        if mates
    }
    for other in mates:
        key = ("synonym" if other.tag == node.tag else None, other.lemma, other.lang)
        if key not in said:
            said.add(key)
            if key[0]:
                found["relations"].append({"type": "synonym", **_word(other)})
            else:
                found["translations"].append(_word(other) | {"via": "concept", "restriction": None})
    return found


def _word(node: Node) -> dict[str, Any]:
    return {"lemma": node.lemma, "lang": node.lang, "id": node.id}
