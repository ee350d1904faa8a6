"""Writes new terms and fields where a sheet already has a column for them."""

from functools import cached_property

from termgraph.formats.common.terms import Term
from termgraph.formats.common.word_editor import Replaced
from termgraph.formats.sheets.headings import TEXTS, TRAITS
from termgraph.formats.sheets.layout import FileLayout, SheetLayout, shape_of
from termgraph.formats.termbase.adapter import CONCEPT, LANGUAGE, TERM
from termgraph.formats.termbase.complete_edit import complete_concepts
from termgraph.formats.termbase.plain_fields import PlainFieldEditor, refuse_new_relations
from termgraph.tables.working_copy import WorkingCopy

_OF_A_CONCEPT = ("HAS_SECTION", "HAS_TEXT", "HAS_TRAIT")


class SheetEditor(PlainFieldEditor):
    def set_pos(self, term: Term, pos: str) -> Replaced:
        value = pos and self.conventions.part_of_speech(pos)
        holder = self._holder(term, TRAITS, self._name_for("pos"), term.id)
        return self._set_trait([holder], holder, "pos", value)

    def set_subjects(self, term: Term, subjects: list[str]) -> None:
        self.set_subject(term, "; ".join(subjects))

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

    def _note_holder(self, term: Term) -> str:
        return self._holder(term, TEXTS, "note", term.id)

    def _definition_holder(self, term: Term) -> str:
        default = term.id if self._sheet(term).language_columns else self._section(term)
        return self._holder(term, TEXTS, "definition", default)

    def _new_concept(self) -> str:
        has_ids = self._sheets[0].ids is not None
        return self.edit.create(
            "Concept", {"source_id": str(self._next_number()) if has_ids else None}
        )


def complete_edit(edit: WorkingCopy) -> None:
    refuse_new_relations(edit, "a sheet")
    complete_concepts(edit)
    # A row with nothing in it is no concept.
    left = {edge["to_id"] for edge in edit.deleted("DENOTES")}
    edit.delete(x for x in left if not any(edit.where(y, "from_id", [x]) for y in _OF_A_CONCEPT))
