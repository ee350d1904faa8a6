"""The objects of a lexicon: `Entry`, `Sense` and `Concept`, and the parts that they have."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from termgraph.model.by_language import TermsByLanguage
from termgraph.text.glosses import equivalents, short_equivalents
from termgraph.text.languages import is_same_language, tag_of_name
from termgraph.text.normalize import casefold_key

if TYPE_CHECKING:
    from termgraph.model.view import LexiconView

_EXACT = ("full", "un", "literal", "concise", "unclassified")


class _Property:
    """A read-only attribute that is the node's property of the same name."""

    def __set_name__(self, _owner: type, name: str) -> None:
        self._name = name

    def __get__(self, node: "Node", _owner: type) -> str | None:
        return node.row.get(self._name) if node else None


class Node:
    """A node of the graph. `get` gives any of the properties that docs/reference/graph.md lists."""

    source_id = _Property()
    id: str
    label: str
    row: dict[str, Any]
    _view: "LexiconView"

    def __init__(self, view: "LexiconView", label: str, row: dict[str, Any]) -> None:
        vars(self).update(_view=view, label=label, row=row, id=row["id"])

    def __setattr__(self, name: str, _value: object) -> None:
        raise AttributeError(f"{name} is read-only; edit a word with `store.change`")

    def __repr__(self) -> str:
        return f"<{self.label} {self.id}>"

    def get(self, name: str) -> Any:
        """Return any property of the node, or None if the node does not have it."""
        return self.row.get(name)

    @property
    def lexicon(self) -> str:
        """The name of its lexicon."""
        return str(self._view.graph.lexicon["name"])

    @property
    def is_stub(self) -> bool:
        return bool(self.row.get("stub"))

    @property
    def line(self) -> int | None:
        return self.row.get("line")

    @property
    def position(self) -> int:
        return self.row.get("position") or 0

    @cached_property
    def owner(self) -> "Node | None":
        return self._view.owner(self)

    @property
    def children(self) -> list["Node"]:
        """All that it owns, and its relations, in the order of the file."""
        found = [x for name in self._view.owning_edges(self.label) for x in self.targets(name)]
        return sorted(found, key=lambda child: child.position)

    @cached_property
    def terms(self) -> list["Sense"]:
        """The senses that belong to it. A definition or a status here is true of each of them."""
        edge_type = {"Concept": "DENOTES", "Section": "IN_SECTION"}.get(self.label)
        ids = self._view.sources(edge_type).get(self.id, ()) if edge_type else ()
        return [term for id_ in ids for term in self._view.nodes("Sense")[id_].terms]

    def targets(self, edge_type: str) -> list["Node"]:
        """Return the nodes that its edges of one type lead to."""
        return self._view.targets(edge_type).get(self.id, [])

    def texts(self, *kinds: str) -> list["Text"]:
        """Return its texts of these kinds, such as `definition`, without the blank ones."""
        return [x for x in self._written if x.label == "Text" and x.row["kind"] in kinds]

    def forms(self, *kinds: str) -> list["Text"]:
        """Return its further written forms of these kinds, such as `variant`."""
        return [x for x in self._written if x.label == "Form" and x.row["kind"] in kinds]

    @cached_property
    def _written(self) -> list["Text"]:
        return _own_written(self)


class Text(Node):
    """A text or a form, in one language."""

    kind, type = _Property(), _Property()

    @property
    def value(self) -> str:
        return self.get("readable") or self.get("value") or ""

    @property
    def lang(self) -> str | None:
        return tag_of_name(self.get("lang")) or self.get("lang")


class Category(Node):
    """A subject field, a semantic domain, a tag, or another element of a range."""

    @property
    def name(self) -> str:
        return self.get("full_name") or self.get("name") or ""

    @property
    def parent(self) -> "Category | None":
        return cast("Category | None", next(iter(self.targets("SUBCATEGORY_OF")), None))

    @cached_property
    def is_subject(self) -> bool:
        """Whether it says what words are about, as a morph type does not."""
        mapping = self._view.graph.mapping
        return bool(self.name.strip()) and mapping.is_subject_range(self.get("scheme"))


