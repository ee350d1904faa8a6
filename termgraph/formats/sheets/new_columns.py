"""Finds the column for a value that is being written, and adds one if the worksheet has none."""

from termgraph.errors import EditError
from termgraph.formats.sheets.cells import restored
from termgraph.formats.sheets.columns import Column, key_of, slots_of
from termgraph.formats.sheets.headings import AMBIGUOUS, IDS, TERMS, TEXTS, heading_of
from termgraph.formats.sheets.layout import SheetLayout
from termgraph.formats.termbase.adapter import CONCEPT, LANGUAGE, TERM
from termgraph.schema.mapping import FormatMapping
from termgraph.text.languages import name_of_language
from termgraph.text.normalize import casefold_key

_TEXT_NAMES = {"usage": "Usage note"}


def heading_for(
    use: str, name: str, level: str, lang: str | None, *, is_explicit: bool = False
) -> str:
    """The heading that says what a field is, such as `Note [de]` or `Concept definition`."""
    name = _TEXT_NAMES.get(name, name.capitalize()) if use == TEXTS else name
    usual = CONCEPT if not lang else LANGUAGE if name == "Definition" and use == TEXTS else TERM
    if is_explicit or level != usual or (level == CONCEPT and use == TEXTS):
        name = f"{level.capitalize()} {name.lower() if use == TEXTS else name}"
    return f"{name} [{lang}]" if lang else name


class GrowingColumns:
    """The columns of a worksheet. New ones are numbered on from the last, whatever their place."""

    def __init__(self, layout: SheetLayout, mapping: FormatMapping) -> None:
        self.columns, self.slots = list(layout.columns), slots_of(layout.columns)
        self.added: dict[int, str] = {}
        """The heading of each new column."""
        self._layout, self._mapping = layout, mapping
        self._by_key: dict[str, list[int]] = {}
        for at, (key, _) in enumerate(self.slots):
            self._by_key.setdefault(key, []).append(at)

    def like(self, column: Column) -> list[int]:
        """The columns that hold the same as this one."""
        return self._by_key.get(self._key(column), [])

    def add(self, column: Column) -> int:
        at, key = len(self.columns), self._key(column)
        self.added[at] = self._heading(column)
        self.slots.append((key, len(self.like(column))))
        self._by_key.setdefault(key, []).append(at)
        self.columns.append(column)
        return at

    def arranged(self) -> tuple[list[int], SheetLayout]:
        """Return the columns in the order of the file, and the layout that has them so."""
        layout, columns = self._layout, self.columns
        order = list(range(len(layout.columns)))
        for at in self.added:
            term = columns[at].term
            later = [] if term is None else order[order.index(term) + 1 :]
            # A field belongs to the terms on its left. With no header, places must not change.
            following = (x for x in later if columns[x].use == TERMS and layout.header is not None)
            order.insert(next(map(order.index, following), len(order)), at)
        return order, layout.with_columns(columns, order, self.added) if self.added else layout

    def _key(self, column: Column) -> str:
        return key_of(column, None if column.term is None else self.slots[column.term])

    def _heading(self, column: Column) -> str:
        if column.use in (IDS, TERMS):
            return "Concept ID" if column.use == IDS else self._heading_of_terms(column.lang or "")
        lang = column.lang if column.term is None else self.columns[column.term].lang
        is_explicit = bool(self._layout.language_columns) or (
            not self.like(Column(TERMS, lang=lang)) if lang else bool(self.like(column))
        )
        for explicit in (is_explicit, True):
            text = heading_for(column.use, column.name, column.level, lang, is_explicit=explicit)
            found = heading_of(text, self._mapping)
            is_same = found[:3] == (column.use, column.name, lang)
            if is_same and (found.level or self._usual_level(column)) == column.level:
                return text
        what = "kind of Text" if column.use == TEXTS else "name of a Trait"
        raise EditError(
            f"in a sheet, {column.name!r} cannot be the {what}, "
            "since no column heading has that meaning"
        )

    def _usual_level(self, column: Column) -> str:
        """The level that a heading gives if it names none. A status is that of a term."""
        prop = self._mapping.properties.get(casefold_key(column.name))
        return TERM if column.level == CONCEPT and prop not in (None, "subject") else column.level

    def _heading_of_terms(self, lang: str) -> str:
        """Write a language as the first one is written: as a code, as a name, or in brackets."""
        layout, choices = self._layout, []
        if layout.header and (first := layout.columns[layout.first_terms].lang):
            model = casefold_key(restored(layout.header[layout.first_terms]))
            choices += [lang] * (model == first.lower() and lang not in AMBIGUOUS)
            choices += [name_of_language(lang)] * (len(model) > 3 and model.isalpha())
        for text in (*choices, f"Term [{lang}]"):
            if heading_of(text, self._mapping)[:3] == (TERMS, "", lang):
                return text
        raise EditError(
            "in a sheet, each term needs a language with a usual tag, "
            f"such as de or pt-BR, and {lang!r} is not such a tag"
        )
