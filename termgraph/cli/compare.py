"""The commands that compare lexicons, and that merge them."""

from pathlib import Path
from typing import Annotated

from typer import Argument, BadParameter, Option

import termgraph
from termgraph.api.store import Store
from termgraph.cli.app import MessageOption, NameArgument, Result
from termgraph.output.differences import CONFLICT
from termgraph.output.rows import Rows
from termgraph.output.terminal.differences import print_differences
from termgraph.output.terminal.printing import printable, show

_VERSION = "A lexicon, NAME@REVISION or a file."
Prefer = Annotated[
    str | None, Option(metavar="ours|theirs", help="The side that settles each conflict.")
]
Encoding = Annotated[
    str | None, Option(metavar="NAME", help="The files' real encoding, whatever they declare.")
]
SchemaPath = Annotated[
    list[str] | None, Option(metavar="DIR", help="A folder to find PML schemas in.")
]
Columns = Annotated[
    str | None, Option(metavar="LIST", help="What a sheet's columns hold, as in load.")
]


def diff(
    store: Store,
    old: Annotated[str, Argument(metavar="OLD", help=_VERSION)],
    new: Annotated[str | None, Argument(metavar="[NEW]", help=_VERSION)] = None,
    exit_code: Annotated[bool, Option("--exit-code", help="Exit with 1 if they differ.")] = False,
    encoding: Encoding = None,
    schema_path: SchemaPath = None,
    columns: Columns = None,
) -> Result:
    """List what differs in meaning, word by word. With one lexicon, list its edits."""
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
    dry_run: Annotated[bool, Option("--dry-run", help="Only list what it would do.")] = False,
    message: MessageOption = None,
    encoding: Encoding = None,
    schema_path: SchemaPath = None,
    columns: Columns = None,
) -> Result:
    """Bring another version's changes into a lexicon.

    The base is known if OTHER is the lexicon's own source file or a sheet that it was exported to,
    or if --base names it. Without a base, a merge only adds and fills in. At a conflict it exits
    with 1, and changes nothing.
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
    base: Annotated[Path, Argument(metavar="BASE", readable=False, help="The common version.")],
    ours: Annotated[Path, Argument(metavar="OURS", readable=False, help="It gets the result.")],
    theirs: Annotated[Path, Argument(metavar="THEIRS", readable=False, help="The other version.")],
    prefer: Prefer = None,
    path: Annotated[
        Path | None,
        Option(metavar="FILE", readable=False, help="The file's own name, which git gives as %P."),
    ] = None,
    encoding: Encoding = None,
    columns: Columns = None,
) -> Result:
    """Merge three files into OURS, as a merge driver of git. It needs no store.

    At a conflict it exits with 1. OURS then has all the other changes, and its own side of each
    conflict.
    """
    return _merged(
        termgraph.merge_files(
            base, ours, theirs, prefer=prefer, path=path, encoding=encoding, columns=columns
        )
    )


def git_diff(
    arguments: Annotated[list[str], Argument(metavar="ARGUMENT...", help="Those that git gives.")],
) -> None:
    """List what differs in a file, as a diff driver of git. It needs no store."""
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
