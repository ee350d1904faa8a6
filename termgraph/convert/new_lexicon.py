"""Builds the graph that a conversion gives, on top of the target format's empty lexicon."""

from itertools import count
from typing import Any

from termgraph.schema.graph import OWNING_EDGE_TO
from termgraph.tables.builder import GraphBuilder
from termgraph.tables.graph import Graph, rows_of, table_of


class NewLexicon:
    """Nodes are written in the order in which they are added."""

    def __init__(self, empty: Graph) -> None:
        self.lexicon = dict(empty.lexicon)
        self.header = rows_of(empty["Extra"])
        """What else the empty document has. These rows and `lexicon` may be changed."""
        self._empty, self._builder = empty, GraphBuilder(empty.lexicon["name"])
        self._positions = count(len(self.header))
        self._stubs: dict[tuple[str, str | None], str] = {}
        self._facts: set[tuple[str | None, ...]] = set()
        self.connect = self._builder.connect

    def add(self, label: str, owner: str | None = None, /, **properties: Any) -> str:
        """Add a node, and return its id. Give it an `id` if edges to it come before it."""
        position = next(self._positions)
        row = {"id": f"new-{position}", "position": position, **properties}
        self._builder.add(label, row)
        if owner:
            self.connect(OWNING_EDGE_TO[label], owner, row["id"])
        return str(row["id"])

    def relate(self, from_id: str, to_id: str, **properties: Any) -> None:
        self.add("RELATES", from_id=from_id, to_id=to_id, **properties)

    def stub(self, lemma: str, lang: str | None, **properties: Any) -> str:
        """Return the id of a sense that stands for a word which links only name."""
        if (lemma, lang) not in self._stubs:
            entry = self.add("Entry", lemma=lemma, lang=lang, stub=True)
            self._stubs[lemma, lang] = self.add("Sense", entry, stub=True, **properties)
        return self._stubs[lemma, lang]

    def is_new(self, *fact: str | None) -> bool:
        """Whether this is the first time that a fact is asked about, so that it is added once."""
        is_new = fact not in self._facts
        self._facts.add(fact)
        return is_new

    def take(self, graph: Graph) -> None:
        """Make a graph that was built in another way the whole of the new lexicon."""
        self._empty, self.lexicon, self.header = graph, graph.lexicon, rows_of(graph["Extra"])

    def finish(self) -> Graph:
        rows = {"Lexicon": [self.lexicon], "Extra": self.header}
        start = self._empty.replacing({name: table_of(name, x) for name, x in rows.items()})
        return Graph.union([start, self._builder.finish()])
