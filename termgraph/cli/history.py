"""The commands that list revisions, and go back to one."""

from typing import Annotated, Any

from typer import Option

from termgraph.api.store import Store
from termgraph.cli.app import Result
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import print_sentences, print_table


def log(store: Store) -> Result:
    """List the revisions that the store keeps, the latest first."""
    return Result(store.log(), _print_log, empty=f"No revisions in {store.path}.")


def _print_log(rows: Rows) -> None:
    def action(row: dict[str, Any]) -> str:
        done = " ".join(filter(None, (row["summary"], row["query"])))
        text = f"{row['action']}: {done}" if done else row["action"]
        return " ".join((f"{text} ({row['message']})" if row["message"] else text).split())

    print_table(Rows(rows.columns[:3], ((x["revision"], x["time"], action(x)) for x in rows)))


def undo(
    store: Store,
    to: Annotated[
        int | None, Option(min=0, metavar="N", help="Go to this revision of the log instead.")
    ] = None,
) -> Result:
    """Take back the last change to the store. Again, it takes back the one before."""
    rows = store.undo(to=to)
    return Result(rows, print_sentences("Revision {revision}: {action}"))
