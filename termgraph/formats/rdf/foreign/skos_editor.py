"""Adds, changes and removes words in SKOS, where a word is only a label of its concept."""

from functools import partial

from termgraph.formats.common.terms import Term
from termgraph.formats.common.word_editor import Replaced, described, in_language
from termgraph.formats.termbase.editor import TermbaseEditor
from termgraph.tables.graph import Row
from termgraph.tables.row_source import MENTION
from termgraph.text.normalize import compact_key

_MEMBER = "skos:member"


class SkosEditor(TermbaseEditor):
    def set_pos(self, term: Term, pos: str) -> Replaced:
        if pos:
            self.refuse("a part of speech")
        return Replaced([], [])

    def set_subject(self, term: Term, subject: str) -> Replaced:
        """A collection gives its members a subject too."""
        iri = (self.edit.get("Concept", self._concept(term)) or {}).get("source_id")
        mentions = self.edit.where("Trait", MENTION, [iri.lstrip("#")] if iri else [])
        members = [x for x in mentions if x.get("name") == _MEMBER and x.get("target") == iri]
        if subject and members and subject == self.row(term).get("subject"):
            return Replaced([subject], [subject])
        self.edit.delete(trait["id"] for trait in members)
        traits = self._traits_giving(self._levels(term), "subject")
        self.edit.delete(trait["id"] for trait in traits if trait.get("value") != subject)
        super().set_subject(term, subject)
        return Replaced(
            list(filter(None, [self.row(term).get("subject")])), [subject] * bool(subject)
        )

    def set_definition(self, term: Term, text: str, lang: str | None) -> Replaced:
        return self._set_text(term, "definition", text, lang)

    def set_note(self, term: Term, text: str, lang: str | None) -> Replaced:
        return self._set_text(term, "note", text, lang)

    def set_status(self, term: Term, status: str) -> Replaced:
        """A label is always of one kind, so one with no status is an alternative label."""
        mapping = self.edit.mapping
        old = self._without_shared_statuses(term, status)
        old = old or [mapping.statuses.get(compact_key(self.row(term).get("status", "")), "")]
        status = status or "admitted"
        for other in self._terms(self._concept(term), self.language(term)):
            is_displaced = other != term and self.row(other).get("term_status") == "preferred"
            if status == "preferred" and is_displaced:
                kind = "SKOS allows only one preferred label in each language"
                self.warnings.add(kind, f"{self.headword(other)!r} is now an alternative label")
        self.edit.update("Sense", term.id, status=mapping.written["status"][status])
        return Replaced(list(filter(None, old)), [status])

    def set_link(self, term: Term, role: str, target: Term | None) -> Replaced:
        """A file may repeat each link to a whole as `skos:broader`. The two change together."""
        holders = self.holders(term, role)
        wholes = {x.other for x in self.links(holders, role)} if role == "whole" else set()
        repeats = [x for x in self.links(holders, "broader") if x.other in wholes]
        replaced = super().set_link(term, role, target)
        if repeats and wholes != {target and self._concept(target)}:
            for link in repeats:
                self.unlink(link.edge)
            above = (x.other for x in self.links(holders, "broader"))
            if target and self._concept(target) not in above:
                self.link(term, "broader", target)
                if self.states_both_ends("broader", repeats):
                    self.link(target, "narrower", term)
        return replaced

    def relation_type(self, role: str) -> str:
        """A synonym is another label of the same concept, and never a relation."""
        return "" if role == "synonym" else super().relation_type(role)

    def link(self, source: Term, type_: str, target: Term) -> None:
        self.edit.relate(self._concept(source), self._concept(target), type=type_)

    def add_text_of_sense(
        self, term: Term, kind: str, value: str, lang: str | None, type_: str | None
    ) -> None:
        """A plain label can have no text, so a term's text is its concept's."""
        self.new_part(self._concept(term), "Text", kind=kind, value=value, lang=lang, type=type_)

    def _drop_if_empty(self, section: str, concept: str) -> None:
        if not self.edit.where("DENOTES", "to_id", [concept]):
            traits = self.parts([concept], "Trait")
            is_kept_in_books = partial(self.edit.mapping.is_field_of, "bookkeeping")
            self.also_removed += (described(x) for x in traits if not is_kept_in_books(x["name"]))
        super()._drop_if_empty(section, concept)

    def _follow_targets(self, successor: str | None) -> None:
        """`complete_edit` follows the IRIs."""

    def _set_text(self, term: Term, kind: str, text: str, lang: str | None) -> Replaced:
        """Replace the plain texts of one kind. An editorial note or a history note stays."""
        lang = lang or self.language(term)
        parts = self.parts(self._levels(term), "Text")
        texts = [x for x in parts if x.get("kind") == kind and not x.get("type")]
        untagged: list[Row] = [x for x in texts if not x.get("lang")]
        create = partial(self.add_text, self._concept(term), kind, lang=lang)
        return self.replace_values("Text", in_language(texts, lang) or untagged, text, create)
