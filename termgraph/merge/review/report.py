"""Lists the changes of a review sheet in the rows that `diff` and `merge` give."""

from collections.abc import Iterable, Iterator
from typing import Any

from termgraph.formats.sheets import review
from termgraph.formats.termbase.adapter import CONCEPT, LANGUAGE
from termgraph.merge.review.cells import shared_in, terms_in, word_in
from termgraph.merge.review.changes import Change
from termgraph.merge.review.returned import ReturnedRow
from termgraph.model.nodes import Sense
from termgraph.output.differences import ADDED, CHANGED, COLUMNS, CONFLICT
from termgraph.tables.graph import Row


def report(changes: Iterable[Change], *, with_conflicts: bool) -> list[tuple[Any, ...]]:
    """The values of `COLUMNS`, in the order of the sheet."""
    values = []
    for change in changes:
        conflict = {"change": CONFLICT, "reason": change.reason}
        for row in _added(change) if change.kind == ADDED else _of_ours(change):
            own = row | (conflict if change.reason and with_conflicts else {})
            values.append(tuple(map(own.get, COLUMNS)))
    return values


def _added(change: Change) -> Iterator[Row]:
    words = [x for terms in terms_in(change.rows).values() for x in terms if word_in(x)]
    for row in words or [ReturnedRow(0, shared_in(change.rows))]:
        cells = {field: text for field, text in row.cells.items() if text}
        lang = next(x.lang for x in cells if x.kind == review.WORD)
        meanings = (y for x, y in cells.items() if x.kind in (review.GLOSS, "definition"))
        yield {
            "change": ADDED,
            **dict.fromkeys(("lemma", "headword"), word_in(row)),
            "lang": lang or cells.get(review.Field(review.SENSE, review.LANG)),
            "new": next(meanings, None),
            "fields": [
                {"field": _name(x), "value": y} for x, y in cells.items() if x.kind != review.WORD
            ],
        }


def _of_ours(change: Change) -> Iterator[Row]:
    assert change.record
    own = next(iter(change.term.values()))[0].node if change.term else change.record.node
    if change.kind != CHANGED or not (field := change.field):
        yield from ({"change": change.kind, **_about(term)} for term in own.terms)
        return
    term = next((x for x in own.terms if x.lang == field.lang), own.terms[0])
    word = change.new if field.kind == review.WORD and not change.reason else term.headword
    yield {
        **_about(term),
        **dict.fromkeys(("lemma", "headword"), word),
        "change": CHANGED,
        "field": _name(field),
        "old": change.old or None,
        "new": change.new or None,
        "base": change.base or None,
        "level": field.level if field.level in (CONCEPT, LANGUAGE) else None,
    }


def _about(term: Sense) -> Row:
    return {"lemma": term.headword, "headword": term.headword, "lang": term.lang, "id": term.id}


def _name(field: review.Field) -> str:
    has_language = field.lang and field.level == review.SENSE and field.kind != review.WORD
    return (field.name or field.kind) + (f" ({field.lang})" if has_language else "")
