"""Adds, changes and removes words in OntoLex."""

from functools import partial

from termgraph.errors import EditError
from termgraph.formats.common.terms import Term, in_language_of, terms_named, terms_spelled
from termgraph.formats.common.transfer_editor import TransferEditor
from termgraph.formats.common.word_editor import NewWord, Replaced, described, in_language
from termgraph.formats.rdf.foreign.sense_fields import new_trait
from termgraph.rdf.foreign.layout import decode, encode
from termgraph.rdf.foreign.patterns import LABEL, is_label
from termgraph.text.languages import is_same_language


class OntolexEditor(TransferEditor):
    def add(self, new: NewWord) -> Term:
        is_a_label = new.synonym_of and self._is_label(new.synonym_of)
        return self.new_term(new.word, new.lang, layout=encode([LABEL]) if is_a_label else None)

    def remove(self, term: Term) -> None:
        concepts = self._concepts(term)
        super().remove(term)
        self._drop_unused(concepts)

    def rename(self, term: Term, old: str, new: str) -> Term:
        if self._is_label(term):
            return super().rename(term, old, new)
        self.edit.update("Entry", term.entry, lemma=new, headword=new)
        return term

    def set_pos(self, term: Term, pos: str) -> Replaced:
        if self._is_label(term):
            self.refuse("the part of speech of a concept's label")
        if len(self.edit.where("HAS_SENSE", "from_id", [term.entry])) > 1:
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
        return self.replace_values(
            "Text", texts, text, partial(self.add_text, holder, kind, lang=own)
        )

    def set_status(self, term: Term, status: str) -> Replaced:
        old, mapping = self.row(term).get("term_status"), self.edit.mapping
        if self._is_label(term):
            kinds = {"preferred": "prefLabel", "deprecated": "hiddenLabel"}
            self.edit.update("Sense", term.id, status=kinds.get(status, "altLabel"))
        elif old != status:
            is_only_sense = len(self.edit.where("HAS_SENSE", "from_id", [term.entry])) == 1
            traits = self.parts([term.id, *[term.entry] * is_only_sense], "Trait")
            self.edit.delete(x["id"] for x in traits if self.conventions.status_of(x))
            if status:
                trait = new_trait(mapping, "status", mapping.written["status"][status])
                self.new_part(term.id, "Trait", **trait)
        return Replaced([old] if old else [], [status] if status else [])

    def set_synonym(self, term: Term, other: Term | None) -> Replaced:
        """Synonyms share a concept if they have one, and otherwise `lexinfo:synonym`."""
        concepts, wanted = self._concepts(term), self._concepts(other) if other else []
        lang = self.language(term)
        old = [
            self.headword(x) for x in self._mates(term) if is_same_language(self.language(x), lang)
        ]
        if concepts != wanted and (wanted or old):
            for concept in concepts:
                self.edit.remove("DENOTES", {"from_id": term.id, "to_id": concept})
            for concept in wanted:
                self.edit.connect("DENOTES", term.id, concept)
            self._drop_unused(concepts)
        linked = self.set_link(term, "synonym", None if wanted else other)
        new = old if wanted and concepts == wanted else [self.headword(other)] if other else []
        return Replaced([*old, *linked.old], new)

    def holders(self, term: Term, role: str) -> list[str]:
        """The senses of a concept are one place in a hierarchy."""
        shared = [*self._concepts(term), *(x.id for x in self._mates(term))]
        return [term.id, term.entry, *(shared if role != "synonym" else ())]

    def link(self, source: Term, type_: str, target: Term) -> None:
        """Link as the file does: by its own name for the relation, and concepts or else senses."""
        role_of, concepts = (
            self.conventions.role_of,
            (*self._concepts(source), *self._concepts(target)),
        )
        role = role_of(type_)
        for start, used in self.edit.base.sample("RELATES", "from_id", "type"):
            if role_of(used) == role and not self.edit.mapping.kind_of_match(used):
                if self.edit.base.get("Sense", start):
                    return super().link(source, used, target)
                if len(concepts) == 2 and self.edit.base.get("Concept", start):
                    return self.edit.relate(*concepts, type=used)
        if len(concepts) == 2 and role in ("broader", "narrower"):
            return self.edit.relate(*concepts, type=role)
        return super().link(source, type_, target)

    def set_translations(self, term: Term, lang: str, words: list[str], *, keep: bool) -> Replaced:
        mates = () if keep else in_language_of(self.edit, self._mates(term), lang)
        for word in (word for word in map(self.headword, mates) if word not in words):
            kind = "a word of the same concept is still a translation"
            self.warnings.add(kind, f"{word!r}; rename or remove it if it is wrong")
        return super().set_translations(term, lang, words, keep=keep)

    def target_of_transfer(self, source: Term, word: str, lang: str) -> Term:
        found = terms_named(self.edit, word) or in_language_of(
            self.edit, terms_spelled(self.edit, word), lang
        )
        if len(found) > 1:
            ids = ", ".join(term.id for term in found)
            raise EditError(f"{word!r} has several senses in {lang}; give one of these ids: {ids}")
        return self.with_sense(found[0]) if found else self.new_term(word, lang)

    def _is_label(self, term: Term) -> bool:
        return bool(term.sense) and is_label(decode(self.row(term).get("layout")))

    def _concepts(self, term: Term) -> list[str]:
        return self.edit.ends("DENOTES", "from_id", [term.id])

    def _mates(self, term: Term) -> list[Term]:
        return [
            x for y in self._concepts(term) for x in terms_named(self.edit, y) if x.id != term.id
        ]

    def _drop_unused(self, concepts: list[str]) -> None:
        unused = [x for x in concepts if not self.edit.where("DENOTES", "to_id", [x])]
        self.also_removed += map(described, self.parts(unused, "Text"))
        self.delete(unused)
