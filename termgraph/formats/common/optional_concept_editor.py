"""The editor of the formats that have transfers, and in which a word may also have a concept."""

from termgraph.formats.common.terms import Term, in_language_of, terms_named
from termgraph.formats.common.transfer_editor import TransferEditor
from termgraph.formats.common.word_editor import Replaced, described
from termgraph.text.languages import is_same_language


class OptionalConceptEditor(TransferEditor):
    def remove(self, term: Term) -> None:
        concepts = self._concepts(term)
        super().remove(term)
        self._drop_unused(concepts)

    def set_synonym(self, term: Term, other: Term | None) -> Replaced:
        """Synonyms share a concept if they have one, and otherwise a relation."""
        concepts, wanted = self._concepts(term), self._concepts(other) if other else []
        lang, mates = self.language(term), self._mates(term)
        old = [self.headword(x) for x in mates if is_same_language(self.language(x), lang)]
        if concepts != wanted and (wanted or old):
            for concept in concepts:
                self.edit.remove("DENOTES", {"from_id": term.id, "to_id": concept})
            for concept in wanted:
                self.edit.connect("DENOTES", term.id, concept)
            self._drop_unused(concepts)
        linked = self.set_link(term, "synonym", None if wanted else other)
        if wanted and concepts == wanted:
            return Replaced([*old, *linked.old], old)
        return Replaced([*old, *linked.old], [self.headword(other)] if other else [])

    def set_translations(self, term: Term, lang: str, words: list[str], *, keep: bool) -> Replaced:
        mates = () if keep else in_language_of(self.edit, self._mates(term), lang)
        for word in (word for word in map(self.headword, mates) if word not in words):
            kind = "a word of the same concept still counts as a translation"
            self.warnings.add(kind, f"{word!r}; rename or remove it if it is wrong")
        return super().set_translations(term, lang, words, keep=keep)

    def holders(self, term: Term, role: str) -> list[str]:
        """The senses of a concept are one place in a hierarchy."""
        shared = (*self._concepts(term), *(mate.id for mate in self._mates(term)))
        return [term.id, *(shared if role != "synonym" else ())]

    def _concepts(self, term: Term) -> list[str]:
        return self.edit.ends("DENOTES", "from_id", [term.id])

    def _mates(self, term: Term) -> list[Term]:
        terms = (x for concept in self._concepts(term) for x in terms_named(self.edit, concept))
        return [x for x in terms if x.id != term.id]

    def _drop_unused(self, concepts: list[str]) -> None:
        unused = [x for x in concepts if not self.edit.where("DENOTES", "to_id", [x])]
        self.also_removed += map(described, self.parts(unused, "Text"))
        self.delete(unused)
