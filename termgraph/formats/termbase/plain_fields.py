"""Edits a termbase whose fields are only a name and a value, as in MultiTerm and in sheets."""

from termgraph.errors import EditError
from termgraph.formats.common.terms import Term
from termgraph.formats.common.word_editor import Replaced
from termgraph.formats.termbase.editor import TermbaseEditor
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.languages import conventional


class PlainFieldEditor(TermbaseEditor):
    """A text is in the language of its term, and the reader gives each tag its usual form."""

    def set_definition(self, term: Term, text: str, lang: str | None) -> Replaced:
        self.refuse_other_language(term, lang)
        return super().set_definition(term, text, None)

    def set_note(self, term: Term, text: str, lang: str | None) -> Replaced:
        self.refuse_other_language(term, lang)
        notes = self.parts([holder := self._note_holder(term)], "Text")
        return self.replace_values(
            "Text",
            [x for x in notes if x.get("kind") == "note"],
            text,
            lambda value: self.add_text(holder, "note", value, None),
        )

    def _note_holder(self, term: Term) -> str:
        return term.id

    def _add_term(self, concept: str, word: str, lang: str) -> Term:
        return super()._add_term(concept, word, conventional(lang))


def refuse_new_relations(edit: WorkingCopy, title: str) -> None:
    if edit.created("RELATES"):
        raise EditError(
            f"in {title}, a relation is a field that names a term; create a Trait such as "
            "{name: 'See also', value: 'pump'}, or use `termgraph change WORD --kind-of OTHER`"
        )
