"""An open store's repository and indexes, which `Store` and the web server both work with."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from termgraph.errors import StoreError
from termgraph.indexes.cypher.engine import require_ladybug
from termgraph.indexes.words.manager import WordIndexManager
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notice
from termgraph.runtime.progress import Progress
from termgraph.storage.repository import Repository

if TYPE_CHECKING:
    from termgraph.api.edit.transaction import Transaction
    from termgraph.indexes.cypher.manager import CypherIndexManager
    from termgraph.indexes.rows import RowSources
    from termgraph.indexes.sparql.manager import SparqlIndexManager
    from termgraph.indexes.terms.manager import TermIndexes


class Session:
    """An open store. An engine is imported when it is first used, since that takes time."""

    def __init__(self, path: Path, progress: Progress) -> None:
        self.repo = Repository(path, progress)
        self.words = WordIndexManager(self.repo, lambda: self.rows)
        self.has_edited = False
        self.transactions: dict[int, Transaction] = {}
        """The open transaction of each thread that has one."""

    @cached_property
    def cypher(self) -> "CypherIndexManager":
        require_ladybug()
        from termgraph.indexes.cypher.manager import CypherIndexManager

        return CypherIndexManager(self.repo, lambda: self.rows)

    @cached_property
    def sparql(self) -> "SparqlIndexManager":
        from termgraph.indexes.sparql.manager import SparqlIndexManager

        return SparqlIndexManager(self.repo, lambda: self.rows)

    @cached_property
    def terms(self) -> "TermIndexes":
        from termgraph.indexes.terms.manager import TermIndexes

        return TermIndexes(self.repo, self.words)

    @cached_property
    def rows(self) -> "RowSources":
        from termgraph.indexes.rows import RowSources

        return RowSources(self.repo)

    def close(self) -> None:
        # The next command can then look a word up without importing Arrow.
        if self.has_edited:
            self.has_edited = False
            self.words.catch_up()
        for name in vars(self).keys() & {"words", "cypher", "sparql", "terms", "rows"}:
            getattr(self, name).close()

    def require_store(self) -> None:
        """Raise StoreError if there is no store, so that no check passes for want of one."""
        if not self.repo.current().number:
            remedy = "load a file first, or name the store with --store"
            raise StoreError(f"there is no store at {self.repo.path}; {remedy}")

    def warn_if_empty(self, rows: Rows) -> Rows:
        if not self.repo.current().lexicons:
            rows.warnings += (Notice("the store is empty", f"load a file into {self.repo.path}"),)
        return rows
