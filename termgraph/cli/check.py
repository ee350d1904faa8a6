"""The command that checks the lexicons."""

from collections import Counter
from typing import Annotated

from typer import Argument, Option

from termgraph.api.store import Store
from termgraph.cli.app import Result
from termgraph.output.phrases import by_code
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import print_text

_EXAMPLES = 3


def check(
    store: Store,
    name: Annotated[
        str | None, Argument(metavar="[NAME]", help="The lexicon. By default, all are checked.")
    ] = None,
    ignore: Annotated[
        list[str] | None,
        Option(metavar="CODE", help="Leave out the findings with this code. You can repeat it."),
    ] = None,
    all_: Annotated[
        bool, Option("--all", help=f"List every finding, and not only {_EXAMPLES} of each kind.")
    ] = False,
) -> Result:
    """Find faults in the lexicons, such as broken links.

    The exit status is 1 if any finding is an error.
    """
    codes = [code for given in ignore or () for code in given.split(",")]
    rows = store.check(name, ignore=codes)
    has_errors = any(row["severity"] == "error" for row in rows)
    return Result(rows, lambda _: _print_findings(rows, all_), "No findings.", int(has_errors))


def _print_findings(rows: Rows, everything: bool) -> None:
    for found in by_code(rows):
        heading = "{severity} {code}: {count:,} in {lexicon}".format(**found[0], count=len(found))
        print_text(heading)
        for row in found if everything else found[:_EXAMPLES]:
            place = f"{row['file']}:{row['line']}" if row["line"] else row["file"]
            print_text(f"  {place}: {row['message']}")
        if not everything and len(found) > _EXAMPLES:
            print(f"  and {len(found) - _EXAMPLES:,} more, which --all lists")
    counts = Counter(row["severity"] for row in rows)
    print(", ".join(f"{counts[x]:,} {x}{'s' * (counts[x] != 1)}" for x in ("error", "warning")))
