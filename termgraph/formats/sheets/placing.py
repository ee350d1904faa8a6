"""Puts the terms and the fields of one concept into the cells of its rows."""

import json
from collections import defaultdict
from collections.abc import Callable
from hashlib import blake2s

from termgraph.formats.sheets.cells import join_in_step, join_terms, restored
from termgraph.formats.sheets.columns import Column
from termgraph.formats.sheets.headings import IDS, MARKS, TERMS, TEXTS, TRAITS
from termgraph.formats.sheets.layout import SheetLayout, home_of, shape_of
from termgraph.formats.sheets.new_columns import GrowingColumns
from termgraph.formats.termbase.adapter import CONCEPT, LANGUAGE, TERM
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.subtrees import Tree

# A row of the concept, and a column.
Place = tuple[int, int]
_FIELDS = ("Text", "Trait")


class ConceptRows:
    """A value goes where its layout says. A new one goes into the first free cell for it."""

    def __init__(
        self,
        concept: Tree,
        layout: SheetLayout,
        columns: GrowingColumns,
        mapping: FormatMapping,
        *,
        is_first: bool,
    ) -> None:
        self.rows = defaultdict[int, dict[int, str]](dict)
        """The cells of each row, by column."""
        self.nodes: list[tuple[Place, int, Tree]] = []
        """Each term and field, with its cell and its part of that."""
        self._concept, self._layout, self._columns = concept, layout, columns
        self._names = mapping.written["fields"]
        self._has_further_rows = layout.ids is not None or layout.is_continued
        self._terms: dict[Place, list[Tree]] = {}
        self._langs: dict[Place, str | None] = {}
        sections = [x for x in concept.children if x.label == "Section"]
        terms = [(x.row.get("lang"), y) for x in sections for y in x.children if y.label == "Sense"]
        for lang, term in [x for x in terms if not self._keep_place(*x)]:
            self._put(self._new_place(lang), lang, term)
        for place, found in self._terms.items():
            self._write_terms(place, sorted(found, key=lambda x: x.row.get("position") or 0))
        for row in shape_of(concept.row.get("layout")).without_terms:
            self.rows.setdefault(int(row) * self._has_further_rows, {})
        for holder in (*sections, concept):
            for field in (x for x in holder.children if x.label in _FIELDS):
                self._write_shared_field(holder, field)
        self._write_ids(is_first=is_first)
        self._respell()

    def _keep_place(self, lang: str | None, term: Tree) -> bool:
        if not (layout := term.row.get("layout")):
            return False
        [row, *_], repeat, has_language_cell = home_of(layout)
        row *= self._has_further_rows
        alike = self._columns.like(Column(TERMS, lang=None if has_language_cell else lang))
        for at in alike[repeat : repeat + 1]:
            is_marked = bool(self._columns.columns[at].name)
            is_bound = self._concept.row.get("source_id") or not term.row.get("lemma")
            starts_a_concept = row and self._is_in_first_column(at) and not is_bound
            fits = self._langs.get((row, at), lang) == lang and not starts_a_concept
            if fits and (not is_marked or self._mark(term, at)):
                self._put((row, at), lang, term)
                return True
        return False

    def _is_in_first_column(self, at: int) -> bool:
        """Whether a term in this column starts a concept, unless the row has an id."""
        return self._layout.is_continued and at == self._layout.first_terms

    def _term_columns(self, lang: str | None) -> list[int]:
        """The columns for a language, or else those whose language each row gives."""
        own = self._columns.like(Column(TERMS, lang=lang))
        return own or self._columns.like(Column(TERMS))

    def _new_place(self, lang: str | None) -> Place:
        columns = [x for x in self._term_columns(lang) if not self._columns.columns[x].name]
        rows = sorted({row for row, _ in self._terms}) or [0]
        places = [(row, at) for row in rows for at in columns]
        places = [x for x in places if x[0] == rows[0] or not self._is_in_first_column(x[1])]
        if free := [place for place in places if place not in self._terms]:
            return free[0]
        if columns and columns[0] in self._layout.language_columns and self._layout.ids is not None:
            return rows[-1] + 1, columns[0]
        if shared := [place for place in places if self._langs[place] == lang]:
            return shared[-1]
        return rows[0], self._columns.add(Column(TERMS, lang=lang))

    def _put(self, place: Place, lang: str | None, term: Tree) -> None:
        self._terms.setdefault(place, []).append(term)
        self._langs[place] = lang

    def _mark(self, term: Tree, at: int) -> Tree | None:
        """The trait that a column, such as one of abbreviations, says of each of its terms."""
        if not (mark := MARKS.get(self._columns.columns[at].name)):
            return None
        said = (self._names[mark[0]], mark[1])
        return next(
            (x for x in term.children if (x.row.get("name"), x.row.get("value")) == said), None
        )

    def _write_terms(self, place: Place, terms: list[Tree]) -> None:
        (row, at), layout = place, self._layout
        cells = self.rows[row]
        cells[at] = join_terms((term.row.get("lemma") or "" for term in terms), layout.separator)
        if at in layout.language_columns and (lang := self._langs[place]):
            cells[layout.language_columns[at]] = layout.languages.get(lang, lang)
        values = defaultdict[int, list[str]](lambda: [""] * len(terms))
        for part, term in enumerate(terms):
            self.nodes.append((place, part, term))
            if mark := self._mark(term, at):
                self.nodes.append((place, -1 - part, mark))
            for field in (x for x in term.children if x.label in _FIELDS and x is not mark):
                column = _column_of(field, TERM)._replace(term=at)
                own = self._free_column(field, column, lambda x, part=part: not values[x][part])  # type: ignore[misc]
                values[own][part] = field.row.get("value") or ""
                self.nodes.append(((row, own), part, field))
        cells |= {own: join_in_step(found) for own, found in values.items()}

    def _write_shared_field(self, holder: Tree, field: Tree) -> None:
        is_of_concept = holder is self._concept
        lang = (field if is_of_concept else holder).row.get("lang")
        column = _column_of(field, CONCEPT if is_of_concept else LANGUAGE)._replace(lang=lang)
        layout = field.row.get("layout") if self._has_further_rows else None
        rows = home_of(layout).rows if layout else [min(self.rows, default=0)]
        rows = [row for row in rows if row in self.rows] or rows[:1]
        at = self._free_column(field, column, lambda x: all(x not in self.rows[y] for y in rows))
        for row in rows:
            self.rows[row][at] = field.row.get("value") or ""
        self.nodes.append(((rows[0], at), 0, field))

    def _free_column(self, field: Tree, column: Column, is_free: Callable[[int], bool]) -> int:
        alike = self._columns.like(column)
        repeat = home_of(layout).repeat if (layout := field.row.get("layout")) else 0
        free = next(filter(is_free, alike[repeat : repeat + 1] + alike), None)
        return self._columns.add(column) if free is None else free

    def _write_ids(self, *, is_first: bool) -> None:
        """A concept gets an id if nothing else would show where its rows start or end."""
        layout, id_ = self._layout, self._concept.row.get("source_id")
        if layout.is_continued:
            start = self.rows[min(self.rows, default=0)]
            is_unclear = not (is_first or start.get(layout.first_terms))
        else:
            is_unclear = len(self.rows) > 1
        if is_unclear and not id_:
            id_ = "c" + blake2s(self._concept.row["id"].encode(), digest_size=5).hexdigest()
        if id_:
            [at] = self._columns.like(Column(IDS)) or [self._columns.add(Column(IDS))]
            for row in self.rows or [0]:
                self.rows[row][at] = id_

    def _respell(self) -> None:
        """Write each cell as the file had it, if it still has the same values."""
        if not (encoded := self._concept.row.get("spelling")):
            return
        spellings, first = json.loads(encoded), min(self.rows, default=0)
        for row, cells in self.rows.items():
            for at, (key, repeat) in enumerate(self._columns.slots):
                written, meant = spellings.get(f"{row} {key}#{repeat}", (None, None))
                if meant != cells.get(at, ""):
                    continue
                cell = restored(json.loads(written))
                # A further row that now looks like the start of a concept needs the whole id.
                has_first_term = (
                    not cell.strip() and cells.get(self._layout.first_terms, "").strip()
                )
                if not (at == self._layout.ids and row and (row == first or has_first_term)):
                    cells[at] = cell


def _column_of(field: Tree, level: str) -> Column:
    use, name = (TEXTS, "kind") if field.label == "Text" else (TRAITS, "name")
    return Column(use, field.row.get(name) or "", None, level)
