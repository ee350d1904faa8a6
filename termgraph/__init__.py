"""A graph-database terminology store.

with termgraph.open("terms") as store:
    store.load("olif.xml")
    store.cypher("MATCH (e:Entry) RETURN e.lemma").to_pandas()
"""

import os
import sys

from termgraph.api.store import Store
from termgraph.errors import (
    EditError,
    InputError,
    QueryError,
    ServerError,
    StoreError,
    TermgraphError,
)
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notice

__version__ = "0.1.0"
__all__ = [
    "EditError",
    "InputError",
    "Notice",
    "QueryError",
    "Rows",
    "ServerError",
    "Store",
    "StoreError",
    "TermgraphError",
    "open",
]

if sys.platform == "win32":
    from termgraph.runtime.windows.libraries import supply_cpp_runtime

    supply_cpp_runtime()


def open(path: str | os.PathLike[str] | None = None, *, progress: bool | None = None) -> Store:
    """Open the store at `path`, else at `TERMGRAPH_STORE`, else at `.termgraph` in this folder.

    The folder is made by the first load. `progress` shows bars during long work; by default, only
    in a notebook.
    """
    return Store(path, progress=progress)


def load_ipython_extension(shell: object) -> None:
    """Add `%%cypher` and `%%sparql` to a notebook. `%load_ext termgraph` calls this."""
    from termgraph.notebook.magics import register

    register(shell)
