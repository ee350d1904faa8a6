"""Writes new terms and fields where a sheet already has a column for them."""

from functools import cached_property, partial

from termgraph.errors import EditError
from termgraph.formats.common.terms import Term
from termgraph.formats.common.word_editor import Replaced
from termgraph.formats.sheets.headings import TEXTS, TRAITS
from termgraph.formats.sheets.layout import FileLayout, SheetLayout, shape_of
from termgraph.formats.termbase.adapter import CONCEPT, LANGUAGE, TERM
from termgraph.formats.termbase.complete_edit import complete_concepts
from termgraph.formats.termbase.editor import TermbaseEditor
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.languages import conventional

_OF_A_CONCEPT = ("HAS_SECTION", "HAS_TEXT", "HAS_TRAIT")


class SheetEditor(TermbaseEditor):
    def set_pos(self, term: Term, pos: str) -> Replaced:
        value = pos and self.conventions.part_of_speech(pos)
        holder = self._holder(term, TRAITS, self._name_for("pos"), term.id)
        return self._set_trait([holder], holder, "pos", value)

    def set_subjects(self, term: Term, subjects: list[str]) -> None:
        self.set_subject(term, "; ".join(subjects))

    def set_definition(self, term: Term, text: str, lang: str | None) -> Replaced:
        self.refuse_other_language(term, lang)
        return super().set_definition(term, text, None)

    def set_note(self, term: Term, text: str, lang: str | None) -> Replaced:
        self.refuse_other_language(term, lang)
        holder = self._holder(term, TEXTS, "note", term.id)
        notes = [x for x in self.parts([holder], "Text") if x.get("kind") == "note"]
        return self.replace_values(
            "Text", notes, text, partial(self.add_text, holder, "note", lang=None)
        )

    def link(self, source: Term, type_: str, target: Term) -> None:
        """A relation is a field that names a term, under the sheet's own heading for it."""
        self.refuse_unless_unique(target)
        role_of, columns = self.conventions.role_of, self._sheet(source).columns
        known = (x.name for x in columns if x.use == TRAITS and role_of(x.name) == role_of(type_))
        self.add_trait(self._concept(source), next(known, type_), self._word(target))

    @cached_property
    def _sheets(self) -> list[SheetLayout]:
        return [x for x in FileLayout.of(self.edit.lexicon).sheets if x.columns]

    def _sheet(self, term: Term) -> SheetLayout:
        name = shape_of((self.edit.get("Concept", self._concept(term)) or {}).get("layout")).sheet
        return next((x for x in self._sheets if x.name == name), self._sheets[0])

    def _holder(self, term: Term, use: str, name: str, default: str) -> str:
        """The term, its section or its concept: the first for which the sheet has such a column."""
        columns, lang = self._sheet(term).columns, self.language(term)
        levels = {
            x.level
            for x in columns
            if (x.use, x.name) == (use, name)
            if (x.lang if x.term is None else columns[x.term].lang) in (lang, None)
        }
        holders = zip((TERM, LANGUAGE, CONCEPT), self._levels(term), strict=True)
        return next((holder for level, holder in holders if level in levels), default)

    def _definition_holder(self, term: Term) -> str:
        default = term.id if self._sheet(term).language_columns else self._section(term)
        return self._holder(term, TEXTS, "definition", default)

    def _new_concept(self) -> str:
        has_ids = self._sheets[0].ids is not None
        return self.edit.create(
            "Concept", {"source_id": str(self._next_number()) if has_ids else None}
        )

    def _add_term(self, concept: str, word: str, lang: str) -> Term:
        return super()._add_term(concept, word, conventional(lang))


def complete_edit(edit: WorkingCopy) -> None:
    if edit.created("RELATES"):
        raise EditError(
            "in a sheet, a relation is a field that names a term; create a Trait such as "
            "{name: 'See also', value: 'pump'}, or use `termgraph change WORD --kind-of OTHER`"
        )
    complete_concepts(edit)
    # A row with nothing in it is no concept.
    left = {edge["to_id"] for edge in edit.deleted("DENOTES")}
    edit.delete(x for x in left if not any(edit.where(y, "from_id", [x]) for y in _OF_A_CONCEPT))