class Entry(Node):
    """A word, with its senses."""

    lemma, term_status = _Property(), _Property()

    @property
    def headword(self) -> str:
        """The word as a dictionary prints it."""
        return self.get("headword") or ""

    @property
    def lang(self) -> str | None:
        """The language tag of the headword."""
        lang: str | None = self.get("locale") or self.get("lang")
        return tag_of_name(lang) or lang

    @property
    def is_word(self) -> bool:
        return bool(self.headword) and not self.get("deleted")

    @property
    def senses(self) -> list["Sense"]:
        """Its senses, each followed by its subsenses."""
        return list(_with_subsenses(self.targets("HAS_SENSE")))

    @cached_property
    def terms(self) -> list["Sense"]:
        """Its senses. If it has none, one empty sense stands for the word."""
        senses = self.senses
        if not senses:
            row = {name: self.get(name) for name in ("stub", "line", "term_status")}
            senses = [Sense(self._view, "Sense", row | {"id": f"{self.id}.sense"})]
            vars(senses[0])["owner"] = self
        return senses if self.is_word else []


class Concept(Node):
    """A meaning that `terms` in one or more languages share."""

    @cached_property
    def by_language(self) -> TermsByLanguage:
        return TermsByLanguage(self.terms)

    @property
    def alike(self) -> list["Concept"]:
        """Itself, and if it is a synset, those of the file's other wordnets that have its ILI."""
        return self._view.synsets_by_ili.get(self.get("universal_id"), [self])

    @cached_property
    def equivalents(self) -> TermsByLanguage:
        """The terms of all the concepts that are `alike`."""
        if len(self.alike) == 1:
            return self.by_language
        return TermsByLanguage(term for concept in self.alike for term in concept.terms)

    def best_term(self, lang: str | None) -> "Sense | None":
        """Return its term with the best status in a language. Among equals, the first counts."""
        return self.by_language.best_within(lang)


class Relation(NamedTuple):
    node: Node
    """The relation as the file states it; in TBX, this may be a trait that names a term."""
    type: str
    role: str
    """What the target is to the sense, such as `broader`."""
    target: "Sense"


class Translation(NamedTuple):
    word: str
    lang: str | None
    node: Node
    """The transfer, gloss, definition or concept that gives it."""
    is_exact: bool = True
    """False if it is restricted, or is only a partial equivalent."""
    target: "Sense | None" = None

    @property
    def locale(self) -> str | None:
        """The language with its region, if the target is in use in only one."""
        locale: str | None = self.target.get("locale") if self.target else None
        return locale if locale and " " not in locale else self.lang


