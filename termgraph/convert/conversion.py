"""What a format's `adapt` works with: the source's view, the new lexicon, and a record of use.

Each method that gives a value of the source marks it as used. The loss report is all that is left
unmarked, so an `adapt` cannot forget to report a loss.
"""

from collections.abc import Iterator
from functools import cache, cached_property
from typing import Any

from termgraph.convert.new_lexicon import NewLexicon
from termgraph.derive.parts_of_speech import parts_of_speech
from termgraph.model.by_language import TermsByLanguage
from termgraph.model.nodes import Category, Concept, Node, Relation, Sense, Text, Translation
from termgraph.model.view import LexiconView
from termgraph.rdf import vocabulary
from termgraph.runtime.notices import Notices
from termgraph.tables.graph import Graph
from termgraph.text.languages import is_same_language
from termgraph.text.normalize import casefold_key, normalize_space, split_names
from termgraph.text.wording import with_article

# These describe the source's file, and not its content.
_OF_THE_FILE = ("version", "standalone", "dialect", "style", "producer", "producer_version")


class Conversion:
    def __init__(
        self, source: Graph, empty: Graph, base_iri: str, *, is_for_export: bool = True
    ) -> None:
        self.source, self.target = LexiconView(source), NewLexicon(empty)
        self.mapping, self.base_iri = empty.mapping, base_iri
        self.is_for_export = is_for_export
        """If not, it only finds out what the format can hold, and may use its extensions."""
        self.used: dict[Node, set[str]] = {}
        """The nodes that have carried over, each with its properties that have."""
        self.used_edges: set[tuple[str, str, str]] = set()
        self.losses = Notices()
        self.equivalents = cache(_equivalents)
        """Gives the terms of a concept that may be written as translations."""
        self._current_terms = cache(_current_terms)
        self.mark_used(self.source.lexicon, *_OF_THE_FILE)

    def mark_used(self, node: Node, *names: str) -> Any:
        """Mark a node, its owners and these properties as used. Returns the first one's value."""
        if node not in self.used:
            self.used[node] = set()
            if node.owner:
                self.mark_used(node.owner)
        self.used[node].update(names)
        return node.get(names[0]) if names else None

    def note_lost(self, kind: str, example: str, count: int = 1) -> None:
        """Report a loss that is no node and no property."""
        self.losses.add(f"not carried over: {kind}", example, count=count)

    def headword(self, term: Sense) -> str:
        """Use a term and its headword. A lemma that differs, such as a bare root, is lost."""
        self.mark_used(term)
        self.mark_used(term.entry, "lang", *(["lemma"] * (term.entry.lemma == term.headword)))
        for form in term.entry.forms("citation", "lexical-unit"):
            if form.get("serves_as") == "headword":
                self.text(form)
        return term.headword

    def text(self, text: Text) -> str:
        """Use a text or a form, for a place that has its kind and its language."""
        self.mark_used(text, "value", "kind", "lang")
        if self.source.graph.mapping.kind_of_text(text.type):
            self.mark_used(text, "type")
        return text.value

    def text_in(self, text: Text, lang: str | None) -> str:
        """Use a text or a form, for a place that is always in the language `lang`."""
        if text.lang and not is_same_language(text.lang, lang):
            self.note_lost(
                f"the language of {with_article(text.kind or 'text')}",
                f"{text.lang!r} of {text.value[:60]!r}",
            )
        return self.text(text)

    def value(self, term: Sense, name: str, *, is_open: bool) -> str | None:
        """Use a term's `pos`, `gender` or `number`, and return the target's word for it.

        If the target has no word for the value, a format that `is_open` gets the source's word.
        """
        own, is_pos = normalize_space(term.get(name) or ""), name == "pos"
        meaning = term.part_of_speech if is_pos else vocabulary.lexinfo_name(name, own)
        standard = self.mapping.written.get(name, {}).get(meaning or own)
        value = standard or (own if is_open else None)
        if value and not (standard and is_pos and own in self._more_specific_parts):
            self.mark_used(term, name)
            if is_pos:
                plain = self.source.graph.mapping.written.get("pos", {}).get(meaning or "")
                self.mark_shared_pos(term, plain or own)
        return value or None

    def mark_shared_pos(self, term: Sense, pos: str) -> None:
        """Use the `pos` of a wordnet's entry and synset, unless it says more: `s`, and not `a`."""
        for holder in (x for x in (term.entry, term.concept) if x and x.get("pos") == pos):
            self.mark_used(holder, "pos")

    def status(self, term: Sense) -> str | None:
        """Use a term's status, if the target has a word for it."""
        if status := self.mapping.written.get("status", {}).get(term.term_status or ""):
            self.mark_used(term, "status")
        return status

    def category(self, category: Category) -> str:
        """Use a category, and return its name."""
        self.mark_used(category, "name", "scheme")
        return category.name

    def membership(self, member: Node, category: Category) -> str:
        """Use the fact that a word or a category is in a category, and return that one's name."""
        edge_type = "SUBCATEGORY_OF" if member.label == "Category" else "IN_CATEGORY"
        self.used_edges.add((edge_type, member.id, category.id))
        used = (split_names(x.get("name")) for x in self.used_targets(edge_type, member))
        subjects = set(map(casefold_key, split_names(member.get("subject") or "")))
        if subjects <= {casefold_key(name) for names in used for name in names}:
            self.mark_used(member, "subject")
        if category.owner:
            self.mark_used(category.owner, "name")
        return self.category(category)

    def subjects(self, term: Sense) -> Iterator[str]:
        """Yield a term's subjects. Only those that are asked for are used."""
        return (self.membership(*pair) for pair in term.subjects)

    def used_targets(self, edge_type: str, node: Node) -> list[Node]:
        return [x for x in node.targets(edge_type) if (edge_type, node.id, x.id) in self.used_edges]

    def synonyms(self, term: Sense, *, with_deprecated: bool = True) -> list[Sense]:
        """Use a term's concept as a set of synonyms, and return the other terms in its language."""
        if not (concept := term.concept):
            return []
        if len(concept.by_language.within(term.lang)) > 1 or len(concept.terms) == 1:
            self.mark_used(concept)
        terms = concept.by_language if with_deprecated else self._current_terms(concept)
        return [x for x in terms.within(term.lang) if x is not term]

    def relation_type(self, relation: Relation, *, is_open: bool) -> str:
        """Use a relation, and return the target's name for it. At worst that is `related`."""
        own, names = relation.type, self.mapping.written.get("relations", {})
        vague = self.source.graph.mapping.written.get("relations", {}).get("related")
        if relation.role != "related" or own == vague:
            exact = names.get(relation.role)
        else:
            role = self.mapping.relations.get(casefold_key(own), "related" if is_open else "")
            exact = own if role == "related" else None
        self.mark_used(relation.node, "value", *(["type", "name"] if exact else []))
        return exact or names.get("related", "related")

    def translations(self, term: Sense, *, by_concept: bool = True) -> list[Translation]:
        """Return the translations that may be written. No format could flag a deprecated one."""
        concept = term.concept if by_concept else None
        return _writable(term, self.equivalents(concept).outside(term.lang) if concept else [])

    def translations_into(self, term: Sense, lang: str | None) -> list[Translation]:
        """Return those of `translations` that are in one language."""
        concept = None if is_same_language(term.lang, lang) else term.concept
        found = _writable(term, self.equivalents(concept).within(lang) if concept else [])
        return [x for x in found if is_same_language(x.lang, lang)]

    def translation(self, translation: Translation) -> str:
        """Use a translation, and return its word. A definition that gives one stays unused."""
        node, kind = translation.node, translation.node.get("kind")
        if kind != "definition":
            self.mark_used(node, *(["equivalence"] * translation.is_exact))
            if node.label == "Text":
                self.mark_used(node, "value", "lang", *(["kind"] * (kind == "gloss")))
        return translation.word

    @cached_property
    def _more_specific_parts(self) -> set[str]:
        """The values of `pos` whose standard name is only that of a more general one."""
        known = parts_of_speech(self.source.graph, self.source.graph.mapping)
        return {normalize_space(pos) for pos, meaning in known.items() if not meaning.is_exact}


def _current_terms(concept: Node) -> TermsByLanguage:
    return TermsByLanguage(x for x in concept.terms if x.term_status != "deprecated")


def _equivalents(concept: Concept) -> TermsByLanguage:
    terms = concept.equivalents.terms
    return TermsByLanguage(x for x in terms if x.lang and x.term_status != "deprecated")


def _writable(term: Sense, among: list[Sense]) -> list[Translation]:
    found = (x for x in term.translations(among) if x.lang)
    return [x for x in found if not (x.target and x.target.term_status == "deprecated")]
