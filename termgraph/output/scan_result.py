"""The rows of a scan, which a notebook shows as the text with its terms marked."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from termgraph.errors import InputError
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notice

# Users' CI names these codes, so none may ever change its meaning.
TERM, DEPRECATED_TERM, MISSING_TRANSLATION = "term", "deprecated-term", "missing-translation"
COLUMNS = (
    *("code", "file", "line", "column", "text", "lemma", "lang", "suggestion", "message"),
    *("headword", "lexicon", "id", "target", "target_lang", "before", "after"),
)
NOT_SCANNED = "a file was not scanned"
_NOUNS = {DEPRECATED_TERM: "deprecated term", MISSING_TRANSLATION: "missing translation"}


class Mark(NamedTuple):
    start: int
    end: int
    code: str
    messages: list[str]
    id: str


class MarkedPassage(NamedTuple):
    file: str
    line: int | None
    lang: str
    text: str
    marks: list[Mark]

    def parts(self) -> Iterator[tuple[str, Mark | None]]:
        """The text, cut at the ends of its marks."""
        at = len(self.text) - len(self.text.lstrip())
        for mark in self.marks:
            yield self.text[at : mark.start], None
            yield self.text[mark.start : mark.end], mark
            at = mark.end
        yield self.text[at:].rstrip(), None

    def faults(self) -> list[tuple[str, str]]:
        """The code and the message of each distinct fault."""
        found = ((x.code, text) for x in self.marks if x.code != TERM for text in x.messages)
        return list(dict.fromkeys(found))


class ScanResult(Rows):
    """A row for each finding. `errors` has an `InputError` for each file that was not scanned."""

    def __init__(
        self,
        values: Iterable[Sequence[Any]],
        warnings: Iterable[Notice],
        errors: Iterable[InputError],
        passages: list[MarkedPassage],
        is_all_shown: bool,
    ) -> None:
        self.errors = tuple(errors)
        unread = (Notice(NOT_SCANNED, x.cause, 1, str(x.file), x.line) for x in self.errors)
        super().__init__(COLUMNS, values, (*unread, *warnings))
        self.passages, self.is_all_shown = passages, is_all_shown
        """What a notebook or a page shows, and whether that is the whole text."""
        counts = Counter(row[0] for row in self._values)
        self.has_faults = any(counts[code] for code in _NOUNS)
        """Whether any row is more than a `term`."""
        nouns = {**_NOUNS, TERM: "other term" if self.has_faults else "term"}
        found = [f"{n:,} {x}{'s' * (n != 1)}" for code, x in nouns.items() if (n := counts[code])]
        self.summary = f"Found {', '.join(found)}." if found else "No findings."
        if self.errors:
            self.summary += f" {len(self.errors):,} of the files could not be scanned."

    def _repr_html_(self) -> str:
        from termgraph.output.html import scan_for_notebook

        return scan_for_notebook(self)
