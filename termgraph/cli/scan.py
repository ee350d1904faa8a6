"""The command that scans texts and translations for terms."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from termgraph.api.store import Store
from termgraph.cli.app import Result
from termgraph.cli.wildcards import expanded
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import printable


def scan(
    store: Store,
    files: Annotated[
        list[Path],
        Argument(
            metavar="FILE...",
            readable=False,
            help="Text, Markdown, HTML, PO, XLIFF or TMX. - is standard input.",
        ),
    ],
    lang: Annotated[
        str | None,
        Option(metavar="L", help="The language of the text or source, if its file does not say."),
    ] = None,
    to: Annotated[
        str | None,
        Option(metavar="L", help="The language of the translation. In TMX, check only this one."),
    ] = None,
    lexicon: Annotated[
        str | None, Option(metavar="NAME", help="Use only the terms of this lexicon.")
    ] = None,
    subject: Annotated[
        str | None, Option(metavar="S", help="Leave out the terms of other subjects.")
    ] = None,
    all_: Annotated[bool, Option("--all", help="List every term, not only the faults.")] = False,
    format: Annotated[
        str | None,
        Option(
            metavar="F", help="text, markdown, html, po, xliff or tmx. Default: as the file is."
        ),
    ] = None,
    encoding: Annotated[
        str | None, Option(metavar="E", help="The encoding that the files are really saved in.")
    ] = None,
) -> Result:
    """Find deprecated terms and missing translations in texts. Exits with 1 if there are any."""
    from termgraph.output.scan_result import NOT_SCANNED

    chosen = {"lang": lang, "to": to, "lexicon": lexicon, "subject": subject}
    rows = store.scan(*expanded(files), all=all_, format=format, encoding=encoding, **chosen)
    for error in rows.errors:
        print("error:", printable(str(error)), file=sys.stderr)
    rows.warnings = tuple(notice for notice in rows.warnings if notice.kind != NOT_SCANNED)
    return Result(rows, _print, exit_status=int(rows.has_faults or bool(rows.errors)))


def _print(rows: Rows) -> None:
    from termgraph.output.terminal.findings import print_scan

    print_scan(rows)
