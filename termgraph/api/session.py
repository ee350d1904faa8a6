"""An open store's repository and indexes, which `Store` and the web server both work with."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from termgraph.indexes.cypher.engine import require_ladybug
from termgraph.indexes.words.manager import WordIndexManager
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notice
from termgraph.runtime.progress import Progress
from termgraph.storage.repository import Repository

if TYPE_CHECKING:
    from termgraph.indexes.cypher.manager import CypherIndexManager
    from termgraph.indexes.sparql.manager import SparqlIndexManager


class Session:
    """An open store. An engine is imported when it is first used, since that takes time."""

    def __init__(self, path: Path, progress: Progress) -> None:
        self.repo = Repository(path, progress)
        self.words = WordIndexManager(self.repo)

    @cached_property
    def cypher(self) -> "CypherIndexManager":
        require_ladybug()
        from termgraph.indexes.cypher.manager import CypherIndexManager

        return CypherIndexManager(self.repo)

    @cached_property
    def sparql(self) -> "SparqlIndexManager":
        from termgraph.indexes.sparql.manager import SparqlIndexManager

        return SparqlIndexManager(self.repo)

    def close(self) -> None:
        for name in vars(self).keys() & {"words", "cypher", "sparql"}:
            getattr(self, name).close()

    def warn_if_empty(self, rows: Rows) -> Rows:
        if not self.repo.current().lexicons:
            rows.warnings += (Notice("the store is empty", f"load a file into {self.repo.path}"),)
        return rows
