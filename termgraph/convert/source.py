"""A lexicon as a converter sees it, whatever its format. It remembers what has been taken from it.

So the loss report is whatever is left, and a converter cannot forget to own up to something.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from termgraph.rdf import vocabulary
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import FormatMapping, rank
from termgraph.tables.graph import Graph, Row, rows_of
from termgraph.tables.subtrees import Tree, subtrees
from termgraph.text.glosses import equivalents, short_equivalents
from termgraph.text.languages import is_same_language, tag_of_name
from termgraph.text.normalize import casefold_key, normalize_space, split_names

_EXACT = ("full", "un", "literal", "concise", "unclassified")


class Meanings(NamedTuple):
    """What has been derived of a lexicon, besides what its graph holds."""

    roles: Mapping[str, str]
    """The role of each relation type, by its `casefold_key` name."""
    general_parts: Collection[str]
    """The values of `pos` whose standard name is only that of a more general one."""
    status_marks: Collection[str]
    """The ids of the traits and attributes that give a term status."""


@dataclass(eq=False, slots=True)
class Node:
    label: str
    row: Row
    owner: "Node | None" = None
    children: list["Node"] = field(default_factory=list)
    taken: set[str] | None = None
    """The properties that have carried over, or None if the node itself has not."""

    def take(self, *names: str) -> Any:
        """Mark the node and these properties as carried over. Returns the first one's value."""
        if self.taken is None:
            self.taken = set()
            if self.owner:
                self.owner.take()
        self.taken.update(names)
        return self.row.get(names[0]) if names else None

    @property
    def is_restricted(self) -> bool:
        return any(child.label == "Condition" for child in self.children)

    def written(self, label: str, *kinds: str) -> list["Node"]:
        """Its texts or forms of these kinds that say something."""
        found = (c for c in self.children if c.label == label and c.row.get("kind") in kinds)
        said = (child for child in found if child.row.get("serves_as") != "recording")
        return [child for child in said if (child.row.get("value") or "").strip()]


@dataclass(eq=False, slots=True)
class Term:
    """A sense with its headword."""

    entry: Node
    sense: Node
    concept: Node | None = None
    section: Node | None = None

    @property
    def id(self) -> str:
        return str(self.sense.row["id"])

    @property
    def headword(self) -> str:
        return str(self.entry.row["headword"])

    @property
    def lang(self) -> str | None:
        return _tag(self.entry.row.get("locale") or self.entry.row.get("lang"))

    @property
    def status(self) -> str | None:
        return self.sense.row.get("term_status")

    @property
    def is_stub(self) -> bool:
        return bool(self.sense.row["stub"])

    def take(self) -> None:
        """A lemma that is not the headword, such as a bare root, is not carried over."""
        self.entry.take(
            "lang", *(["lemma"] if self.entry.row.get("lemma") == self.headword else [])
        )
        self.sense.take()
        for form in self.entry.written("Form", "citation", "lexical-unit"):
            if form.row.get("serves_as") == "headword":
                form.take("value", "kind", "lang")

    def written(self, label: str, *kinds: str) -> list[Node]:
        """What is said of it, of its entry and of its concept."""
        holders = filter(None, (self.sense, self.entry, self.section, self.concept))
        return [node for holder in holders for node in holder.written(label, *kinds)]


class Link(NamedTuple):
    node: Node
    role: str
    target: Term


class Equivalent(NamedTuple):
    """A translation. It `is_exact` unless it is restricted, or only a partial equivalent."""

    word: str
    lang: str | None
    node: Node
    """A Transfer, a gloss, or the Concept."""
    is_exact: bool = True
    target: Term | None = None

    @property
    def locale(self) -> str | None:
        """The language with its region, for a format that has no other place for that."""
        locale = self.target.sense.row.get("locale") if self.target else None
        return locale if locale and " " not in locale else self.lang


