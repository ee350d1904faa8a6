"""A graph-database terminology store.

with termgraph.open("terms") as store:
    store.load("olif.xml")
    store.cypher("MATCH (e:Entry) RETURN e.lemma").to_pandas()
"""

import os
import sys
from typing import TYPE_CHECKING, cast

from termgraph.api.comparing import merge_files
from termgraph.api.store import Store
from termgraph.errors import (
    AmbiguousWordError,
    EditError,
    InputError,
    QueryError,
    ServerError,
    StoreError,
    TermgraphError,
)
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notice

if TYPE_CHECKING:
    from termgraph.model.nodes import Concept, Entry, Sense

__version__ = "0.1.0"
__all__ = [
    "AmbiguousWordError",
    "Concept",
    "EditError",
    "Entry",
    "InputError",
    "Notice",
    "QueryError",
    "Rows",
    "Sense",
    "ServerError",
    "Store",
    "StoreError",
    "TermgraphError",
    "merge_files",
    "open",
]

if sys.platform == "win32":
    from termgraph.runtime.windows.libraries import supply_cpp_runtime

    supply_cpp_runtime()


def __getattr__(name: str) -> type:
    """Import the lexicon's objects when they are first used, since they need Arrow."""
    if name not in ("Concept", "Entry", "Sense"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from termgraph.model import nodes

    return cast("type", getattr(nodes, name))


def open(path: str | os.PathLike[str] | None = None, *, progress: bool | None = None) -> Store:
    """Open the store in the folder `path`.

    By default, that is the folder that the variable `TERMGRAPH_STORE` names, or else `.termgraph`
    in the current folder. The first load makes the folder. `progress` says whether long work shows
    a progress bar. By default, only a notebook shows one.
    """
    return Store(path, progress=progress)


def load_ipython_extension(shell: object) -> None:
    """Add `%%cypher` and `%%sparql` to a notebook. `%load_ext termgraph` calls this."""
    from termgraph.notebook.magics import register

    register(shell)
