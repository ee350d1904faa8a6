"""Finds what a reviewer has changed in a sheet, and which of that the lexicon has changed too."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from termgraph.errors import EditError
from termgraph.formats.sheets.review import (
    WORD,
    Field,
    ReviewRecord,
    ReviewSheet,
    Values,
)
from termgraph.merge.review.cells import (
    aligned,
    completed,
    content_of,
    shared_in,
    terms_in,
    word_in,
    words_and_texts,
)
from termgraph.merge.review.returned import ReturnedRow, ReturnedSheet, key_of, rows_of_lexicon
from termgraph.output.differences import ADDED, CHANGED, REMOVED
from termgraph.runtime.notices import Notices

_BOTH = "both sides changed it"
_NO_BASE = "the sides differ, and no base shows which side changed it"
_THEY_REMOVED = "we changed it, and they removed it"
_WE_REMOVED = "we removed it, and they changed it"


@dataclass(frozen=True)
class Change:
    """A changed cell; or a term, a sense or a concept that is added or removed."""

    kind: str
    record: ReviewRecord | None
    """None if the whole record is added."""
    term: Values | None = None
    """Our values of the concept's term that it is about."""
    field: Field | None = None
    old: str = ""
    new: str = ""
    base: str = ""
    rows: tuple[ReturnedRow, ...] = ()
    """The cells of what is added."""
    place: str = ""
    reason: str | None = None
    """Why it is a conflict."""


