"""Makes a reviewer's changes with the editor of the lexicon's format."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from termgraph.errors import EditError
from termgraph.formats.common.terms import Term, terms_named
from termgraph.formats.common.transfer_editor import TransferEditor
from termgraph.formats.common.word_editor import NewWord, WordEditor
from termgraph.formats.registry import format_of
from termgraph.formats.sheets import review
from termgraph.formats.sheets.cells import split_terms
from termgraph.formats.sheets.review import Field, Value, Values
from termgraph.formats.termbase.adapter import CONCEPT, LANGUAGE
from termgraph.formats.xml.markup import NOT_IN_XML
from termgraph.merge.review.cells import shared_in, terms_in, word_in
from termgraph.merge.review.changes import Change
from termgraph.model.nodes import Node, Sense
from termgraph.output.differences import ADDED, CHANGED, REMOVED
from termgraph.schema.mapping import TERM_STATUSES
from termgraph.text.normalize import compact_key, normalize_space, split_names

# A concept goes with its last term, so the terms that replace it must be there by then.
_ORDER = (ADDED, CHANGED, REMOVED)
_OF_A_NEW_WORD = (review.WORD, review.LANG)


def make_changes(changes: Iterable[Change], editor: WordEditor) -> None:
    """Raises EditError, which names the row and the column, for a change that cannot be made."""
    maker = _Maker(editor)
    for change in sorted(changes, key=lambda x: _ORDER.index(x.kind)):
        try:
            {ADDED: maker.add, CHANGED: maker.change, REMOVED: maker.remove}[change.kind](change)
        except EditError as error:
            place = [change.place, f"the column {change.field.heading!r}" if change.field else ""]
            raise EditError(f"in {', '.join(filter(None, place)) or 'a row'}: {error}") from None


class _Maker:
    def __init__(self, editor: WordEditor) -> None:
        self._editor, self._edit, self._warnings = editor, editor.edit, editor.warnings
        has_synsets = format_of(editor.edit).has_synsets
        self._translates_by_words = has_synsets or isinstance(editor, TransferEditor)

    def add(self, change: Change) -> None:
        by_language, cells = terms_in(change.rows), shared_in(change.rows)
        terms = [self._term(x) for x in self._senses(change)[:1]]
        for lang, row in ((x, y) for x, rows in by_language.items() for y in rows if word_in(y)):
            new = self._new_word(word_in(row), lang, next(iter(terms), None))
            terms.append(self._add_term(new))
            self._fill(terms[-1], row.cells)
        if not by_language:
            word = next(x for x, text in cells.items() if x.kind == review.WORD and text)
            lang = word.lang or cells.get(Field(review.SENSE, review.LANG), "")
            new = self._new_word(_one_word(cells[word]), lang, None)
            terms.append(self._editor.with_sense(self._editor.add_sense(new)))
        self._fill(terms[0], cells)

    def change(self, change: Change) -> None:
        assert change.record
        assert change.field
        field_, senses = change.field, self._senses(change)
        values = (change.term or change.record.values).get(field_, [])
        if field_.kind == review.SUBJECT:
            self._set_subjects(senses, values, _checked(change.new))
        else:
            self._set(self._term(senses[0]), field_, values, _checked(change.new))

    def remove(self, change: Change) -> None:
        for sense in self._senses(change):
            for term in self._terms(sense):
                self._editor.remove(term)

    def _senses(self, change: Change) -> list[Sense]:
        node = _sense_of(change.term) if change.term else change.record and change.record.node
        return node.terms if node else []

    def _terms(self, sense: Sense) -> list[Term]:
        """An entry with no sense has a row too."""
        return terms_named(self._edit, sense.id if sense.entry.senses else sense.entry.id)[:1]

    def _term(self, sense: Sense) -> Term:
        return self._terms(sense)[0]

    def _add_term(self, new: NewWord) -> Term:
        """An empty term is the place that a translation tool has left for this one."""
        concepts = self._edit.ends(
            "DENOTES", "from_id", [new.synonym_of.id] if new.synonym_of else []
        )
        for term in (x for concept in concepts for x in terms_named(self._edit, concept)):
            if self._editor.language(term) == new.lang and not self._editor.headword(term).strip():
                return self._editor.rename(term, "", new.word)
        return self._editor.add(new)

    def _new_word(self, word: str, lang: str, synonym_of: Term | None) -> NewWord:
        if not lang:
            raise EditError("the new word needs a language")
        lang = self._editor.conventions.language(lang)
        return NewWord(word=_checked(word), lang=lang, synonym_of=synonym_of)

    def _fill(self, term: Term, cells: dict[Field, str]) -> None:
        # In GlossXML, a part of speech needs a definition to stand on.
        for field_, text in sorted(cells.items(), key=lambda x: x[0].kind == review.POS):
            if text and field_.kind == review.SUBJECT:
                self._editor.set_subjects(term, _subjects(_checked(text)))
            elif text and field_.kind not in _OF_A_NEW_WORD:
                self._set(term, field_, [], _checked(text))

    def _set(self, term: Term, field_: Field, values: list[Value], text: str) -> None:
        editor = self._editor
        if field_.kind == review.WORD:
            self._rename(
                term, values[0].text, text if field_.level != review.SENSE else _one_word(text)
            )
        elif field_.kind == review.LANG:
            raise EditError("a word's language cannot be changed; add a row for the new word")
        elif field_.kind == review.POS:
            editor.set_pos(editor.with_sense(term), text)
        elif field_.kind == review.STATUS:
            editor.set_status(editor.with_sense(term), text and self._status(text))
        elif field_.kind in (review.TRANSLATION, review.GLOSS) and self._translates_by_words:
            self._set_translations(term, field_, values, text)
        else:
            self._set_texts(editor.with_sense(term), field_, values, text)

    def _rename(self, term: Term, old: str, new: str) -> None:
        """Several rows may show the headword of one entry."""
        if (current := self._editor.headword(term)) not in (old, new):
            raise EditError(f"another row renames the same entry, {old!r}, to {current!r}")
        if current != new:
            self._editor.rename(term, old, new)

    def _status(self, text: str) -> str:
        if (status := self._edit.mapping.statuses.get(compact_key(text))) not in TERM_STATUSES:
            raise EditError(
                f"{text!r} is not a status; the choices are: {', '.join(TERM_STATUSES)}"
            )
        return status

    def _set_subjects(self, senses: list[Sense], values: list[Value], text: str) -> None:
        """The cell shows the subjects of all of a concept's terms, and some may be those of one."""
        shown = {value.text for value in values}
        for sense in senses:
            own = {category.name for _, category in sense.subjects}
            wanted = [x for x in _subjects(text) if x in own or x not in shown]
            self._editor.set_subjects(self._editor.with_sense(self._term(sense)), wanted)

    def _set_translations(self, term: Term, field_: Field, values: list[Value], text: str) -> None:
        editor = self._editor
        lang = editor.conventions.language(field_.lang or "und")
        for old, new in _paired(values, split_terms(text)):
            if old and old.node.label != "Transfer":
                raise EditError(
                    f"{old.text!r} is a word of the same concept; change it in its own row"
                )
            if old and new and isinstance(editor, TransferEditor):
                editor.redirect(old.node.id, editor.target_of_transfer(term, new, lang))
            elif old:
                self._delete(old)
            else:
                editor.set_translations(term, lang, [new], keep=True)

    def _set_texts(self, term: Term, field_: Field, values: list[Value], text: str) -> None:
        lines = text.split("\n") if len(values) > 1 else [text]
        for old, new in _paired(values, [x.strip() for x in lines if x.strip()]):
            if old and new:
                self._edit.update(old.node.label, old.node.id, value=new)
            elif old:
                self._delete(old)
            else:
                self._add_text(term, field_, new)

    def _add_text(self, term: Term, field_: Field, text: str) -> None:
        editor, holder = self._editor, self._holder(term, field_)
        if field_.kind == review.TRAIT:
            editor.add_trait(holder, field_.name or "", text)
        elif field_.level != review.SENSE:
            editor.add_text(holder, field_.kind, text, None)
        else:
            kind = review.GLOSS if field_.kind == review.TRANSLATION else field_.kind
            lang = field_.lang and editor.conventions.language(field_.lang)
            editor.add_text_of_sense(term, kind, text, lang, field_.name)

    def _holder(self, term: Term, field_: Field) -> str:
        if field_.level not in (CONCEPT, LANGUAGE):
            return term.id
        [concept] = self._edit.ends("DENOTES", "from_id", [term.id])
        if field_.level == CONCEPT:
            return concept
        for other in terms_named(self._edit, concept):
            if self._editor.language(other) == self._editor.conventions.language(field_.lang or ""):
                return self._edit.ends("IN_SECTION", "from_id", [other.id])[0]
        raise EditError(f"the concept has no term in {field_.lang}; add one in the same row")

    def _delete(self, value: Value) -> None:
        if value.node.children:
            kind = "a value is removed together with details that the sheet did not show"
            self._warnings.add(kind, repr(value.text[:60]))
        self._editor.delete([value.node.id])


def _sense_of(term: Values) -> Node:
    return next(values[0].node for field_, values in term.items() if field_.kind == review.WORD)


def _paired(values: list[Value], texts: list[str]) -> Iterator[tuple[Value | None, str]]:
    """Leave out what is unchanged, and pair the other values with the other texts, in order."""
    left, gone = list(texts), []
    for value in values:
        alike = (x for x in left if normalize_space(x) == normalize_space(value.text))
        if len(values) > 1 and (same := next(alike, None)):
            left.remove(same)
        elif value.text in left:
            left.remove(value.text)
        else:
            gone.append(value)
    return ((old, new or "") for old, new in zip_longest(gone, left))


def _subjects(text: str) -> list[str]:
    return [name for line in text.split("\n") for name in split_names(line)]


def _one_word(text: str) -> str:
    if len(words := split_terms(text)) > 1:
        raise EditError(f"{text!r} is several words; give each a row of its own")
    return words[0]


def _checked(text: str) -> str:
    if found := NOT_IN_XML.search(text):
        raise EditError(
            f"the cell holds the character U+{ord(found[0]):04X}, "
            "which no lexicon's file can hold; remove that character"
        )
    return text
