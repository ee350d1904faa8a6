"""Edits the words of a wordnet, where a synonym is another sense of the same synset."""

from functools import partial

from termgraph.errors import EditError
from termgraph.formats.common.terms import Term, in_language_of, terms_named, terms_spelled
from termgraph.formats.common.word_editor import (
    Link,
    NewWord,
    Replaced,
    WordEditor,
    described,
)
from termgraph.formats.termbase.removed_concepts import merge
from termgraph.formats.wn_lmf.header import UNKNOWN_POS
from termgraph.formats.wn_lmf.wordnets import state_languages
from termgraph.rdf.vocabulary import lexinfo_name
from termgraph.tables.graph import Row
from termgraph.tables.names import name_key
from termgraph.tables.row_source import NAME
from termgraph.tables.stubs import is_undeclared_stub
from termgraph.text.languages import is_same_language

_MANY_TEXTS = ("definition", "example")


class WordnetEditor(WordEditor):
    """A definition and a place in a hierarchy are the synset's. Other fields are the sense's."""

    def add(self, new: NewWord) -> Term:
        pos, other = new.pos and self._letter(new.pos), new.synonym_of
        if not other:
            return self._add_sense(self._new_synset(), new.word, new.lang, pos)
        if new.word in map(self.headword, self._terms(other, new.lang)):
            raise EditError(f"{new.word!r} is already in one synset with {self.headword(other)!r}")
        synset = self._synset_in(new.lang, other)
        return self._add_sense(synset, new.word, new.lang, pos or self._pos(other))

    def remove(self, term: Term) -> None:
        synsets = self.edit.ends("DENOTES", "from_id", [term.id])
        super().remove(term)
        for synset in synsets:
            self._drop_if_empty(synset)

    def rename(self, term: Term, old: str, new: str) -> Term:
        """The senses of an entry have one lemma."""
        if self.entry(term)["stub"]:
            self.refuse("the lemma of an external entry", "rename it in the wordnet that has it")
        self.edit.update("Entry", term.entry, lemma=new, headword=new)
        return term

    def set_pos(self, term: Term, pos: str) -> Replaced:
        """The part of speech is the entry's, so a sense that shares its entry moves to another."""
        old, new = self._pos(term), self._letter(pos) if pos else UNKNOWN_POS
        if old == new:
            return Replaced([new], [new])
        if len(self.edit.where("HAS_SENSE", "from_id", [term.entry])) == 1:
            self.edit.update("Entry", term.entry, pos=new)
        else:
            entry = self._entry_for(self.headword(term), self.language(term), new)
            self.edit.remove("HAS_SENSE", {"from_id": term.entry, "to_id": term.id})
            self.edit.connect("HAS_SENSE", entry, term.id)
        self.edit.update("Sense", term.id, pos=new)
        synset = self._row(self._synset(term))
        if synset.get("pos") and self.edit.ends("DENOTES", "to_id", [synset["id"]]) == [term.id]:
            self.edit.update("Concept", synset["id"], pos=new)
        return Replaced([old] if old else [], [new])

    def set_definition(self, term: Term, text: str, lang: str | None) -> Replaced:
        lang, synset = lang or self.language(term), self._synset(term)
        texts = [x for x in self.parts([synset], "Text") if x.get("kind") == "definition"]
        texts = [x for x in texts if is_same_language(x.get("lang") or lang, lang)]
        return self.replace_values("Text", texts, text, partial(self._define, term, lang))

    def set_note(self, term: Term, text: str, lang: str | None) -> Replaced:
        self.refuse_other_language(term, lang)
        return self.set_text(term, "note", text, None)

    def add_text_of_sense(
        self, term: Term, kind: str, value: str, lang: str | None, type_: str | None
    ) -> None:
        if kind == "definition":
            self._define(term, lang or self.language(term), value)
        elif kind == "note":
            notes = (x["value"] for x in self.parts([term.id], "Text") if x.get("kind") == kind)
            self.set_note(term, "\n".join((*notes, value)), lang)
        elif kind == "example":
            self.add_text(term.id, kind, value, None if lang == self.language(term) else lang)
        else:
            self.refuse(f"a text of the kind {kind!r}")

    def set_status(self, term: Term, status: str) -> Replaced:
        return self.set_property(term, "status", status)

    def set_translations(self, term: Term, lang: str, words: list[str], *, keep: bool) -> Replaced:
        terms = self._terms(term, lang)
        if term in terms:
            raise EditError(f"{self.headword(term)!r} is itself in {lang}; use --synonym-of")
        old = list(map(self.headword, terms))
        for word in (word for word in words if word not in old):
            self._add_sense(self._synset_in(lang, term), word, lang, self._pos(term))
        for other in () if keep else terms:
            if self.headword(other) not in words:
                self.remove(other)
        return Replaced(old, list(dict.fromkeys([*(old if keep else ()), *words])), lang)

    def set_synonym(self, term: Term, other: Term | None) -> Replaced:
        """Move a sense to another synset, or to a new one. An emptied synset is merged."""
        synset, lang = self._synset(term), self.language(term)
        old = [self.headword(x) for x in self._terms(term, lang) if x.id != term.id]
        if (synset in self._alike(other)) if other else not old:
            return Replaced(old, old)
        target = self._synset_in(lang, other) if other else self._new_synset()
        self.edit.remove("DENOTES", {"from_id": term.id, "to_id": synset})
        self.edit.connect("DENOTES", term.id, target)
        if self._is_empty(synset) and not self._row(target)["stub"]:
            self._drop_attributes(synset)
            if self._row(synset).get("wordnet") != self._row(target).get("wordnet"):
                state_languages(self.edit, synset)
            merge(self, synset, target, term)
        self._drop_if_empty(synset)
        return Replaced(old, [self.headword(other)] if other else [])

    def holders(self, term: Term, role: str) -> list[str]:
        synset = self._synset(term)
        return [synset, *self.edit.ends("DENOTES", "to_id", [synset])]

    def link(self, source: Term, type_: str, target: Term) -> None:
        self.edit.relate(self._described_synset(source), self._synset(target), type=type_)

    def states_both_ends(self, role: str, replaced: list[Link]) -> bool:
        """A new wordnet does, since its users' tools do not work out the reverse of a relation."""
        is_new = not self.conventions.usual("RELATES", "type")
        return is_new or super().states_both_ends(role, replaced)

    def _letter(self, pos: str) -> str:
        mapping = self.edit.mapping
        letters, written = mapping.values["partOfSpeech"], mapping.written["pos"]
        letter = pos if pos in letters else written.get(lexinfo_name("pos", pos) or pos)
        if not letter:
            choices = ", ".join((*written, *letters))
            self.refuse(f"the part of speech {pos!r}", f"the choices are: {choices}")
        return letter

    def _pos(self, term: Term) -> str | None:
        return self.entry(term).get("pos") or self.row(term).get("pos")

    def _add_sense(self, synset: str, word: str, lang: str, pos: str | None) -> Term:
        entry = self._entry_for(word, lang, pos or UNKNOWN_POS)
        sense = self.new_part(entry, "Sense", pos=pos)
        self.edit.connect("DENOTES", sense, synset)
        return Term(entry, sense)

    def _entry_for(self, word: str, lang: str | None, pos: str) -> str:
        """A wordnet has one entry for a word and a part of speech."""
        entries = map(self.entry, terms_spelled(self.edit, word))
        alike = (x for x in entries if [*map(x.get, ("lemma", "lang", "pos"))] == [word, lang, pos])
        return next((x["id"] for x in alike), None) or self.new_entry(word, lang, pos=pos)

    def _define(self, term: Term, lang: str | None, text: str) -> None:
        """Add a definition. It states its language unless its synset's wordnet has the same."""
        synset = self._described_synset(term)
        if home := self._row(synset).get("wordnet"):
            is_usual = home in self._wordnets_in(lang)
        else:
            is_usual = all(self.language(x) == lang for x in terms_named(self.edit, synset))
        self.add_text(synset, "definition", text, None if is_usual else lang)

    def _wordnets_in(self, lang: str | None) -> list[str | None]:
        wordnets = self.conventions.header().where("Scheme", "lang", [lang or ""])
        return [wordnet.get("name") for wordnet in wordnets]

    def _row(self, synset: str) -> Row:
        return self.edit.get("Concept", synset) or {}

    def _new_synset(self, ili: str | None = None) -> str:
        return self.edit.create("Concept", {"universal_id": ili})

    def _synset(self, term: Term) -> str:
        """A sense that the same edit has just made gets its synset here."""
        if not (found := self.edit.ends("DENOTES", "from_id", [term.id])):
            self.edit.connect("DENOTES", term.id, synset := self._new_synset())
            return synset
        return found[0]

    def _described_synset(self, term: Term) -> str:
        synset = self._row(self._synset(term))
        if is_undeclared_stub(synset):
            what = f"anything about the synset {synset.get('source_id')!r}, which it only names"
            self.refuse(what, "edit the wordnet that defines it")
        return str(synset["id"])

    def _alike(self, term: Term) -> list[str]:
        """A word's synset, and those of the file's other wordnets that have the same ILI."""
        synset = self._synset(term)
        ili = self._row(synset).get("universal_id")
        named = self.edit.where("Concept", NAME, [name_key(ili)]) if ili else []
        others = (x["id"] for x in named if x.get("universal_id") == ili and x["id"] != synset)
        return [synset, *others]

    def _terms(self, term: Term, lang: str | None) -> list[Term]:
        """The words in a language that have the same meaning as this one."""
        terms = [x for synset in self._alike(term) for x in terms_named(self.edit, synset)]
        return in_language_of(self.edit, terms, lang)

    def _synset_in(self, lang: str | None, term: Term) -> str:
        """The synset for a word in a language that is to mean the same as `term`."""
        synset = self._synset(term)
        if lang == self.language(term):
            return synset
        if terms := self._terms(term, lang):
            return self._synset(terms[0])
        if ili := self._row(synset).get("universal_id"):
            names = self._wordnets_in(lang)
            gaps = (x for x in self._alike(term) if self._row(x).get("wordnet") in names)
            return next(gaps, None) or self._new_synset(ili)
        kind = "the synset has no ILI, so two wordnets now share it"
        self.warnings.add(kind, "the DTD allows that, but the package wn cannot load such a file")
        return synset

    def _is_empty(self, synset: str) -> bool:
        """Whether the file defines a synset, and no sense is left in it."""
        row = self._row(synset)
        return bool(row) and not row["stub"] and not self.edit.where("DENOTES", "to_id", [synset])

    def _drop_attributes(self, synset: str) -> None:
        """An element has each attribute once, so those of a merged synset cannot move."""
        texts = (x for x in self.parts([synset], "Text") if x["kind"] not in _MANY_TEXTS)
        parts = (*self.parts([synset], "Trait"), *texts)
        self.also_removed += map(described, parts)
        self.edit.delete(part["id"] for part in parts)

    def _drop_if_empty(self, synset: str) -> None:
        if self._is_empty(synset):
            ili = self._row(synset).get("universal_id")
            self.also_removed += [f"the synset with the ILI {ili}"] if ili else []
            self.also_removed += map(described, self.parts([synset], "Text"))
            self.delete([synset])
