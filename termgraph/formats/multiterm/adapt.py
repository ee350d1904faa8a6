"""Makes a MultiTerm termbase of a lexicon in another format."""

import re
from itertools import count

from termgraph.convert.conversion import Conversion
from termgraph.convert.kept_ids import KeptIds
from termgraph.formats.multiterm.languages import section_properties
from termgraph.formats.multiterm.links import link_to, web_link
from termgraph.formats.termbase.adapter import TermbaseAdapter, valid_tag
from termgraph.formats.termbase.link_names import LinkNames
from termgraph.formats.termbase.new_concepts import NewConcept
from termgraph.formats.termbase.transactions import Transaction, day_and_time
from termgraph.model.nodes import Node, Relation, Sense, Text
from termgraph.schema.mapping import BETWEEN_TERMS
from termgraph.tables.spelling import is_implied
from termgraph.text.languages import is_same_language

EMPTY_DOCUMENT = "<mtf>\n</mtf>"
_NUMBER = re.compile(r"[1-9][0-9]{0,8}")


def adapt(conversion: Conversion) -> None:
    _Adapter(conversion).add_concepts()


class _Adapter(TermbaseAdapter):
    def __init__(self, conversion: Conversion) -> None:
        super().__init__(conversion)
        self._ids = KeptIds(conversion, _NUMBER.fullmatch)
        self._names = LinkNames(self.concepts)
        self._originals = {concept.original for concept in self.concepts}
        # The concept and the language of each term and section.
        self._places = {x.id: (y.id, valid_tag(x.lang)) for x, y in self.concept_of.items()}
        own = (x.source_id or "" for x in conversion.source.concepts)
        self._numbers = count(max(map(int, filter(_NUMBER.fullmatch, own)), default=0) + 1)

    def concept_id(self, concept: NewConcept) -> str:
        return (concept.original and self._ids.own(concept.original)) or str(next(self._numbers))

    def section_properties(self, tag: str) -> dict[str, str | None]:
        return section_properties(tag)

    def add_text(self, owner: str, text: Text, implied: str | None) -> str | None:
        """A field is in the language of its section, and one of a concept is in none."""
        concept, lang = self._places.get(owner, (owner, None))
        if text.kind == "definition" and text.lang and not is_same_language(text.lang, lang):
            owner, lang = concept, None
        is_unsaid = lang is None and is_implied(text.row, "lang") and text.owner in self._originals
        value = self.conversion.text_in(text, text.lang if is_unsaid else lang)
        return self.target.add("Text", owner, kind=text.kind, value=value)

    def section(self, concept: NewConcept, tag: str) -> str:
        self._places[id_ := super().section(concept, tag)] = concept.id, tag
        return id_

    def add_relation(self, term: Sense, relation: Relation) -> None:
        type_, other = self.conversion.relation_type(relation, is_open=False), relation.target
        source, target = self.concept_of[term], self.concept_of[other]
        is_of_terms = relation.role in BETWEEN_TERMS and relation.node.owner is not term.concept
        if is_of_terms:
            named = other if source is target or self._names.is_unique(other) else None
        elif source is not target and self.is_new_relation(source, type_, target):
            named = self._names.of_concept(target, other)
        else:
            return
        if not named:
            example = f"{term.headword!r} to {other.headword!r}"
            self.conversion.note_lost("link to a term that several concepts have", example)
            return
        index = section_properties(valid_tag(named.lang))["name"] or ""
        link = {"value": named.headword, "markup": link_to(index, named.headword)}
        self.target.add("Trait", term.id if is_of_terms else source.id, name=type_, **link)

    def add_transaction(self, owner: str, transaction: Transaction) -> None:
        """In an export each transaction has a date, so one without is left to the loss report."""
        type_, who, date = transaction
        if not (date and (found := day_and_time(date))):
            return
        self.conversion.mark_used(date, "value", "name")
        name = self.conversion.mark_used(who, "value", "name") if who else ""
        group = self.target.add("Trait", owner, name=type_, value=name)
        self.target.add("Trait", group, name="date", value=f"{found[0]}T{found[1] or '00:00:00'}")

    def add_field(self, owner: str, level: str, field: Node) -> str | None:
        name, address = field.get("name") or "", field.get("target") or ""
        if name == "xGraphic" and address:
            self.conversion.mark_used(field, "name", "target")
            return self.target.add("Media", owner, kind="illustration", href=address)
        if name == "date" or not name:
            return None
        value = self.conversion.mark_used(field, "value", "name") or address
        if "/" in address:
            self.conversion.mark_used(field, "target")
        markup = web_link(address, value) if "/" in address else None
        return self.target.add("Trait", owner, name=name, value=value, markup=markup)
