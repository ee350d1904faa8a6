"""Gathers from the word index what a dictionary would print for a sense."""

import json
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from termgraph.indexes.words.index import IN_CATEGORY, IndexedNode, WordIndex
from termgraph.schema.mapping import FormatMapping, mapping_for, rank
from termgraph.search.concept_names import best_term, has_named_concepts

Article = dict[str, Any]
Item = dict[str, Any]
# The type of the link to another concept of the same meaning.
SAME_AS = "same-as"
# Whose an item can be.
_OWNERS = ("sense", "entry", "section", "concept")
_SECTIONS = {
    "gloss": "glosses",
    "reversal": "reversals",
    "definition": "definitions",
    "example": "examples",
}
_OTHER_SECTIONS = {"Text": "notes", "Form": "forms", "Trait": "traits", "Media": "media"}
# These are only a language and a value. What is said of one is an item of its own, `about` it.
_WITHOUT_DETAILS = {"definitions": "definition", "glosses": "gloss"}
_PROPERTIES = ("status", "community", "community_url")
_ITEMS = "SELECT * FROM items WHERE owner IN (?, ?, ?, ?) ORDER BY rowid"
# A word's categories, whose links have no type, follow its relations.
_LINKS = """
SELECT origin, type, formation, subtype, nodes.* FROM links JOIN nodes USING (n)
WHERE origin IN (?, ?, ?) ORDER BY type = '', source, place
"""
_TRANSFERS = """
SELECT ref, equivalence, is_default, details, nodes.* FROM transfers JOIN nodes USING (n)
WHERE origin = ? ORDER BY position
"""
_INCOMING = """
SELECT details, nodes.* FROM transfers JOIN nodes ON nodes.n = origin
WHERE transfers.n = ? AND equivalence IS NOT 'none' ORDER BY origin, position
"""
_UNRESTRICTED = {"restriction": None, "restriction in words": None, "alternatives": ()}


class Link(NamedTuple):
    type: str
    """The relation's role, or else the file's name for it."""
    target: IndexedNode
    owner: str
    formation: str | None = None
    """What the target is in the forming of words, such as `variant`."""
    subtype: str | None = None
    is_to_concept: bool = False


def texts(index: WordIndex, node: IndexedNode) -> Article:
    """A sense's texts, forms, traits and media, then those of its entry, section and concept."""
    owners = (node.n, node.entry, node.section, node.own_concept)
    article: Article = defaultdict(list)
    properties: dict[str, str] = {}
    found: list[tuple[str, Item]] = []
    # The latest item that is no detail, after its section.
    parent: tuple[str, Item] = ("", {})
    rows = sorted(index.rows(_ITEMS, *owners), key=lambda row: owners.index(row[0]))
    for owner, label, kind, type_, lang, value, source, serves_as, is_detail in rows:
        if label == "Sense":
            properties[kind] = value
            continue
        item = {"lang": lang, "value": value or ""}
        if source:
            item["source"] = source
        if serves_as == "recording":
            label, kind = "Media", "audio"
        if label == "Text" and kind in _SECTIONS and not is_detail:
            found.append(parent := (_SECTIONS[kind], item))
            if kind == "example":
                item["translations"] = []
            elif serves_as:
                article["definitions as glosses"].append(item)
            continue
        whose = node.kind if owner == node.n else _OWNERS[owners.index(owner)]
        named = {"kind": kind or "trait", "type": type_, **item}
        if serves_as == "inflection":
            named["is_inflection"] = True
        if not is_detail:
            found.append(parent := (_OTHER_SECTIONS[label], named | {"owner": whose}))
        elif kind == "translation" and parent[0] == "examples":
            parent[1]["translations"].append(item)
        elif parent[0] == "examples" and value and value == parent[1].get("source"):
            # FieldWorks writes an example's source twice: as an attribute and as a note.
            continue
        elif kind == "variant":
            found.append(("forms", named | {"owner": whose}))
        elif about := _WITHOUT_DETAILS.get(parent[0]):
            found.append((_OTHER_SECTIONS[label], named | {"owner": whose, "about": about}))
        else:
            parent[1].setdefault("details", []).append(named)
    for section, item in filter(None, (_as_shown(*pair) for pair in found)):
        if item not in article[section]:
            article[section].append(item)
    article |= {"subject": node.subject or None, "reading": node.reading or None}
    article |= {name: properties.get(name) for name in _PROPERTIES}
    categories = _data_categories(index.mapping(node), properties) if properties else {}
    article["data_categories"] = categories
    return article


def _as_shown(section: str, item: Item) -> tuple[str, Item] | None:
    """Move or drop FieldWorks' empty examples with a source, and empty variants with a trait."""
    if item["value"].strip():
        return section, item
    if section == "examples" and not item["translations"] and "details" not in item:
        note = {"kind": "note", "type": "reference", "lang": None, "owner": "sense"}
        return ("notes", note | {"value": item["source"]}) if "source" in item else None
    is_empty = all(detail["kind"] == "trait" for detail in item.get("details", ()))
    return None if section == "forms" and is_empty and "source" not in item else (section, item)


def _data_categories(mapping: FormatMapping, properties: dict[str, str]) -> dict[str, str]:
    """Gender, semantic type and the like, under OLIF's names."""
    categories = mapping.data_categories or mapping_for("olif").data_categories
    names = {c.target: name for name, c in categories.items() if c.label == "Sense"}
    return {names[prop]: value for prop, value in properties.items() if prop in names}


