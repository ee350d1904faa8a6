"""What the rows of one concept or sense say, in the forms in which they are compared."""

from collections import defaultdict
from collections.abc import Sequence

from termgraph.formats.sheets.cells import split_terms
from termgraph.formats.sheets.review import GLOSS, TEXT_KINDS, TRANSLATION, WORD, Field
from termgraph.formats.termbase.adapter import TERM
from termgraph.merge.review.returned import ReturnedRow
from termgraph.text.normalize import casefold_key

_TELLING = (WORD, GLOSS, TRANSLATION, *TEXT_KINDS)


def word_in(row: ReturnedRow) -> str:
    return next((text for x, text in row.cells.items() if x.kind == WORD and text), "")


def terms_in(rows: Sequence[ReturnedRow]) -> dict[str, list[ReturnedRow]]:
    """The cells of each term of a concept, by language. A cell may have been given several."""
    terms = defaultdict[str, list[ReturnedRow]](list)
    for row in rows:
        by_language = defaultdict[str, dict[Field, str]](dict)
        for field_, text in (x for x in row.cells.items() if x[0].level == TERM):
            by_language[field_.lang or ""][field_] = text
        for lang, cells in (x for x in by_language.items() if any(x[1].values())):
            word = Field(TERM, WORD, lang)
            first, *more = split_terms(cells.get(word, "")) or [""]
            own = [cells | {word: first}, *({word: text} for text in more)]
            terms[lang] += (row._replace(cells=x) for x in own)
    return terms


def shared_in(rows: Sequence[ReturnedRow]) -> dict[Field, str]:
    """The cells of a sense, or those that are about all the terms of a concept or a language."""
    fields = (x for x in rows[0].cells if x.level != TERM)
    return {
        x: "\n".join(dict.fromkeys(filter(None, (y.cells.get(x) for y in rows)))) for x in fields
    }


def aligned(base: list[ReturnedRow], other: list[ReturnedRow]) -> dict[int, int]:
    """Pair the terms that have the same word, and then those that are in the same row."""
    pairs: dict[int, int] = {}
    for key in (lambda x: (word_in(x), x.number), word_in, lambda x: x.number):
        free = [at for at in range(len(other)) if at not in pairs.values()]
        places = {key(other[at]): at for at in reversed(free)}
        for at, row in enumerate(base):
            if at not in pairs and key(row) in places:
                pairs[at] = places.pop(key(row))
    return pairs


def completed(
    rows: list[ReturnedRow], base: list[ReturnedRow], *, with_rows: bool
) -> list[ReturnedRow]:
    """Put back the columns that the reviewer has taken out, and perhaps the rows too."""
    before = {row.number: row for row in base}
    own = [x._replace(cells=before.pop(x.number, x).cells | x.cells) for x in rows]
    return sorted([*own, *(before.values() if with_rows else ())], key=lambda row: row.number)


def content_of(rows: list[ReturnedRow], like: list[ReturnedRow] | None = None) -> set[object]:
    """What some rows say. With `like`, not the terms in languages that those have no column for."""
    langs = {x.lang for x in like[0].cells} | {None} if like else None
    cells = ((row, *cell) for row in rows for cell in row.cells.items())
    return {
        (row.number * (len(rows) > 1), x, text)
        for row, x, text in cells
        if text and (langs is None or x.lang in langs)
    }


def words_and_texts(rows: list[ReturnedRow]) -> set[tuple[Field, str]]:
    """The values by which a new row is known again, once it has been merged."""
    cells = (cell for row in rows for cell in row.cells.items() if cell[0].kind in _TELLING)
    return {(x, casefold_key(part)) for x, text in cells for part in split_terms(text)}