@dataclass
class Comparison:
    """With no `base`, a sheet only adds and fills in, and any other difference is a conflict."""

    review: ReviewSheet
    theirs: ReturnedSheet
    base: ReturnedSheet | None
    notices: Notices
    _ours: dict[str, list[ReturnedRow]] = field(init=False)

    def changes(self) -> Iterator[Change]:
        records = {key_of(record.node.id): record for record in self.review.records}
        self._ours = rows_of_lexicon(self.review, self.review).records
        base = self.base.records if self.base else self._ours
        new, is_extract = [[row] for row in self.theirs.new], self._is_extract()
        for key, rows in self.theirs.records.items():
            self._check_is_single(rows)
            rows = completed(rows, base.get(key, []), with_rows=is_extract)
            if key in records:
                yield from self._of_record(records[key], self._ours[key], rows, base.get(key))
            elif key not in base:
                kind = "the lexicon does not have a row's ID, so the row is treated as new"
                self.notices.add(kind, rows[0].place)
                new.append(rows)
            elif content_of(rows) != content_of(base[key]):
                yield from (replace(x, reason=_WE_REMOVED) for x in self._added([rows]))
        yield from self._added(new)
        missing = [] if is_extract or not self.base else base
        for key in (x for x in missing if x in records and x not in self.theirs.records):
            is_changed = content_of(self._ours[key], like=base[key]) != content_of(base[key])
            yield Change(REMOVED, records[key], reason=_THEY_REMOVED if is_changed else None)

    def _check_is_single(self, rows: list[ReturnedRow]) -> None:
        if len(rows) > 1 and not self.review.is_of_termbase:
            places = f"{rows[0].place} and {rows[1].place}"
            raise EditError(f"{places} have the same ID; clear it in the row that is new")

    def _is_extract(self) -> bool:
        """A sheet that has lost most of its rows was cut down to those that matter."""
        if not self.base:
            return False
        before, now = (sum(map(len, x.records.values())) for x in (self.base, self.theirs))
        if is_extract := 2 * now < before:
            kind = (
                "most rows of the exported sheet are missing, "
                "so no missing row is treated as deleted"
            )
            self.notices.add(kind, "to delete a word, keep its row and clear the word's cell")
        return is_extract

    def _added(self, records: list[list[ReturnedRow]]) -> Iterator[Change]:
        """Leave out what the lexicon has already, as it does when a sheet is merged again."""
        known = defaultdict[str, list[set[tuple[Field, str]]]](list)
        for rows in self._ours.values() if records else ():
            for text in (y for x, y in words_and_texts(rows) if x.kind == WORD):
                known[text].append(words_and_texts(rows))
        for rows in records:
            own = words_and_texts(rows)
            if not (word := next((text for x, text in own if x.kind == WORD), None)):
                self.notices.add("a new row is not merged, since it has no word", rows[0].place)
            elif not any(own <= other for other in known[word]):
                yield Change(ADDED, None, rows=tuple(rows), place=rows[0].place)

    def _of_record(
        self,
        record: ReviewRecord,
        ours: list[ReturnedRow],
        theirs: list[ReturnedRow],
        base: list[ReturnedRow] | None,
    ) -> Iterator[Change]:
        has_base, base = bool(self.base and base), base or ours
        if content_of(theirs) == content_of(base):
            return
        whole = Change(CHANGED, record, place=theirs[0].place)
        shared = [ReturnedRow(0, shared_in(rows)) for rows in (ours, theirs, base)]
        if not self.review.is_of_termbase:
            yield from _of_word(whole, *shared, has_base=has_base)
            return
        yield from _of_cells(whole, *shared, has_base=has_base)
        terms = [terms_in(rows) for rows in (ours, theirs, base)]
        for lang in dict.fromkeys(x for side in terms[1:] for x in side):
            yield from self._of_terms(
                whole, lang, *(side[lang] for side in terms), has_base=has_base
            )

    def _of_terms(
        self,
        whole: Change,
        lang: str,
        ours: list[ReturnedRow],
        theirs: list[ReturnedRow],
        base: list[ReturnedRow],
        *,
        has_base: bool,
    ) -> Iterator[Change]:
        assert whole.record
        in_ours, in_theirs = aligned(base, ours), aligned(base, theirs)
        words = set(map(word_in, ours))
        for at, old in enumerate(base):
            their = theirs[in_theirs[at]] if at in in_theirs else ReturnedRow(0, {}, whole.place)
            if at in in_ours:
                our = ours[in_ours[at]]
                change = replace(
                    whole, term=whole.record.terms[lang][our.number], place=their.place
                )
                yield from _of_word(change, our, their, old, has_base=has_base)
            elif word_in(their) not in ("", *words) and content_of([their]) != content_of([old]):
                yield replace(whole, kind=ADDED, rows=(their,), reason=_WE_REMOVED)
        for new in (x for at, x in enumerate(theirs) if at not in in_theirs.values()):
            if not word_in(new):
                self.notices.add(
                    "a cell is not merged, since it describes a term that its row does not have",
                    new.place,
                )
            elif word_in(new) not in words:
                words.add(word_in(new))
                yield replace(whole, kind=ADDED, rows=(new,), place=new.place)


def _of_word(
    change: Change, ours: ReturnedRow, theirs: ReturnedRow, base: ReturnedRow, *, has_base: bool
) -> Iterator[Change]:
    """To clear the cell of a word is to remove that word."""
    if word_in(theirs):
        yield from _of_cells(change, ours, theirs, base, has_base=has_base)
    elif has_base:
        is_changed = content_of([ours], like=[base]) != content_of([base])
        yield replace(change, kind=REMOVED, reason=_THEY_REMOVED if is_changed else None)


def _of_cells(
    change: Change, ours: ReturnedRow, theirs: ReturnedRow, base: ReturnedRow, *, has_base: bool
) -> Iterator[Change]:
    for field_, new in theirs.cells.items():
        old, before = ours.cells.get(field_, ""), base.cells.get(field_, "")
        if new not in (old, before) and (new or has_base):
            reason = _BOTH if old != before else _NO_BASE if old and not has_base else None
            values = {"old": old, "new": new, "base": before if has_base else ""}
            yield replace(change, field=field_, reason=reason, **values)  # type: ignore[arg-type]
