"""Adds, changes and removes words in OntoLex."""

from functools import partial

from termgraph.errors import EditError
from termgraph.formats.common.optional_concept_editor import OptionalConceptEditor
from termgraph.formats.common.terms import Term, in_language_of, terms_named, terms_spelled
from termgraph.formats.common.word_editor import NewWord, Replaced, in_language, is_worse
from termgraph.formats.rdf.foreign.fields import property_given
from termgraph.formats.rdf.foreign.sense_fields import new_trait
from termgraph.rdf.foreign.layout import CONCEPT, FileLayout, decode, encode, has_variable
from termgraph.rdf.foreign.patterns import LABEL, is_label


class OntolexEditor(OptionalConceptEditor):
    def add(self, new: NewWord) -> Term:
        """Where senses as a rule have concepts, as in a wordnet, a new meaning gets one too."""
        is_a_label = new.synonym_of and self._is_label(new.synonym_of)
        term = self.new_term(new.word, new.lang, layout=encode([LABEL]) if is_a_label else None)
        usual = decode(FileLayout.of(self.edit.lexicon).usual_layouts.get("Sense"))
        if has_variable(usual, CONCEPT) and not new.synonym_of:
            self.edit.connect("DENOTES", term.id, self.edit.create("Concept", {}))
        return term

    def rename(self, term: Term, old: str, new: str) -> Term:
        if self._is_label(term):
            return super().rename(term, old, new)
        self.edit.update("Entry", term.entry, lemma=new, headword=new)
        return term

    def set_pos(self, term: Term, pos: str) -> Replaced:
        if self._is_label(term):
            self.refuse("the part of speech of a concept's label")
        if self._above(term)[term.entry]:
            kind = "in OntoLex, all the senses of an entry have one part of speech"
            self.warnings.add(kind, f"the other senses of {self.headword(term)!r} have changed too")
        return super().set_pos(term, pos)

    def set_text(self, term: Term, kind: str, text: str, lang: str | None) -> Replaced:
        """Replace a sense's texts, or its concept's definition, which its synonyms share."""
        concepts = self._concepts(term) if kind == "definition" or self._is_label(term) else []
        texts = [x for x in self.parts([term.id, *concepts], "Text") if x.get("kind") == kind]
        texts = [x for x in texts if kind == "definition" or not x.get("type")]
        own = lang or self.language(term)
        texts = in_language(texts, own) or [x for x in texts if not (lang or x.get("lang"))]
        holder = concepts[0] if self._is_label(term) else term.id
        create = partial(self.add_text, holder, kind, lang=own)
        define = partial(self._add_definition, term, lang=own)
        return self.replace_values("Text", texts, text, define if kind == "definition" else create)

    def set_subject(self, term: Term, subject: str) -> Replaced:
        shared = [holder for holder, is_shared in self._above(term).items() if is_shared]
        given = (property_given(x, self.edit.mapping) for x in self.parts(shared, "Trait"))
        if any(prop == "subject" and value != subject for prop, value in filter(None, given)):
            kind = "the subject belongs to an entry or a concept that has other senses"
            self.warnings.add(kind, f"those senses have changed with {self.headword(term)!r}")
        return super().set_subject(term, subject)

    def set_status(self, term: Term, status: str) -> Replaced:
        old, mapping = self.row(term).get("term_status"), self.edit.mapping
        if self._is_label(term):
            kinds = {"preferred": "prefLabel", "deprecated": "hiddenLabel"}
            self.edit.update("Sense", term.id, status=kinds.get(status, "altLabel"))
        elif old != status:
            self._remove_statuses(term, status)
            if status:
                trait = new_trait(mapping, "status", mapping.written["status"][status])
                self.new_part(term.id, "Trait", **trait)
        return Replaced([old] if old else [], [status] if status else [])

    def holders(self, term: Term, role: str) -> list[str]:
        return [*super().holders(term, role), term.entry]

    def link(self, source: Term, type_: str, target: Term) -> None:
        """Link as the file does: by its own name for the relation, and concepts or else senses."""
        concepts = (*self._concepts(source), *self._concepts(target))
        role = self.conventions.role_of(type_)
        for start, used in self.edit.base.sample("RELATES", "from_id", "type"):
            if self.conventions.own_role_of(used) == role:
                if self.edit.base.get("Sense", start):
                    return super().link(source, used, target)
                if len(concepts) == 2 and self.edit.base.get("Concept", start):
                    return self.edit.relate(*concepts, type=used)
        if len(concepts) == 2 and role in ("broader", "narrower"):
            return self.edit.relate(*concepts, type=role)
        return super().link(source, type_, target)

    def target_of_transfer(self, source: Term, word: str, lang: str) -> Term:
        found = terms_named(self.edit, word) or in_language_of(
            self.edit, terms_spelled(self.edit, word), lang
        )
        if len(found) > 1:
            ids = ", ".join(term.id for term in found)
            raise EditError(f"{word!r} has several senses in {lang}; give one of these ids: {ids}")
        return self.with_sense(found[0]) if found else self.new_term(word, lang)

    def _above(self, term: Term) -> dict[str, bool]:
        """A sense's entry and its concept, each with whether other senses share it."""
        senses = self.edit.where("HAS_SENSE", "from_id", [term.entry])
        concepts = dict.fromkeys(self._concepts(term), bool(self._mates(term)))
        return {term.entry: len(senses) > 1, **concepts}

    def _remove_statuses(self, term: Term, new: str) -> None:
        """A status of the entry or of the concept goes only if no other sense has it from there."""
        status_of = self.conventions.status_of
        for holder, is_shared in ({term.id: False} | self._above(term)).items():
            for mark, given in ((x, status_of(x)) for x in self.parts([holder], "Trait")):
                if given and not is_shared:
                    self.edit.delete([mark["id"]])
                elif given and (not new or is_worse(given, new)):
                    raise EditError(
                        f"{self.headword(term)!r} is {given} together with other senses, because "
                        f"of the field {mark['name']} above them; change that field with Cypher"
                    )

    def _add_definition(self, term: Term, text: str, lang: str | None) -> None:
        """Write it as the file's other definitions are written."""
        owner, type_, layout = FileLayout.of(self.edit.lexicon).usual_definition or (None,) * 3
        concepts = self._concepts(term) if owner == "Concept" or self._is_label(term) else []
        row = {"kind": "definition", "value": text, "lang": lang, "type": type_, "layout": layout}
        self.new_part(concepts[0] if concepts else term.id, "Text", **row)

    def _is_label(self, term: Term) -> bool:
        return bool(term.sense) and is_label(decode(self.row(term).get("layout")))
