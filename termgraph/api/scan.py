"""Scans files, or a text, against the terms of a store."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import partial
from math import inf
from pathlib import Path
from time import monotonic

from termgraph.api.session import Session
from termgraph.errors import InputError, QueryError
from termgraph.formats.common.decoding import checked_encoding
from termgraph.indexes.words.index import WordIndex
from termgraph.output.scan_result import ScanResult
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.notices import Notices
from termgraph.runtime.scratch import scratch_folder
from termgraph.scan.documents.passages import Document, Segment, whole_passage
from termgraph.scan.documents.placeholders import without_code
from termgraph.scan.documents.reading import FORMATS, segments, text_of
from termgraph.scan.report import Report
from termgraph.scan.scanner import Scanner
from termgraph.scan.senses import Scope
from termgraph.search.match import choose

_STANDARD_INPUT = Path("-")
_TEXT, _TRANSLATION = "<text>", "<translation>"
_LINE_END = re.compile(r"\r\n?")
_SURROGATE = re.compile("[\ud800-\udfff]")

# Gives the segments of one document, and adds its warnings to some notices.
_Input = Callable[[Notices], Iterable[Segment]]


@dataclass(frozen=True)
class Options:
    lang: str | None = None
    to: str | None = None
    lexicon: str | None = None
    subject: str | None = None
    lists_terms: bool = False
    format: str | None = None
    shows_all_text: bool = False
    seconds: float = inf
    """After this time, the scan raises TimeoutError."""

    def read(self, name: str, text: str, notices: Notices) -> Iterator[Segment]:
        format = self.format and choose("format", self.format, FORMATS)
        return segments(Document(name, text, self.lang, self.to, notices.companion(name)), format)


def scan_files(
    session: Session, paths: Sequence[Path], encoding: str | None, options: Options
) -> ScanResult:
    encoding = encoding and checked_encoding(encoding)

    def read(name: str, path: Path, notices: Notices) -> Iterator[Segment]:
        try:
            text = text_of(path, encoding)
        except InputError as error:
            raise InputError(Path(name), error.cause, error.line) from None
        return options.read(name, text, notices)

    with ExitStack() as stack:
        files = {str(path): path for path in paths}
        for name, path in files.items():
            if path == _STANDARD_INPUT or _is_a_pipe(path):
                # A pipe can be read only once, and decoding reads a file more often.
                files[name] = copy = stack.enter_context(scratch_folder()) / "input"
                read_bytes = sys.stdin.buffer.read if path == _STANDARD_INPUT else path.read_bytes
                copy.write_bytes(read_bytes())
        return _scan(session, [partial(read, *file) for file in files.items()], options)


def _is_a_pipe(path: Path) -> bool:
    with suppress(OSError):
        return path.is_fifo()
    return False


def scan_text(session: Session, text: str, translation: str | None, options: Options) -> ScanResult:
    text = _as_read(text)
    if translation is None:
        return _scan(session, [partial(options.read, _TEXT, text)], options)
    if not (options.lang and options.to):
        raise QueryError("to check a translation, give the languages of both texts")
    source = whole_passage(_TEXT, options.lang, text)
    target = whole_passage(_TRANSLATION, options.to, _as_read(translation))
    segment = without_code(Segment(source, [] if target.is_blank else [target]))
    return _scan(session, [lambda _: [segment]], options)


def _as_read(text: str) -> str:
    """A text as it would come from a file."""
    return _SURROGATE.sub("\ufffd", _LINE_END.sub("\n", text.removeprefix("\ufeff")))


def _scan(session: Session, inputs: Sequence[_Input], options: Options) -> ScanResult:
    def answer(index: WordIndex) -> ScanResult:
        notices, errors = Notices(), []
        scope = Scope(index, options.lexicon, options.subject, notices)
        given = [lang for lang in (options.lang, options.to) if lang]
        scanner = Scanner(scope, session.terms.of, notices, _time_limit(options.seconds), given)
        report = Report(scanner, options.lists_terms, options.shows_all_text)
        for read in inputs:
            try:
                report.add(read(notices))
            except InputError as error:
                if len(inputs) == 1:
                    raise
                errors.append(error)
        return report.result(notices, errors)

    with gc_paused():
        return session.terms.ask(answer)


def _time_limit(seconds: float) -> Callable[[], None]:
    """A function that raises TimeoutError once this time has passed."""
    end = monotonic() + seconds

    def check_time() -> None:
        if monotonic() > end:
            raise TimeoutError

    return check_time
