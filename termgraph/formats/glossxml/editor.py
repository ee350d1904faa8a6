"""Adds, changes and removes terms in GlossXML, whose links name their targets by word."""

from termgraph.formats.common.terms import Term, in_language_of, terms_spelled
from termgraph.formats.common.transfer_editor import TransferEditor
from termgraph.formats.common.word_editor import NewWord, Replaced
from termgraph.formats.glossxml.validate import PARTS_OF_SPEECH
from termgraph.text.languages import is_same_language


class GlossXmlEditor(TransferEditor):
    def add(self, new: NewWord) -> Term:
        found = self._namesakes(new.word, new.lang)
        if len(found) == 1 and self.row(found[0])["stub"]:
            return self.define(found[0])
        return self.new_term(new.word, new.lang)

    def set_pos(self, term: Term, pos: str) -> Replaced:
        """The part of speech is an attribute of each definition."""
        value = pos and self.conventions.part_of_speech(pos).capitalize()
        if value and value not in PARTS_OF_SPEECH:
            self.refuse(
                f"the part of speech {pos!r}", f"the choices are: {', '.join(PARTS_OF_SPEECH)}"
            )
        texts = [x for x in self.parts([term.id], "Text") if x.get("kind") == "definition"]
        if value and not texts:
            self.refuse("a part of speech without a definition", "give --definition too")
        for text in texts:
            self.edit.update("Text", text["id"], pos=value or None)
        old = list(dict.fromkeys(text["pos"] for text in texts if text.get("pos")))
        return Replaced(old, [value] if value else [])

    def set_subject(self, term: Term, subject: str) -> Replaced:
        return super().set_subject(term, subject or self.edit.lexicon.get("subject", ""))

    def set_text(self, term: Term, kind: str, text: str, lang: str | None) -> Replaced:
        self.refuse_other_language(term, lang)
        return super().set_text(term, "usage" if kind == "note" else kind, text, None)

    def link(self, source: Term, type_: str, target: Term) -> None:
        if not is_same_language(self.language(source), self.language(target)):
            self.refuse("a synonym in another language", "use --translation")
        super().link(source, type_, target)

    def target_of_transfer(self, source: Term, word: str, lang: str) -> Term:
        found = self._namesakes(word, lang)
        stubs = [term for term in found if self.row(term)["stub"]]
        return (
            (stubs or found)[0]
            if stubs or len(found) == 1
            else self.new_term(word, lang, stub=True)
        )

    def _namesakes(self, word: str, lang: str) -> list[Term]:
        found = in_language_of(self.edit, terms_spelled(self.edit, word, with_stubs=True), lang)
        return [term for term in found if self.entry(term).get("lang") == lang]