class Sense(Node):
    """One meaning of a word. Its texts and forms include those of its entry and its concept."""

    pos, part_of_speech, term_status = _Property(), _Property(), _Property()

    @cached_property
    def entry(self) -> Entry:
        """The entry that it belongs to."""
        return cast("Entry", self.owner.entry if isinstance(self.owner, Sense) else self.owner)

    @property
    def lemma(self) -> str | None:
        return self.entry.lemma

    @property
    def headword(self) -> str:
        """The word as a dictionary prints it."""
        return self.entry.headword

    @property
    def definitions(self) -> list[Text]:
        """Its definitions. Each has a `value` and a `lang`."""
        return self.texts("definition")

    @property
    def lang(self) -> str | None:
        """The language tag of the headword."""
        return self.entry.lang

    @property
    def concept(self) -> Concept | None:
        """The concept that it is a term of, if the lexicon has concepts."""
        return cast("Concept | None", next(iter(self.targets("DENOTES")), None))

    @cached_property
    def terms(self) -> list["Sense"]:
        # A stub that has only an id has no entry.
        return [self] if self.owner and self.entry.is_word else []

    @property
    def subjects(self) -> list[tuple[Node, Category]]:
        """Each of its subject fields and domains, after the sense or entry that is in it."""
        pairs = ((x, y) for x in (self, self.entry) for y in x.targets("IN_CATEGORY"))
        return [(x, y) for x, y in pairs if isinstance(y, Category) and y.is_subject]

    @property
    def synonyms(self) -> list["Sense"]:
        """The other terms of its concept that are in its language."""
        terms = self.concept.by_language.within(self.lang) if self.concept else ()
        return [x for x in terms if x is not self]

    def relations(self) -> Iterator[Relation]:
        """Yield its relations to other words, such as its broader term.

        The relations of a concept are given only to the concept's best term in each language.
        A relation of an entry with several senses is left out: it may be true of any of them.
        """
        for holder in filter(None, (self, self.entry, self.concept)):
            traits = [x for x in holder.targets("HAS_TRAIT") if x.targets("NAMES")]
            nodes = sorted((*holder.targets("RELATES"), *traits), key=lambda node: node.position)
            for node in nodes if nodes and _term_for(holder, self.lang) is self else ():
                if target := self._related_term(holder, node):
                    type_ = node.get("type") or node.get("name") or ""
                    role = self._view.roles.get(casefold_key(type_), "related")
                    yield Relation(node, type_, role, target)

    def translations(self, among: Iterable["Sense"] | None = None) -> Iterator[Translation]:
        """Yield its translations: by its transfers, by its concept, and by its glosses.

        Its concept gives the terms `among`, which by default are all those in other languages.
        """
        for transfer in self.targets("HAS_TRANSFER"):
            equivalence = casefold_key(transfer.get("equivalence") or "full")
            is_exact = equivalence in _EXACT and not transfer.targets("HAS_CONDITION")
            targets = [term for x in transfer.targets("TARGET") for term in x.terms]
            for target in targets[:1] if equivalence != "none" else ():
                yield Translation(target.headword, target.lang, transfer, is_exact, target)
        if concept := self.concept:
            others = concept.equivalents.outside(self.lang) if among is None else among
            yield from (Translation(x.headword, x.lang, concept, target=x) for x in others)
        for text in _own_written(self):
            if text.kind in ("gloss", "reversal") or text.get("serves_as") == "gloss":
                split = short_equivalents if text.kind == "definition" else equivalents
                is_foreign = not is_same_language(text.lang, self.lang)
                yield from (
                    Translation(x, text.lang, text, is_foreign) for x in split(text.get("value"))
                )

    @cached_property
    def _written(self) -> list[Text]:
        others = (self.entry, *self.targets("IN_SECTION"), *self.targets("DENOTES"))
        return [*_own_written(self), *(x for holder in others for x in holder._written)]

    def _related_term(self, holder: Node, relation: Node) -> "Sense | None":
        named = next(iter(relation.targets("NAMES")), None)
        other = named or self._view.find(relation.get("to_id"), ("Sense", "Entry", "Concept"))
        target = _term_for(other, self.lang) if other else None
        if target or not isinstance(other, Concept):
            return target
        # The target has no term in this language. A term in one of its languages has the relation.
        target = other.by_language.best
        is_shared = isinstance(holder, Concept) and target and holder.best_term(target.lang)
        return None if is_shared else target


def _own_written(node: Node) -> list[Text]:
    found = cast("list[Text]", node.targets("HAS_TEXT") + node.targets("HAS_FORM"))
    return [x for x in found if x.kind and x.get("serves_as") != "recording" and x.value.strip()]


def _term_for(node: Node, lang: str | None) -> Sense | None:
    if isinstance(node, Concept):
        return node.best_term(lang)
    return node.terms[0] if len(node.terms) == 1 else None


def _with_subsenses(senses: list[Node]) -> Iterator[Sense]:
    for sense in cast("list[Sense]", senses):
        yield sense
        yield from _with_subsenses(sense.targets("HAS_SUBSENSE"))
