"""The commands that compare lexicons, and that merge them."""

from pathlib import Path
from typing import Annotated

from typer import Argument, BadParameter, Option

import termgraph
from termgraph.api.store import Store
from termgraph.cli.app import EncodingOption, MessageOption, NameArgument, Result
from termgraph.output.differences import CONFLICT
from termgraph.output.rows import Rows
from termgraph.output.terminal.differences import print_differences
from termgraph.output.terminal.printing import printable, show

_VERSION = "A file, a lexicon, or a lexicon at an earlier revision, such as terms@3."
Prefer = Annotated[
    str | None, Option(metavar="ours|theirs", help="Settle every conflict in favour of this side.")
]
SchemaPath = Annotated[
    list[str] | None, Option(metavar="DIR", help="A folder in which to look for PML schemas.")
]
Columns = Annotated[
    str | None, Option(metavar="LIST", help="What the columns of a sheet hold, as in `load`.")
]


def diff(
    store: Store,
    old: Annotated[str, Argument(metavar="OLD", help=_VERSION)],
    new: Annotated[str | None, Argument(metavar="[NEW]", help=_VERSION)] = None,
    exit_code: Annotated[
        bool, Option("--exit-code", help="Exit with the status 1 if the versions differ.")
    ] = False,
    encoding: EncodingOption = None,
    schema_path: SchemaPath = None,
    columns: Columns = None,
) -> Result:
    """List the differences between two versions, word by word.

    If you name only one lexicon, the command lists the edits that you have made to that lexicon.
    """
    rows = store.diff(old, new, encoding=encoding, schema_path=schema_path or (), columns=columns)
    return Result(rows, print_differences, exit_status=int(exit_code and bool(rows)))


def merge(
    store: Store,
    name: NameArgument,
    other: Annotated[str, Argument(metavar="OTHER", help=_VERSION)],
    base: Annotated[
        str | None, Option(metavar="FILE", help="The version that both sides started from.")
    ] = None,
    prefer: Prefer = None,
    dry_run: Annotated[
        bool, Option("--dry-run", help="List the changes, but do not make them.")
    ] = False,
    message: MessageOption = None,
    encoding: EncodingOption = None,
    schema_path: SchemaPath = None,
    columns: Columns = None,
) -> Result:
    """Bring the changes of another version into a lexicon.

    A merge needs to know the base, which is the version that both sides started from. termgraph
    knows the base if OTHER is the lexicon's own file, or a sheet that you exported. Otherwise, name
    the base with --base. Without a base, a merge only adds words and fills empty fields.

    If there is a conflict, nothing is changed, and the exit status is 1.
    """
    rows = store.merge(
        name,
        other,
        base=base,
        prefer=prefer,
        dry_run=dry_run,
        message=message,
        encoding=encoding,
        schema_path=schema_path or (),
        columns=columns,
    )
    return _merged(rows)


def merge_files(
    base: Annotated[
        Path,
        Argument(metavar="BASE", readable=False, help="The version that both sides started from."),
    ],
    ours: Annotated[
        Path,
        Argument(metavar="OURS", readable=False, help="Our version. It is replaced by the result."),
    ],
    theirs: Annotated[Path, Argument(metavar="THEIRS", readable=False, help="Their version.")],
    prefer: Prefer = None,
    path: Annotated[
        Path | None,
        Option(metavar="FILE", readable=False, help="The file's real name. Git gives it as %P."),
    ] = None,
    encoding: EncodingOption = None,
    columns: Columns = None,
) -> Result:
    """Merge two versions of a file. Git can call this command.

    The result is written to OURS, and no store is needed. If there is a conflict, the exit status
    is 1. OURS then has our side of each conflict, and all the other changes of both sides.
    """
    return _merged(
        termgraph.merge_files(
            base, ours, theirs, prefer=prefer, path=path, encoding=encoding, columns=columns
        )
    )


def git_diff(
    arguments: Annotated[
        list[str], Argument(metavar="ARGUMENT...", help="The arguments that git passes.")
    ],
) -> None:
    """Show the differences in a file. Git calls this command.

    To compare two files yourself, use `termgraph diff`.
    """
    from termgraph.api.compare.git import changed_file, diff_for_git

    if len(arguments) == 1:
        print(printable(f"{arguments[0]} has conflicts that are not yet resolved."))
    elif len(arguments) in (7, 9):
        name, old, new = changed_file(arguments)
        print(printable(f"termgraph diff {name}"))
        show(diff_for_git(name, old, new), False, False, print_differences)
    else:
        raise BadParameter("git calls this command; to compare two files, use `termgraph diff`")


def _merged(rows: Rows) -> Result:
    has_conflicts = any(row["change"] == CONFLICT for row in rows)
    return Result(rows, print_differences, exit_status=int(has_conflicts))
