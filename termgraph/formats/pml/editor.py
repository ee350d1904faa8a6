"""Changes and removes the words that a mapping finds among a PML instance's constructs.

The instance's own schema says what a construct may hold, so only values that are there can change.
"""

from termgraph.formats.common.terms import Term
from termgraph.formats.common.word_editor import NewWord, Replaced, WordEditor
from termgraph.formats.pml.entries import SENSE_SUFFIX
from termgraph.tables.graph import Row
from termgraph.text.languages import is_same_language

_WITH_CYPHER = "only the schema says where it belongs, so create the Construct or Trait with Cypher"


class PmlEditor(WordEditor):
    def add(self, new: NewWord) -> Term:
        self.refuse("a new word from `add`", _WITH_CYPHER)

    def remove(self, term: Term) -> None:
        self.delete([term.id.removesuffix(SENSE_SUFFIX)])

    def rename(self, term: Term, old: str, new: str) -> Term:
        self._set(term, "lemma", new, is_inherited=True)
        return term

    def set_pos(self, term: Term, pos: str) -> Replaced:
        return self._set(term, "pos", pos, is_inherited=True)

    def set_subject(self, term: Term, subject: str) -> Replaced:
        return self._set(term, "subject", subject, is_inherited=True)

    def set_text(self, term: Term, kind: str, text: str, lang: str | None) -> Replaced:
        self._check_language(lang)
        return self._set(term, kind, text)

    def set_translations(self, term: Term, lang: str, words: list[str], *, keep: bool) -> Replaced:
        self._check_language(lang)
        return self._set(term, "gloss", "; ".join(words))._replace(lang=lang)

    def _check_language(self, lang: str | None) -> None:
        own = self.edit.mapping.constructs.get("gloss-lang")
        if lang and not is_same_language(lang, own):
            self.refuse(f"a text in {lang}", f"its mapping's gloss-lang is {own or 'not set'}")

    def _set(self, term: Term, key: str, value: str, *, is_inherited: bool = False) -> Replaced:
        path, found = self.edit.mapping.constructs.get(key), list[tuple[str, Row]]()
        owners = [term.id.removesuffix(SENSE_SUFFIX)]
        while path and owners and not (found := self._at(owners, path)):
            owners = self.edit.ends("CHILD", "to_id", owners) if is_inherited else []
        if not found:
            self.refuse(f"a {key} on a word that has no {key} yet", _WITH_CYPHER)
        (label, first), *others = found
        self.edit.delete(row["id"] for _, row in (others if value else found))
        self.edit.update(label, first["id"], value=value)
        return Replaced([row["value"].strip() for _, row in found], [value] if value else [])

    def _at(self, owners: list[str], path: str) -> list[tuple[str, Row]]:
        """The constructs and traits that have a value at `a/b`, as the reader finds them."""
        found: list[tuple[str, Row]] = []
        for name in path.split("/"):
            parts = ((x, row) for x in ("Construct", "Trait") for row in self.parts(owners, x))
            found = [(label, row) for label, row in parts if row.get("name") == name]
            owners = [row["id"] for _, row in found]
        return [(label, row) for label, row in found if row.get("value", "").strip()]
