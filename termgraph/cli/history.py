"""The commands that look after a store: checking it, and going back."""

from collections import Counter
from typing import Annotated, Any

import typer

from termgraph.cli.app import CsvOption, JsonOption, StoreOption, open_store
from termgraph.output.phrases import by_code
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import print_sentences, print_table, printable, show

_EXAMPLES = 3


def check(
    context: typer.Context,
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="The lexicon. Default: all.")
    ] = None,
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="CODE", help="Leave out findings with this code.")
    ] = None,
    all_: Annotated[
        bool, typer.Option("--all", help=f"List every finding, not {_EXAMPLES} of each kind.")
    ] = False,
    store: StoreOption = None,
    json: JsonOption = False,
    csv: CsvOption = False,
) -> None:
    """Find what is wrong with the lexicons. Exits with 1 if any finding is an error."""
    codes = [code for given in ignore or () for code in given.split(",")]
    rows = open_store(context, store).check(name, ignore=codes)
    show(rows, json, csv, lambda _: _print_findings(rows, all_), empty="No findings.")
    if any(row["severity"] == "error" for row in rows):
        raise typer.Exit(1)


def _print_findings(rows: Rows, everything: bool) -> None:
    for found in by_code(rows):
        heading = "{severity} {code}: {count:,} in {lexicon}".format(**found[0], count=len(found))
        print(printable(heading))
        for row in found if everything else found[:_EXAMPLES]:
            place = f"{row['file']}:{row['line']}" if row["line"] else row["file"]
            print(printable(f"  {place}: {row['message']}"))
        if not everything and len(found) > _EXAMPLES:
            print(f"  and {len(found) - _EXAMPLES:,} more, which --all lists")
    counts = Counter(row["severity"] for row in rows)
    print(", ".join(f"{counts[x]:,} {x}{'s' * (counts[x] != 1)}" for x in ("error", "warning")))


def log(
    context: typer.Context,
    store: StoreOption = None,
    json: JsonOption = False,
    csv: CsvOption = False,
) -> None:
    """List the revisions that the store keeps, the latest first."""
    opened = open_store(context, store)
    show(opened.log(), json, csv, _print_log, empty=f"No revisions in {opened.path}.")


def _print_log(rows: Rows) -> None:
    def action(row: dict[str, Any]) -> str:
        return (
            f"{row['action']}: {' '.join(row['query'].split())}" if row["query"] else row["action"]
        )

    print_table(Rows(rows.columns[:3], ((x["revision"], x["time"], action(x)) for x in rows)))


def undo(
    context: typer.Context,
    to: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="Go to this revision of the log instead.")
    ] = None,
    store: StoreOption = None,
    json: JsonOption = False,
    csv: CsvOption = False,
) -> None:
    """Take back the last change to the store. Again, it takes back the one before."""
    rows = open_store(context, store).undo(to=to)
    show(rows, json, csv, print_sentences("Revision {revision}: {action}"))