class Source:
    def __init__(self, graph: Graph, mapping: FormatMapping, meanings: Meanings, base: str) -> None:
        self.graph, self.mapping, self.meanings, self.base = graph, mapping, meanings, base
        self.nodes: dict[str, Node] = {}
        self.losses = Notices()
        self.edges_taken: set[tuple[str, str, str]] = set()
        self.roots = [
            self._node(tree, None)
            for label in ("Lexicon", "Entry", "Concept", "Category")
            for tree in subtrees(graph, label, graph[label])
        ]
        self.lexicon = self.roots[0]
        self.lexicon.take(
            "version", "standalone", "dialect", "style", "producer", "producer_version"
        )
        self._ends = {
            name: _by_source(graph, name)
            for name in (
                "DENOTES",
                "IN_SECTION",
                "TARGET",
                "IN_CATEGORY",
                "SUBCATEGORY_OF",
                "NAMES",
            )
        }
        self._named: defaultdict[str, list[Term]] = defaultdict(list)
        everything = [
            self._term(entry, sense)
            for entry in self.roots
            if entry.label == "Entry" and entry.row.get("headword")
            if not entry.row.get("deleted")
            for sense in list(_senses(entry)) or [Node("Sense", _bare_sense(entry), entry)]
        ]
        self.terms = [term for term in everything if not term.is_stub]
        self.terms.sort(key=lambda term: term.sense.row.get("line") or 0)

    def _node(self, tree: Tree, owner: Node | None) -> Node:
        if tree.row["id"] not in self.nodes:
            node = self.nodes[tree.row["id"]] = Node(tree.label, tree.row, owner)
            ordered = sorted(tree.children, key=lambda child: child.row.get("position") or 0)
            node.children = [self._node(child, node) for child in ordered]
        return self.nodes[tree.row["id"]]

    def _term(self, entry: Node, sense: Node) -> Term:
        concept, section = (
            next(iter(self.ends(n, sense)), None) for n in ("DENOTES", "IN_SECTION")
        )
        term = Term(entry, sense, concept, section)
        for node in filter(None, (entry, sense, concept, section)):
            self._named[node.row["id"]].append(term)
        return term

    def ends(self, edge_type: str, node: Node) -> list[Node]:
        return [
            self.nodes[x] for x in self._ends[edge_type].get(node.row["id"], ()) if x in self.nodes
        ]

    def text(self, node: Node) -> tuple[str, str | None]:
        """Take a text or a form. Returns its value and its language."""
        if node.row.get("type") in self.mapping.texts:
            node.take("type")
        value = node.take("value", "kind", "lang")
        return node.row.get("readable") or value, _tag(node.row.get("lang"))

    def text_in(self, node: Node, lang: str | None) -> str:
        """Take a text or a form for a place where it can have no language of its own."""
        value, own = self.text(node)
        if own and not is_same_language(own, lang):
            self.note_lost(f"language of {node.row['kind']}", f"{own!r} of {value[:60]!r}")
        return value

    def value(self, term: Term, name: str, target: FormatMapping, *, is_open: bool) -> str | None:
        """Take a part of speech, a gender or a number, as the target writes it.

        If it has no word for the value, a format that `is_open` takes the source's own.
        """
        own = normalize_space(term.sense.row.get(name) or "")
        is_pos = name == "pos"
        meaning = (
            term.sense.row.get("part_of_speech") if is_pos else vocabulary.lexinfo_name(name, own)
        )
        standard = target.written.get(name, {}).get(meaning or own)
        value = standard or (own if is_open else None)
        if value and not (standard and is_pos and own in self.meanings.general_parts):
            term.sense.take(name)
        return value or None

    def status(self, term: Term, target: FormatMapping) -> str | None:
        status = target.written.get("status", {}).get(term.status or "")
        if status:
            term.sense.take("status")
        return status

    def categories(self, term: Term) -> list[tuple[Node, Node]]:
        """Each subject field or domain of a sense or its entry, after the node that is in it."""
        pairs = ((n, c) for n in (term.sense, term.entry) for c in self.ends("IN_CATEGORY", n))
        return [(node, category) for node, category in pairs if self.is_subject(category)]

    def is_subject(self, node: Node) -> bool:
        """Whether a node is a category that says what words are about, as a morph type does not."""
        is_named = node.label == "Category" and bool(normalize_space(node.row.get("name") or ""))
        return is_named and self.mapping.is_subject_range(node.row.get("scheme"))

    def category_name(self, category: Node) -> str:
        """Take a category."""
        name = category.take("name", "scheme")
        return str(category.row.get("full_name") or name)

    def take_category(self, member: Node, category: Node, edge_type: str = "IN_CATEGORY") -> str:
        self.edges_taken.add((edge_type, member.row["id"], category.row["id"]))
        taken = (x for x in self.ends(edge_type, member) if self.is_taken(edge_type, member, x))
        subjects = {
            casefold_key(subject) for subject in split_names(member.row.get("subject") or "")
        }
        if subjects <= {casefold_key(name) for x in taken for name in split_names(x.row["name"])}:
            member.take("subject")
        if category.owner:
            category.owner.take("name")
        return self.category_name(category)

    def is_taken(self, edge_type: str, start: Node, end: Node) -> bool:
        return (edge_type, start.row["id"], end.row["id"]) in self.edges_taken

    def mates(self, term: Term) -> list[Term]:
        """The other terms of its concept."""
        found = self._named[term.concept.row["id"]] if term.concept else []
        return [other for other in found if other is not term]

    def synonyms(self, term: Term) -> list[Term]:
        """Take the other terms of its concept that are in its language."""
        found = [mate for mate in self.mates(term) if is_same_language(mate.lang, term.lang)]
        if term.concept and (found or not self.mates(term)):
            term.concept.take()
        return found

    def senses_of(self, node: Node) -> list[Node]:
        """The senses that what is said of an entry, a concept or a section goes for."""
        return [term.sense for term in self._named.get(node.row["id"], ())]

    def note_lost(self, kind: str, example: str) -> None:
        """For a loss that is no node and no property."""
        self.losses.add(f"not carried over: {kind}", example)

    def links(self, term: Term) -> Iterator[Link]:
        """A relation of a concept is one of its best term in each language. That of an entry with
        several senses is left out, since there is no telling which of them it is true of."""
        for holder in filter(None, (term.sense, term.entry, term.concept)):
            relations = [
                x for x in holder.children if x.label == "Relation" or self.ends("NAMES", x)
            ]
            if relations and self._best(holder, term.lang) is term:
                for node in relations:
                    named = self.ends("NAMES", node)
                    other = named[0] if named else self.nodes.get(node.row["to_id"])
                    if other and (target := self._best(other, term.lang)):
                        is_within = other.label != "Concept" or is_same_language(
                            target.lang, term.lang
                        )
                        if is_within or self._best(holder, target.lang, strictly=True) is None:
                            role = self.meanings.roles.get(casefold_key(_type_of(node)), "related")
                            yield Link(node, role, target)

    def _best(self, node: Node, lang: str | None, *, strictly: bool = False) -> Term | None:
        terms = self._named.get(node.row["id"], [])
        if node.label != "Concept":
            return terms[0] if len(terms) == 1 else None
        fitting = [term for term in terms if is_same_language(term.lang, lang)] or (
            [] if strictly else terms
        )
        return min(fitting, key=lambda term: rank(term.status), default=None)

    def link_type(self, link: Link, target: FormatMapping, *, is_open: bool) -> str:
        """Take a relation, as the target names it. At worst it says only that there is one."""
        own, names = _type_of(link.node), target.written["relations"]
        if link.role != "related" or own == self.mapping.written["relations"].get("related"):
            exact = names.get(link.role)
        else:
            is_known = (
                target.relations.get(casefold_key(own), "related" if is_open else "") == "related"
            )
            exact = own if is_known else None
        link.node.take("value", *(["type", "name"] if exact else []))
        return exact or names["related"]

    def equivalents(self, term: Term) -> list[Equivalent]:
        """Deprecated terms are left out: no format could flag them as translations."""
        found = []
        for transfer in (child for child in term.sense.children if child.label == "Transfer"):
            equivalence = casefold_key(transfer.row.get("equivalence") or "full")
            targets = (t for x in self.ends("TARGET", transfer) for t in self._named[x.row["id"]])
            is_exact = not transfer.is_restricted and equivalence in _EXACT
            if (target := next(targets, None)) and equivalence != "none":
                found.append(Equivalent(target.headword, target.lang, transfer, is_exact, target))
        for mate in self.mates(term):
            if term.concept and not is_same_language(mate.lang, term.lang):
                found.append(Equivalent(mate.headword, mate.lang, term.concept, target=mate))
        for text in term.sense.written("Text", "gloss", "reversal", "definition"):
            lang, is_gloss = _tag(text.row.get("lang")), text.row["kind"] != "definition"
            if is_gloss or text.row.get("serves_as") == "gloss":
                words = (equivalents if is_gloss else short_equivalents)(text.row["value"])
                is_foreign = not is_same_language(lang, term.lang)
                found += (Equivalent(word, lang, text, is_foreign) for word in words)
        return [x for x in found if x.lang and not (x.target and x.target.status == "deprecated")]

    def take_equivalent(self, equivalent: Equivalent) -> None:
        node = equivalent.node
        # A definition that gives a translation is still a definition, to be carried over or not.
        if node.row.get("kind") == "definition":
            return
        node.take(*(["equivalence"] if equivalent.is_exact else []))
        if node.label == "Text":
            node.take("value", "lang", *(["kind"] if node.row["kind"] == "gloss" else []))


def _tag(lang: str | None) -> str | None:
    return tag_of_name(lang) or lang


def _type_of(relation: Node) -> str:
    """A relation that names its target by a term is a trait, and has its type as its name."""
    return relation.row.get("type") or relation.row.get("name") or ""


def _by_source(graph: Graph, edge_type: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for edge in rows_of(graph[edge_type]):
        found.setdefault(edge["from_id"], []).append(edge["to_id"])
    return found


def _senses(owner: Node) -> Iterator[Node]:
    for child in owner.children:
        if child.label == "Sense":
            yield child
            yield from _senses(child)


def _bare_sense(entry: Node) -> Row:
    return {
        "id": f"{entry.row['id']}.sense",
        "stub": entry.row["stub"],
        "line": entry.row.get("line"),
        "term_status": entry.row.get("term_status"),
    }
