"""The commands that list revisions, and go back to one."""

from typing import Annotated, Any

import typer

from termgraph.cli.app import CsvOption, JsonOption, StoreOption, open_store
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import print_sentences, print_table, show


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
