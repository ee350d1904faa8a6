"""Reads a store's lexicons with the meaning that today's rules give them."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from termgraph.storage.manifest import StoredLexicon
from termgraph.storage.repository import Repository

if TYPE_CHECKING:
    from termgraph.tables.graph import Graph


class LexiconReader:
    """Reads lexicons for one piece of work, inside `Repository.reading` or `Repository.writing`.

    A lexicon that was stored under other rules is upgraded in memory, so reading changes no store.
    """

    def __init__(self, repo: Repository) -> None:
        self._repo = repo
        self._upgraded: dict[str, Graph] = {}

    def read(
        self, lexicon: StoredLexicon, only: Collection[str] | None = None, *, numbered: bool = False
    ) -> "Graph":
        """A lexicon's tables, or only some."""
        if lexicon.is_current:
            return self._repo.read(lexicon, only, numbered=numbered)
        from termgraph.changes.upgrade import upgraded
        from termgraph.tables.graph import Graph

        if lexicon.folder not in self._upgraded:
            self._upgraded[lexicon.folder] = upgraded(self._repo.read(lexicon))
        tables = self._upgraded[lexicon.folder].tables
        graph = Graph({name: tables[name] for name in tables if only is None or name in only})
        return graph.numbered() if numbered else graph
