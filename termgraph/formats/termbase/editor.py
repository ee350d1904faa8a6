"""Edits the terms of a termbase, where a synonym or a translation is another term."""

from functools import partial
from itertools import count

from termgraph.derive.status_marks import is_status_field
from termgraph.errors import EditError
from termgraph.formats.common.terms import Term, in_language_of, terms_named, terms_spelled
from termgraph.formats.common.word_editor import (
    Link,
    NewWord,
    Replaced,
    WordEditor,
    described,
    in_language,
    is_worse,
)
from termgraph.formats.termbase.removed_concepts import merge
from termgraph.formats.termbase.targets import follow_targets
from termgraph.schema.mapping import INVERSE, rank
from termgraph.tables.graph import Row
from termgraph.tables.row_source import NAME
from termgraph.text.languages import is_same_language
from termgraph.text.normalize import casefold_key, compact_key, normalize_space

_MOST_DIGITS = 18


class TermbaseEditor(WordEditor):
    """A field is a trait or a text of a term, of its language section, or of its concept."""

    def add(self, new: NewWord) -> Term:
        if not new.synonym_of:
            return self._add_term(self._new_concept(), new.word, new.lang)
        concept = self._concept(new.synonym_of)
        if new.word in map(self._word, self._terms(concept, new.lang)):
            synonym = self.headword(new.synonym_of)
            raise EditError(f"{new.word!r} is already a term of the same concept as {synonym!r}")
        return self._add_term(concept, new.word, new.lang)

    def remove(self, term: Term) -> None:
        section, concept = self._section(term), self._concept(term)
        self._follow_name(term, None)
        super().remove(term)
        self._drop_if_empty(section, concept)
        self._follow_targets(None)

    def rename(self, term: Term, old: str, new: str) -> Term:
        self._follow_name(term, new)
        return super().rename(term, old, new)

    def set_pos(self, term: Term, pos: str) -> Replaced:
        value = pos and self.conventions.part_of_speech(pos)
        return self._set_trait([term.id], term.id, "pos", value)

    def set_subject(self, term: Term, subject: str) -> Replaced:
        return self._set_trait(self._levels(term), self._concept(term), "subject", subject)

    def set_subjects(self, term: Term, subjects: list[str]) -> None:
        traits, name = self._traits_giving(self._levels(term), "subject"), self._name_for("subject")
        self.keep_subjects(traits, subjects, partial(self.add_trait, self._concept(term), name))

    def set_definition(self, term: Term, text: str, lang: str | None) -> Replaced:
        """A definition is shared by the terms of a language, unless the file has it elsewhere."""
        lang = lang or self.language(term)
        texts = [x for x in self.parts(self._levels(term), "Text") if x.get("kind") == "definition"]
        texts = [x for x in texts if is_same_language(x.get("lang") or lang, lang)]
        own = None if is_same_language(lang, self.language(term)) else lang

        def create(value: str) -> None:
            self.add_text(self._definition_holder(term), "definition", value, own)

        replaced = self.replace_values("Text", texts, text, create)
        kept = self.parts((x["id"] for x in texts if x.get("value") != text), "Trait")
        for source in (x for x in kept if "source" in casefold_key(x.get("name", ""))):
            self.warnings.add("the old definition's source is kept", repr(source.get("value")))
        return replaced

    def set_status(self, term: Term, status: str) -> Replaced:
        marks = [x for x in self.parts([term.id], "Trait") if self.conventions.status_of(x)]
        old = [self.conventions.status_of(mark) or "" for mark in marks]
        old += self._without_shared_statuses(term, status)
        if [status] != old or not marks:
            name, value = self._status_mark(status, marks)
            fields = [x for x in self.parts([term.id], "Trait") if x.get("name") == name]
            old += (x["value"] for x in fields if x not in marks and x.get("value"))
            others = [mark for mark in marks if mark not in fields]
            self.also_removed += map(described, others)
            self.edit.delete(mark["id"] for mark in others)
            self.replace_values("Trait", fields, value, partial(self.add_trait, term.id, name))
        return Replaced(list(dict.fromkeys(old)), [status] if status else [])

    def set_translations(self, term: Term, lang: str, words: list[str], *, keep: bool) -> Replaced:
        concept = self._concept(term)
        terms = self._terms(concept, lang)
        if term in terms:
            raise EditError(f"{self.headword(term)!r} is itself in {lang}; use --synonym-of")
        old = [word for word in map(self._word, terms) if word]
        # An empty term is the place that a translation tool has left for this one.
        empty = [x for x in terms if not self._word(x)]
        for word in (word for word in words if word not in old):
            if in_language_of(self.edit, terms_spelled(self.edit, word), lang):
                kind = f"another concept has the term {word!r} too, so it now has a homonym"
                self.warnings.add(kind, "if the two mean the same, undo this and use --synonym-of")
            if empty:
                terms.remove(empty[0])
                super().rename(empty.pop(0), "", word)
            else:
                self._add_term(concept, word, lang)
        for other in () if keep else terms:
            if self._word(other) not in words:
                parts = (x for label in ("Text", "Trait") for x in self.parts([other.id], label))
                self.also_removed += (f"{described(x)} of {self._word(other)!r}" for x in parts)
                self.remove(other)
        return Replaced(old, list(dict.fromkeys([*(old if keep else ()), *words])), lang)

    def set_synonym(self, term: Term, other: Term | None) -> Replaced:
        """Move a term to another concept, or to a new one. An emptied concept is merged."""
        section, concept = self._section(term), self._concept(term)
        lang = self.language(term)
        old = [self._word(x) for x in self._terms(concept, lang) if x.id != term.id]
        linked = self.set_link(term, "synonym", None).old
        if (concept == self._concept(other)) if other else not old:
            return Replaced([*old, *linked], old)
        target = self._concept(other) if other else self._new_concept()
        for edge_type, place in (("DENOTES", concept), ("IN_SECTION", section)):
            self.edit.remove(edge_type, {"from_id": term.id, "to_id": place})
        self._place(term.id, target, lang)
        self.edit.update("Sense", term.id, position=self.edit.next_position())
        for source, owner, joining in (
            (section, self._section(term), "IN_SECTION"),
            (concept, target, "DENOTES"),
        ):
            if not self.edit.where(joining, "to_id", [source]):
                merge(self, source, owner, term)
        self._drop_if_empty(section, concept)
        self._follow_targets((self.edit.get("Concept", target) or {}).get("source_id"))
        return Replaced([*old, *linked], [self.headword(other)] if other else [])

    def holders(self, term: Term, role: str) -> list[str]:
        concept = self._concept(term)
        return (
            [term.id]
            if role == "synonym"
            else [concept, *self.edit.ends("DENOTES", "to_id", [concept])]
        )

    def link(self, source: Term, type_: str, target: Term) -> None:
        a, b = self._concept(source), self._concept(target)
        self.edit.relate(a, b, type=type_, value=self.headword(target))

    def links(self, holders: list[str], role: str) -> list[Link]:
        """A relation that gives only a term, and no target, is a trait."""
        found = super().links(holders, role)
        for trait in self.parts(holders, "Trait"):
            if self.conventions.role_of(trait.get("name")) == role and not trait.get("target"):
                named = self.edit.find(self.edit.ends("NAMES", "from_id", [trait["id"]]))
                found.append(Link(trait, next(iter(named), trait["id"]), True))
        for trait in self._traits_naming(holders):
            if self.conventions.role_of(trait.get("name")) == INVERSE[role]:
                [owner] = self.edit.ends("HAS_TRAIT", "to_id", [trait["id"]])
                found.append(Link(trait, owner, False))
        return found

    def unlink(self, edge: Row) -> None:
        if "to_id" in edge:
            super().unlink(edge)
        else:
            self.edit.delete([edge["id"]])

    def name_of(self, id_: str, near: Term) -> str:
        trait = self.edit.get("Trait", id_)
        return normalize_space(trait.get("value", "")) if trait else super().name_of(id_, near)

    def refuse_unless_unique(self, target: Term) -> None:
        """Refuse a link that would name its target by a term which several concepts have."""
        word, lang = self._word(target), self.language(target)
        namesakes = in_language_of(self.edit, terms_spelled(self.edit, word), lang)
        if len({self._concept(x) for x in namesakes}) > 1:
            self.refuse(f"a link to {word!r}, which several concepts have as a term")

    def _new_concept(self) -> str:
        return self.edit.create("Concept", {})

    def _new_section(self, concept: str, lang: str | None) -> str:
        return self.new_part(concept, "Section", lang=lang)

    def _layout_of_term(self, concept: str, lang: str) -> str | None:
        """The layout that a new term of a concept starts with, if the format has a choice."""
        return None

    def _definition_holder(self, term: Term) -> str:
        return self._section(term)

    def _name_for(self, prop: str) -> str:
        """The name of a new trait that gives a property, such as `pos`."""
        return self.edit.mapping.written["fields"][prop]

    def _next_number(self) -> int:
        """A number that no concept has as its id, for a format that numbers its concepts."""
        ids = (id_ for (id_,) in self.edit.sample("Concept", "source_id") if id_)
        numbers = (int(id_) for id_ in ids if id_.isdecimal() and len(id_) < _MOST_DIGITS)
        start = max(max(numbers, default=0), self.edit.next_serial("Concept")) + 1
        return next(x for x in count(start) if not self.edit.where("Concept", NAME, [str(x)]))

    def _concept(self, term: Term) -> str:
        return self.edit.ends("DENOTES", "from_id", [term.id])[0]

    def _section(self, term: Term) -> str:
        return self.edit.ends("IN_SECTION", "from_id", [term.id])[0]

    def _levels(self, term: Term) -> list[str]:
        return [term.id, self._section(term), self._concept(term)]

    def _word(self, term: Term) -> str:
        return normalize_space(self.headword(term))

    def _terms(self, concept: str, lang: str | None) -> list[Term]:
        sections = (x["id"] for x in in_language(self.parts([concept], "Section"), lang))
        senses = self.edit.ends("IN_SECTION", "to_id", sections)
        return [term for sense in senses for term in terms_named(self.edit, sense)]

    def _add_term(self, concept: str, word: str, lang: str) -> Term:
        sections = in_language(self.parts([concept], "Section"), lang)
        lang = sections[0].get("lang", lang) if sections else lang
        term = self.new_term(word, lang, layout=self._layout_of_term(concept, lang))
        self._place(term.id, concept, self.entry(term).get("lang"))
        return term

    def _place(self, sense: str, concept: str, lang: str | None) -> None:
        alike = (x["id"] for x in self.parts([concept], "Section") if x.get("lang") == lang)
        self.edit.connect("DENOTES", sense, concept)
        section = next(alike, None) or self._new_section(concept, lang)
        self.edit.connect("IN_SECTION", sense, section)

    def _drop_if_empty(self, section: str, concept: str) -> None:
        """A termbase has no section and no concept without a term."""
        for id_, joining in ((section, "IN_SECTION"), (concept, "DENOTES")):
            if not any(self.edit.each(joining, "to_id", id_)):
                self.also_removed += map(described, self.parts([id_], "Text"))
                self.delete([id_, *(trait["id"] for trait in self._traits_naming([id_]))])

    def _follow_targets(self, successor: str | None) -> None:
        cut = follow_targets(self.edit, successor)
        self.also_removed += (f"the link to it in {described(row)}" for row in cut)

    def _traits_naming(self, ids: list[str]) -> list[Row]:
        return self.edit.where("Trait", "id", self.edit.ends("NAMES", "to_id", ids))

    def _follow_name(self, term: Term, new: str | None) -> None:
        """Links show their target by one of its terms, and some have nothing else to find it by."""
        ids, old = [term.id, self._concept(term)], casefold_key(self.headword(term))
        links = [("RELATES", edge) for edge in self.edit.where("RELATES", "to_id", ids)]
        links += (("Trait", trait) for trait in self._traits_naming(ids))
        links = [(name, row) for name, row in links if casefold_key(row.get("value", "")) == old]
        if new is not None:
            for name, row in links:
                self._point_link(name, row, new, None)
            return
        cut = {trait["id"] for trait in self._traits_naming([term.id])}
        self.edit.delete(cut)
        if links and (heir := self._heir(term)):
            for name, row in (link for link in links if link[1]["id"] not in cut):
                self._point_link(name, row, self.headword(heir), heir)

    def _heir(self, term: Term) -> Term | None:
        """The term that stands for a concept once this one has gone."""
        terms, lang = terms_named(self.edit, self._concept(term)), self.language(term)
        return min(
            (x for x in terms if x.id != term.id and self._word(x)),
            key=lambda x: (self.language(x) != lang, rank(self.row(x).get("term_status"))),
            default=None,
        )

    def _point_link(self, table: str, link: Row, word: str, heir: Term | None) -> None:
        """Make a link show another word: its term's new one, or that of the term `heir`."""
        self.edit.update(table, link["id"], value=word)

    def _set_trait(self, owners: list[str], owner: str, prop: str, value: str) -> Replaced:
        create = partial(self.add_trait, owner, self._name_for(prop))
        return self.replace_values("Trait", self._traits_giving(owners, prop), value, create)

    def _traits_giving(self, owners: list[str], prop: str) -> list[Row]:
        properties, traits = self.edit.mapping.properties, self.parts(owners, "Trait")
        return [x for x in traits if properties.get(casefold_key(x.get("name", ""))) == prop]

    def _status_mark(self, status: str, own: list[Row]) -> tuple[str, str]:
        """The field and the value by which the file would give a status: the term's own, if any."""
        mapping = self.edit.mapping
        marks = [
            (name, value.strip())
            for name, value in self.conventions.usual("Trait", "name", "value")
            if is_status_field(name, mapping) and name != "normativeAuthorization"
        ]
        names = [name for name, _ in marks]
        names = [x["name"] for x in own if x.get("name") in names] or names
        name = names[0] if names else self._name_for("status")
        values = [value for other, value in marks if other == name]
        alike = [x for x in values if compact_key(x).startswith(status)]
        if casefold_key(name) not in mapping.properties:
            # A vendor's own field has only the values that the vendor has listed.
            alike += (
                x
                for x in values
                if self.conventions.status_of({"name": name, "value": x}) == status
            )
        if not status or alike:
            return name, status and alike[0]
        is_plain = values and not any(value.endswith("-admn-sts") for value in values)
        return name, status if is_plain else mapping.written["status"][status]

    def _without_shared_statuses(self, term: Term, status: str) -> list[str]:
        """Remove the statuses of a term's section and concept that would overrule its own."""
        removed = []
        for owner, joining in (
            (self._section(term), "IN_SECTION"),
            (self._concept(term), "DENOTES"),
        ):
            for mark in (*self.parts([owner], "Trait"), *self.parts([owner], "Extra")):
                given = self.conventions.status_of(mark)
                terms = self.edit.ends(joining, "to_id", [owner]) if given else []
                if given and self.edit.mapping.is_field_of(
                    "on-translations", f"{mark['name']}={mark['value']}"
                ):
                    first = self.parts([self._concept(term)], "Section")[0]["id"]
                    terms = sorted({*terms} - {*self.edit.ends("IN_SECTION", "to_id", [first])})
                if given and term.id in terms and (not status or is_worse(given, status)):
                    if len(terms) > 1:
                        raise EditError(
                            f"{self.headword(term)!r} is {given} together with other terms, "
                            f"because of the field {mark['name']} above them; change that field "
                            "with Cypher"
                        )
                    self.edit.delete([mark["id"]])
                    removed.append(given)
        return removed
