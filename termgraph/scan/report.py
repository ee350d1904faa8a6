"""Gathers a scan's rows, and the passages that a notebook or a page shows."""

from collections.abc import Iterable, Iterator
from math import inf

from termgraph.errors import InputError
from termgraph.output.scan_result import Mark, MarkedPassage, ScanResult
from termgraph.runtime.notices import Notice
from termgraph.scan.analysis import Occurrence
from termgraph.scan.documents.passages import Segment
from termgraph.scan.findings import Finding
from termgraph.scan.scanner import Scanned, Scanner

# A notebook shows so many characters whole, and then the passages with faults, up to the second.
_SHOWN_WHOLE, _MOST_SHOWN = 5_000, 30_000


class Report:
    def __init__(self, scanner: Scanner, lists_terms: bool, shows_all_text: bool) -> None:
        self._scanner, self._lists_terms = scanner, lists_terms
        self._limits = (inf, inf) if shows_all_text else (_SHOWN_WHOLE, _MOST_SHOWN)
        self._rows: list[tuple[object, ...]] = []
        self._shown: list[MarkedPassage] = []
        self._shown_length = 0
        self._is_all_shown = True

    def add(self, segments: Iterable[Segment]) -> None:
        """Scan one document. If that raises an error, nothing of the document is kept."""
        rows: list[tuple[object, ...]] = []
        shown, length = [], self._shown_length
        for segment in segments:
            wants_terms = self._lists_terms or length < self._limits[0]
            sides = list(self._scanner.scan(segment, wants_terms=wants_terms))
            rows += (row for side in sides for row in self._rows_of(side))
            limit = self._limits[any(side.faults for side in sides)]
            for side in sides if length < limit else ():
                shown.append(self._marked(side, self._limits[1] - length))
                length += len(shown[-1].text)
            self._is_all_shown &= length < limit
        self._rows += rows
        self._shown += shown
        self._shown_length = length

    def result(self, notices: Iterable[Notice], errors: list[InputError]) -> ScanResult:
        return ScanResult(self._rows, notices, errors, self._shown, self._is_all_shown)

    def _rows_of(self, scanned: Scanned) -> Iterator[tuple[object, ...]]:
        passage, analysis, faults = scanned
        for occurrence in scanned.shown() if self._lists_terms else sorted(faults):
            start, end = analysis.span(occurrence)
            for finding in self._findings(scanned, occurrence):
                yield finding.row(passage, start, end)

    def _findings(self, scanned: Scanned, occurrence: Occurrence) -> list[Finding]:
        faults = scanned.faults.get(occurrence)
        return faults or self._scanner.terms(occurrence.reading, scanned.passage.lang)

    def _marked(self, scanned: Scanned, room: float) -> MarkedPassage:
        passage, analysis, _ = scanned
        text = passage.text if len(passage.text) <= room else passage.text[: max(int(room), 0)]
        marks = []
        for occurrence in scanned.shown():
            start, end = analysis.span(occurrence)
            if end > len(text):
                break
            findings = self._findings(scanned, occurrence)
            messages = [finding.message for finding in findings]
            marks.append(Mark(start, end, findings[0].code, messages, findings[0].id))
        line = passage.place_of(len(text) - len(text.lstrip())).line if text else None
        return MarkedPassage(passage.file, line, passage.lang, text, marks)
