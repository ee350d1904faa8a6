"""What `git diff` needs: it gives its driver temporary copies, and /dev/null for a missing file."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from termgraph.api.compare.diff import differences_between
from termgraph.api.compare.sides import read_file_side
from termgraph.api.load.read_file import Options
from termgraph.errors import InputError
from termgraph.output.differences import COLUMNS
from termgraph.output.rows import Rows
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.notices import Notice
from termgraph.runtime.progress import Progress
from termgraph.tables.graph import Graph


def changed_file(arguments: Sequence[str]) -> tuple[Path, Path | None, Path | None]:
    """Take a file's name and its two versions from git's arguments. A missing one has no mode."""
    name, old, _, old_mode, new, _, new_mode = arguments[:7]
    paths = [None if mode == "." else Path(x) for x, mode in ((old, old_mode), (new, new_mode))]
    return Path(name), paths[0], paths[1]


def diff_for_git(name: Path, old: Path | None, new: Path | None) -> Rows:
    """A file that cannot be read gives a warning, since an error would end git's whole listing."""
    options, graphs = options_beside(name, None, None), list[Graph | None]()
    try:
        with gc_paused():
            for path, side in ((old, "old"), (new, "new")):
                with naming(f"{name} ({side})"):
                    read = read_file_side(path, name.stem, options, Progress()) if path else None
                    graphs.append(read.graph if read else None)
            empty = Graph({"Lexicon": next(filter(None, graphs))["Lexicon"]})
            return differences_between(graphs[0] or empty, graphs[1] or empty, is_same_file=True)
    except InputError as error:
        return Rows(COLUMNS, [], [Notice("the versions cannot be compared", str(error))])


def options_beside(name: Path | None, encoding: str | None, columns: str | None) -> Options:
    """A temporary copy has no PML schema beside it, so the file's own folder is searched too."""
    return Options.parse(
        None, encoding, {"schema_path": [name.parent] if name else [], "columns": columns}
    )


@contextmanager
def naming(name: str | None) -> Iterator[None]:
    """Let an error name a file by this name, and not by that of its temporary copy."""
    try:
        yield
    except InputError as error:
        raise InputError(Path(name) if name else error.file, error.cause, error.line) from None
