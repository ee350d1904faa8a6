"""Checks the lexicons of a store."""

from collections.abc import Iterable

from termgraph.api.media import MediaFiles
from termgraph.checks import findings
from termgraph.checks.codes import CODES
from termgraph.output.rows import Rows
from termgraph.runtime.gc import gc_paused
from termgraph.search.match import choose
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.repository import Repository

_COLUMNS = ("code", "severity", "lexicon", "file", "line", "message", "id", "headword")
_MADE_UP = ("warning", "A code that the format of another package has made up.")


def check(repo: Repository, name: str | None, ignore: Iterable[str]) -> Rows:
    ignored = {choose("code", code, CODES) for code in ignore}
    with repo.progress.step("Checking"), gc_paused():
        with repo.reading() as revision:
            wanted = revision.lexicons if name is None else [revision.lexicon(name)]
            reader = LexiconReader(repo)
            graphs = [reader.read(lexicon) for lexicon in wanted]
            others = [reader.read(x) for x in revision.lexicons if x not in wanted]
            pairs = zip(wanted, graphs, strict=True)
            media = {x.name: MediaFiles(repo, x, graph).findings() for x, graph in pairs}
        found = [
            (
                x.code,
                CODES.get(x.code, _MADE_UP)[0],
                lexicon,
                file,
                x.line,
                x.message,
                x.id,
                x.headword,
            )
            for lexicon, file, x in findings(graphs, others, media)
            if x.code not in ignored
        ]
    # Errors first, and within a lexicon and a file, by line.
    found.sort(key=lambda row: (row[1:4], row[4] or 0, row[0], row[5]))
    return Rows(_COLUMNS, found, view="findings")
