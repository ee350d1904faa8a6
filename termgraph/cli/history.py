"""The commands that list revisions, and go back to one."""

from typing import Annotated, Any

from typer import Option

from termgraph.api.store import Store
from termgraph.cli.app import Result
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import print_table, print_text


def log(store: Store) -> Result:
    """List the changes to the store, the latest first."""
    return Result(store.log(), _print_log, empty=f"The store {store.path} has no revisions yet.")


def _print_log(rows: Rows) -> None:
    print_table(Rows(rows.columns[:3], ((x["revision"], x["time"], _action(x)) for x in rows)))


def _action(row: dict[str, Any]) -> str:
    done = " ".join(filter(None, (row["summary"], row["query"])))
    text = f"{row['action']}: {done}" if done else row["action"]
    return " ".join((f"{text} ({row['message']})" if row["message"] else text).split())


def undo(
    store: Store,
    to: Annotated[
        int | None,
        Option(min=0, metavar="N", help="Go to the revision that has this number in the log."),
    ] = None,
) -> Result:
    """Take back the last change to the store.

    If you run the command again, it takes back the change before that.
    """
    return Result(store.undo(to=to), _print_undo)


def _print_undo(rows: Rows) -> None:
    action = _action(rows[0])
    if action.startswith("undo "):
        print_text(f"Took back this change: {action.removeprefix('undo ')}")
    elif action.startswith("go back "):
        print_text(f"Went {action.removeprefix('go ')}.")
    print_text(f"The undo is revision {rows[0]['revision']} in the log.")
