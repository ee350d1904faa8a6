"""The command that scans texts and translations for terms."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from termgraph.api.store import Store
from termgraph.cli.app import EncodingOption, Result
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
            help="A file in plain text, Markdown, HTML, PO, XLIFF or TMX. "
            "Type - to scan standard input.",
        ),
    ],
    lang: Annotated[
        str | None,
        Option(metavar="LANG", help="The language of the text, if the file does not state it."),
    ] = None,
    to: Annotated[
        str | None,
        Option(metavar="LANG", help="The language of the translation that is to be checked."),
    ] = None,
    lexicon: Annotated[
        str | None, Option(metavar="NAME", help="Use only the terms of this lexicon.")
    ] = None,
    subject: Annotated[
        str | None, Option(metavar="NAME", help="Leave out the terms of other subjects.")
    ] = None,
    all_: Annotated[
        bool, Option("--all", help="List every term, and not only the faults.")
    ] = False,
    format: Annotated[
        str | None,
        Option(metavar="NAME", help="Read the files as text, markdown, html, po, xliff or tmx."),
    ] = None,
    encoding: EncodingOption = None,
) -> Result:
    """Find deprecated terms and wrong translations in your texts.

    The exit status is 1 if the command finds such a fault, or cannot read a file.
    """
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