def links(index: WordIndex, node: IndexedNode) -> Iterator[Link]:
    """A word's relations and categories. A relation that has a role is at both its ends."""
    owners = {node.own_concept: "concept", node.entry: "entry", node.n: node.kind}
    numbers = (node.n, node.entry, node.own_concept)
    seen = set()
    rows = sorted(index.rows(_LINKS, *numbers), key=lambda row: numbers.index(row[0]))
    for row in rows:
        origin, type_, formation, subtype = row[:4]
        other = IndexedNode._make(row[4:])
        is_concept = other.kind == "concept"
        if is_concept:
            other = _named_for(index, other, node)
        if (key := (type_, other.n, formation)) not in seen:
            seen.add(key)
            yield Link(type_, other, owners[origin], formation, subtype, is_concept)


def _named_for(index: WordIndex, concept: IndexedNode, word: IndexedNode) -> IndexedNode:
    """The term for a concept in a word's article. It is never the word's own."""
    return best_term(index, concept, word.tag, only_own=concept.concept == word.concept)


def _of_the_same_meaning(index: WordIndex, node: IndexedNode, shown: list[Link]) -> Iterator[Link]:
    """The other concepts that mean what a sense's does, unless one of its links says so."""
    if node.own_concept is None or not has_named_concepts(index, node.lexicon):
        return
    matched = (x.target for x in shown if index.mapping(node).is_exact_match(x.type))
    known = {node.own_concept, *(target.own_concept or target.n for target in matched)}
    for concept in index.where("concept = ? AND kind = 'concept' AND NOT stub", node.concept):
        if concept.n not in known:
            yield Link(SAME_AS, _named_for(index, concept, node), "concept", is_to_concept=True)


def subject_categories(index: WordIndex, node: IndexedNode) -> list[IndexedNode]:
    """The subject fields and semantic domains of a sense, but for its `subject` itself."""
    mapping = index.mapping(node)
    categories = (link.target for link in links(index, node) if link.type == IN_CATEGORY)
    return [category for category in categories if mapping.is_subject_range(category.meaning)]


def transfers(index: WordIndex, sense: IndexedNode) -> list[dict[str, Any]]:
    return [
        {
            "target": IndexedNode(*target),
            "ref": ref,
            "equivalence": equivalence,
            "is_default": bool(is_default),
            **(json.loads(details) if details else _UNRESTRICTED),
        }
        for ref, equivalence, is_default, details, *target in index.rows(_TRANSFERS, sense.n)
    ]


def incoming(index: WordIndex, sense: IndexedNode) -> Iterator[tuple[IndexedNode, str | None]]:
    """The sources of the transfers to a sense, each with its restriction in words."""
    for details, *source in index.rows(_INCOMING, sense.n):
        yield IndexedNode(*source), details and json.loads(details)["restriction in words"]


def article(index: WordIndex, node: IndexedNode) -> Article:
    found = texts(index, node)
    relations, translations = found["relations"], found["translations"]
    stated = list(links(index, node))
    for link in (*stated, *_of_the_same_meaning(index, node, stated)):
        other = link.target
        if link.type == IN_CATEGORY:
            category = {"scheme": other.meaning, "name": other.lemma, "id": other.id}
            found["categories"].append(category | {"headword": other.headword, "owner": link.owner})
        else:
            relations.append(_relation(link, node))
    for transfer in transfers(index, node):
        if transfer["target"].headword or transfer["target"].stub:
            how = (transfer["restriction in words"], transfer["equivalence"])
            translations.append(_translation(transfer["target"], "transfer", *how))
    terms = index.same_concept(node) if node.kind == "sense" else []
    said = {(x.get("type"), x["lemma"], x["lang"]) for x in (*relations, *translations) if terms}
    if has_named_concepts(index, node.lexicon):
        terms = [x for x in terms if x.own_concept == node.own_concept or not _is_alike(x, node)]
    for other in terms:
        key = ("synonym" if other.tag == node.tag else None, other.lemma, other.lang)
        if key not in said:
            said.add(key)
            if key[0]:
                relations.append(_relation(Link("synonym", other, "concept"), node))
            else:
                translations.append(_translation(other, "concept"))
    _put_best_first(relations, "type")
    _put_best_first(translations, "lang")
    return found


def _is_alike(term: IndexedNode, other: IndexedNode) -> bool:
    return (term.headword, term.tag) == (other.headword, other.tag)


def _put_best_first(words: list[dict[str, Any]], heading: str) -> None:
    """Sort the words under each heading by term status. One that is no equivalent comes last."""
    if any(word["term_status"] or word.get("equivalence") == "none" for word in words):
        places = {name: at for at, name in enumerate(dict.fromkeys(x[heading] for x in words))}
        words.sort(key=lambda word: (places[word[heading]], rank(word["term_status"])))
        words.sort(key=lambda word: word.get("equivalence") == "none")


def _relation(link: Link, source: IndexedNode) -> dict[str, Any]:
    item = _word(link.target)
    item["type"], item["owner"] = link.type, link.owner
    item["formation"], item["subtype"] = link.formation, link.subtype
    item["sense_number"] = link.target.sense_number
    if link.is_to_concept and link.target.lexicon != source.lexicon:
        item["other_lexicon"] = link.target.lexicon
    return item


def _translation(
    target: IndexedNode, via: str, restriction: str | None = None, equivalence: str | None = None
) -> dict[str, Any]:
    return _word(target) | {"via": via, "restriction": restriction, "equivalence": equivalence}


def _word(node: IndexedNode) -> dict[str, Any]:
    names = ("lemma", "lang", "id", "headword", "homograph", "locale", "term_status")
    return {name: getattr(node, name) for name in names} | {"headword": node.label}
