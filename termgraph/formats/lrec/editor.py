"""Adds, changes and removes lexemes in LREC, which has only glosses, notes and tags for them."""

from termgraph.errors import EditError
from termgraph.formats.common.terms import Term, terms_spelled
from termgraph.formats.common.word_editor import NewWord, Replaced, WordEditor
from termgraph.formats.lrec.adapt import folded
from termgraph.tables.graph import Row
from termgraph.text.languages import is_same_language
from termgraph.text.normalize import casefold_key


class LrecEditor(WordEditor):
    def add(self, new: NewWord) -> Term:
        self._check_is_new(new.word)
        term = self.new_term(new.word, new.lang)
        # A lexeme must say where it is described. As in a conversion, that is the entry's own IRI.
        self.edit.update("Entry", term.entry, href=self.base_iri + term.entry)
        kind = (
            "LREC needs the address of each lexeme's description, "
            "so the entry's IRI is written in its At field"
        )
        self.warnings.add(kind, "to give another address, set the Entry's href with Cypher")
        return term

    def rename(self, term: Term, old: str, new: str) -> Term:
        self._check_is_new(new)
        return super().rename(term, old, new)

    def set_pos(self, term: Term, pos: str) -> Replaced:
        self.refuse("a part of speech", "LREC has only tags, which --subject sets")

    def set_definition(self, term: Term, text: str, lang: str | None) -> Replaced:
        self.refuse("a definition", "use --note, or --translation for a gloss")

    def set_subject(self, term: Term, subject: str) -> Replaced:
        tags = [x for x in self._tags(term) if not self.conventions.status_of(x)]
        return self._set_fields(term.entry, "Trait", "Tagged", tags, [subject] if subject else [])

    def set_status(self, term: Term, status: str) -> Replaced:
        if status not in ("", "deprecated"):
            self.refuse(f"the status {status}", "LREC has only the tag deprecated")
        tags = [x for x in self._tags(term) if self.conventions.status_of(x)]
        return self._set_fields(term.entry, "Trait", "Tagged", tags, [status] if status else [])

    def set_note(self, term: Term, text: str, lang: str | None) -> Replaced:
        self._check_language(lang, "a note")
        notes = [x for x in self.parts([term.entry], "Text") if x.get("kind") == "note"]
        return self._set_fields(term.entry, "Text", "Note", notes, [text] if text else [])

    def set_translations(self, term: Term, lang: str, words: list[str], *, keep: bool) -> Replaced:
        """All glosses are in the document's one language, which the first gloss can set."""
        lexicon = self.edit.lexicon
        if not lexicon.get("admin_lang") and not self.conventions.usual("Text", "kind"):
            self.edit.update("Lexicon", lexicon["id"], admin_lang=lang)
        self._check_language(lang, "a gloss")
        glosses = self.parts([term.id], "Text")
        return self._set_fields(term.id, "Text", "Gloss", glosses, words)._replace(lang=lang)

    def add_text_of_sense(
        self, term: Term, kind: str, value: str, lang: str | None, type_: str | None
    ) -> None:
        if kind not in ("gloss", "note"):
            self.refuse(f"a text of the kind {kind}", "LREC has only glosses and notes")
        self._check_language(lang, f"a {kind}")
        self._set_fields(
            term.id if kind == "gloss" else term.entry, "Text", kind.title(), [], [value]
        )

    def _tags(self, term: Term) -> list[Row]:
        traits = self.parts([term.entry], "Trait")
        return [trait for trait in traits if casefold_key(trait.get("name", "")) == "tagged"]

    def _set_fields(
        self, owner: str, label: str, name: str, rows: list[Row], values: list[str]
    ) -> Replaced:
        old = [row.get("value", "") for row in rows]
        values = [" ".join(value.split()) for value in values]
        replaced = [row["id"] for row in rows if row.get("value") not in values]
        what = {"name": name} if label == "Trait" else {"kind": name.lower()}
        for value in (value for value in values if value not in old):
            if replaced:
                self.edit.update(label, replaced.pop(0), **folded(value=(name, value)))
            else:
                self.new_part(owner, label, **what, **folded(value=(name, value)))
        self.edit.delete(replaced)
        return Replaced(old, values)

    def _check_is_new(self, word: str) -> None:
        if terms_spelled(self.edit, word):
            name = self.edit.lexicon["name"]
            raise EditError(f"{name!r} has {word!r} already, and LREC holds each lexeme only once")

    def _check_language(self, lang: str | None, what: str) -> None:
        own = (self.edit.get("Lexicon", self.edit.lexicon["id"]) or {}).get("admin_lang")
        if lang and not is_same_language(lang, own):
            self.refuse(
                f"{what} in {lang}", f"all its texts are in one language, {own or 'unnamed'}"
            )
