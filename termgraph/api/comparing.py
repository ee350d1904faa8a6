"""The store's methods that compare and merge, and `merge_files`, which needs no store.

Heavy modules are imported by the functions that need them.
"""

from collections.abc import Iterable

from termgraph.api.session import Session
from termgraph.output.rows import Rows
from termgraph.runtime.file_names import PathLike, with_home


class Comparing:
    """The part of `Store` that compares and merges versions."""

    _session: Session

    def diff(
        self,
        old: PathLike,
        new: PathLike | None = None,
        *,
        encoding: str | None = None,
        schema_path: PathLike | Iterable[PathLike] = (),
        columns: str | None = None,
    ) -> Rows:
        """List the differences between two versions, or the edits of one lexicon.

        A version is a lexicon's name, `NAME@REVISION`, or a file. A string means a lexicon if the
        store has a lexicon of that name, and a `Path` always means a file. `encoding`,
        `schema_path` and `columns` say how to read a file, as in `load`.

        >>> rows = store.change("tyre", rename="tire")
        >>> [(row["lemma"], row["field"], row["old"], row["new"]) for row in store.diff("olif")]
        [('tire', 'word', 'tyre', 'tire')]
        """
        from termgraph.api.compare.diff import diff
        from termgraph.api.load.read_file import Options

        options = Options.parse(None, encoding, {"schema_path": schema_path, "columns": columns})
        return diff(self._session.repo, old, new, options)

    def merge(
        self,
        name: str,
        other: PathLike,
        *,
        base: PathLike | None = None,
        prefer: str | None = None,
        dry_run: bool = False,
        message: str | None = None,
        encoding: str | None = None,
        schema_path: PathLike | Iterable[PathLike] = (),
        columns: str | None = None,
    ) -> Rows:
        """Bring the changes of another version into a lexicon, and return those changes.

        `base` is the version that both sides started from. termgraph knows the base if `other` is
        the lexicon's own file, or a sheet that you exported. Without a base, the merge only adds
        words and fills empty fields. If there are conflicts and `prefer` is not `ours` or `theirs`,
        nothing is changed, and each row's `change` is `conflict`.

        >>> store.merge("swahili", "examples/swahili.lift")
        Rows([])
        """
        from termgraph.api.compare.merge import Request, merge
        from termgraph.api.load.read_file import Options

        options = Options.parse(None, encoding, {"schema_path": schema_path, "columns": columns})
        return merge(self._session, Request(name, other, base, prefer, dry_run, message, options))


def merge_files(
    base: PathLike,
    ours: PathLike,
    theirs: PathLike,
    *,
    prefer: str | None = None,
    path: PathLike | None = None,
    encoding: str | None = None,
    columns: str | None = None,
) -> Rows:
    """Merge what `theirs` has changed since `base` into the file `ours`, and return the changes.

    If there are conflicts and `prefer` is not `ours` or `theirs`, the function returns only the
    conflicts, and `ours` gets all the other changes. If the three files are temporary copies,
    `path` is the real name of the file.
    """
    from termgraph.api.compare.git import options_beside
    from termgraph.api.compare.merge_files import merge_files

    files = (with_home(base), with_home(ours), with_home(theirs))
    name = None if path is None else with_home(path)
    return merge_files(*files, prefer, name, options_beside(name, encoding, columns))
