"""Reads the terms and the fields out of a worksheet's cells, a whole column at a time."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import zip_longest
from operator import is_not
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.sheets import cells
from termgraph.formats.sheets.columns import slots_of
from termgraph.formats.sheets.headings import MARKS, TERMS, TEXTS, TRAITS, any_language
from termgraph.formats.sheets.layout import Home, SheetLayout, as_json
from termgraph.formats.sheets.rows import Body
from termgraph.formats.termbase.adapter import TERM
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.columns import empty_to_null, mapped
from termgraph.tables.graph import strings
from termgraph.tables.indices import NONE, Indices, indices, offsets, ranges


class ValueReader:
    """Makes tables with a row for each term or field. It completes `layout` and `body.shapes`.

    A value has the `row` of the body and the `column` that it is in, and the `part` of that cell.
    A term's field has as its `term` that term's row in the tables of terms, taken as one.
    """

    def __init__(self, body: Body, layout: SheetLayout, mapping: FormatMapping) -> None:
        self.terms: list[pa.Table] = []
        self.fields: list[pa.Table] = []
        self.spellings = defaultdict[int, dict[str, tuple[str, str]]](dict)
        """By concept, the cells that are written otherwise than their values would be."""
        self._body, self._layout, self._mapping = body, layout, mapping
        self._slots, self._ordinals = slots_of(layout.columns), indices(body.ordinals)
        self._cells = list(zip_longest(*body.rows, fillvalue=""))
        self._cells += [("",) * len(body.rows)] * (len(layout.columns) - len(self._cells))
        stripped = [list(map(str.strip, column)) for column in self._cells]
        self._texts = list(map(strings, stripped))
        # `strip` gives back the very cell, unless that has spaces around it or is typed.
        pairs = zip(self._cells, stripped, strict=True)
        self._is_odd = [np.fromiter(map(is_not, *pair), bool) for pair in pairs]

    def read(self) -> None:
        layout = self._layout
        layout.separator = self._usual_separator()
        for at, column in enumerate(layout.columns):
            if column.use == TERMS:
                self._add_terms(at)
            elif column.use in (TEXTS, TRAITS) and column.level != TERM:
                self._add_shared_field(at)
        has_terms = np.zeros(len(self._ordinals), bool)
        for table in self.terms:
            has_terms[indices(table["row"])] = True
        for row in np.flatnonzero(~has_terms).tolist():
            self._body.note(row, "without_terms", True)
        if layout.ids is not None:
            self._note_spellings(
                layout.ids, strings(self._body.ids).take(indices(self._body.concepts))
            )

    def _with_separators(self, at: int) -> Iterator[tuple[int, str]]:
        rows = np.flatnonzero(pc.match_substring_regex(self._texts[at], cells.SEPARATOR))
        return zip(rows.tolist(), self._texts[at].take(rows).to_pylist(), strict=True)

    def _usual_separator(self) -> str:
        terms = (at for at, column in enumerate(self._layout.columns) if column.use == TERMS)
        texts = (text for at in terms for _, text in self._with_separators(at))
        counts = Counter(x for text in texts for x in cells.UNESCAPED_SEPARATOR.findall(text))
        return next((x for x, _ in counts.most_common(1)), self._layout.separator)

    def _add_terms(self, at: int) -> None:
        layout, texts = self._layout, self._texts[at]
        own = [x for x, column in enumerate(layout.columns) if column.term == at]
        several = {row: cells.split_terms(text) for row, text in self._with_separators(at)}
        counts = _is_filled(texts).astype(np.int64)
        counts[list(several)] = list(map(len, several.values()))
        # What is said of a term that is still to be written needs an empty term to hold it.
        for other in own:
            counts = np.maximum(counts, _is_filled(self._texts[other]))
        rows, starts = np.repeat(np.arange(len(texts)), counts), offsets(counts)
        words = {
            starts[row] + part: word
            for row, found in several.items()
            for part, word in enumerate(found)
        }
        joined = {row: cells.join_terms(found, layout.separator) for row, found in several.items()}
        self._note_spellings(at, _replaced(texts, joined))
        first = sum(map(len, self.terms))
        parts = np.arange(len(rows)) - starts[rows]
        lemmas = _replaced(texts.take(rows), words)
        langs = self._languages(at).take(rows)
        self.terms.append(self._table(at, rows, part=parts, lemma=lemmas, lang=langs))
        for other in (x for x in own if layout.columns[x].use in (TEXTS, TRAITS)):
            self._add_field_of_terms(other, counts, first, langs)
        if mark := MARKS.get(layout.columns[at].name):
            name, terms = self._mapping.written["fields"][mark[0]], first + np.arange(len(rows))
            said = {"use": TRAITS, "name": name, "value": mark[1], "level": TERM}
            self.fields.append(self._table(at, rows, part=-1 - parts, term=terms, **said))

    def _languages(self, at: int) -> pa.Array:
        """The language of a column of terms, in each row."""
        layout = self._layout
        if (source := layout.language_columns.get(at)) is None:
            return pa.repeat(pa.scalar(layout.columns[at].lang, pa.string()), len(self._ordinals))
        names = empty_to_null(self._texts[source])
        for name in pc.unique(names).drop_null().to_pylist():
            layout.languages.setdefault(any_language(name) or name, name)
        langs = strings(mapped(names, lambda name: any_language(name) or name))
        self._note_spellings(source, pc.fill_null(mapped(langs, layout.languages.get), ""))
        return langs

    def _add_field_of_terms(self, at: int, counts: Indices, first: int, langs: pa.Array) -> None:
        texts, starts = self._texts[at], offsets(counts)
        filled = np.flatnonzero(_is_filled(texts))
        shared = {
            row: cells.split_in_step(self._cells[at][row].strip(), counts[row])
            for row in filled[counts[filled] > 1].tolist()
        }
        joined = {row: cells.join_in_step(values) for row, values in shared.items()}
        self._note_spellings(at, _replaced(texts, joined))
        rows = np.repeat(np.arange(len(texts)), counts)
        in_step = {starts[row] + x: y for row, found in shared.items() for x, y in enumerate(found)}
        values = _replaced(texts.take(rows), in_step)
        terms = ranges(starts[filled], counts[filled])
        terms = terms[_is_filled(values.take(terms))]
        own = {"value": values.take(terms), "lang": langs.take(terms), "term": first + terms}
        self._add_field(at, rows[terms], part=terms - starts[rows[terms]], **own)

    def _add_shared_field(self, at: int) -> None:
        """A value that several rows of a concept repeat is one field."""
        texts, body = self._texts[at], self._body
        self._note_spellings(at, texts)
        rows, own = indices(np.flatnonzero(_is_filled(texts))), {}
        if self._ordinals[rows].any():
            alike = defaultdict[tuple[int, str], list[int]](list)
            for row, text in zip(rows.tolist(), texts.take(rows).to_pylist(), strict=True):
                alike[body.concepts[row], text].append(row)
            rows = indices([found[0] for found in alike.values()])
            ordinals = ([body.ordinals[row] for row in found] for found in alike.values())
            own["layout"] = strings(self._home(at, x) for x in ordinals)
        lang = self._layout.columns[at].lang
        self._add_field(at, rows, part=0, term=NONE, value=texts.take(rows), lang=lang, **own)

    def _add_field(self, at: int, rows: Indices, **own: Any) -> None:
        use, name, _, level, _ = self._layout.columns[at]
        self.fields.append(self._table(at, rows, use=use, name=name, level=level, **own))

    def _table(self, at: int, rows: Indices, **own: Any) -> pa.Table:
        ordinals = pa.array(self._ordinals[rows]).cast(pa.string())
        layouts = mapped(ordinals, lambda x: self._home(at, [int(x)]))
        columns = {"row": rows, "column": at, "layout": layouts, **own}
        return pa.table({name: _column(value, len(rows)) for name, value in columns.items()})

    def _home(self, at: int, rows: list[int]) -> str:
        return as_json(Home(rows, self._slots[at][1], at in self._layout.language_columns))

    def _note_spellings(self, at: int, usual: pa.Array) -> None:
        """Keep each cell that is not the plain text which its values would be written as."""
        key, repeat = self._slots[at]
        rows = np.flatnonzero(self._is_odd[at] | np.asarray(pc.not_equal(usual, self._texts[at])))
        for row, meant in zip(rows.tolist(), usual.take(rows).to_pylist(), strict=True):
            name, written = f"{self._body.ordinals[row]} {key}#{repeat}", self._cells[at][row]
            self.spellings[self._body.concepts[row]][name] = as_json(cells.plain(written)), meant


def _is_filled(texts: pa.Array) -> Any:
    return np.asarray(pc.not_equal(texts, ""))


def _replaced(texts: pa.Array, values: dict[Any, str]) -> pa.Array:
    """The texts, with these values in their rows. The rows must be in order."""
    mask = np.zeros(len(texts), bool)
    mask[list(values)] = True
    return pc.replace_with_mask(texts, mask, strings(values.values())) if values else texts


def _column(value: Any, length: int) -> Any:
    if isinstance(value, str | None):
        return pa.repeat(pa.scalar(value, pa.string()), length)
    return np.full(length, value, np.int64) if isinstance(value, int) else value
