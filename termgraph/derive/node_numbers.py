"""Numbers the nodes that answers name, and works out which are one place in a hierarchy."""

from collections.abc import Iterable

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.merged_groups import merged_groups
from termgraph.tables.columns import Column, arange, index_in
from termgraph.tables.deleted import deleted_words
from termgraph.tables.graph import ENDS, Graph, concatenate, excluding, strings
from termgraph.tables.ownership import entries_of_senses

NUMBERED_LABELS = ("Category", "Entry", "Sense", "Concept", "Section")
_EDGES = ("HAS_SENSE", "DENOTES", "SAME_AS")


class NodeNumbers:
    """Numbers the nodes. A number is a row of `nodes`.

    They are in the order of their lexicons, with each lexicon's stubs last. Within that they are by
    the `rank` of their label, and then in the order of their table, which no edit changes.
    Deleted entries and their senses get no number, and so are in no answer.
    """

    def __init__(self, graph: Graph, edge_types: Iterable[str], *columns: str) -> None:
        self.nodes = _in_order(graph, columns)
        self.numbers = arange(len(self.nodes))
        self._edges = self._numbered(graph, dict.fromkeys((*_EDGES, *edge_types)))
        senses, same = self.edges("HAS_SENSE"), self.edges("SAME_AS")
        self.entries = pc.coalesce(self.across(senses, "b", "a"), self.numbers)
        """For a sense, its entry; for any other node, itself."""
        self.concepts = self.across(self.edges("DENOTES"))
        """For a sense, its concept."""
        stubs = same.filter(self.nodes["stub"].take(same["a"])).sort_by("b")
        self.defined = pc.coalesce(self.across(stubs), self.numbers)
        """For a stub that another lexicon defines, its definition; for any other node, itself."""
        own = pc.coalesce(self.concepts, self.numbers)
        sizes = pc.value_counts(senses["a"])
        single = sizes.field("values").filter(pc.equal(sizes.field("counts"), 1))
        only_senses = self.across(senses.filter(pc.is_in(senses["a"], single)))
        self.hierarchy_groups = merged_groups(pc.coalesce(own.take(only_senses), own), same)
        """Shared by a concept and its senses, a stub and its sense, an entry and its only sense."""
        alike = merged_groups(own, same.filter(self.are(same["a"], "Concept")))
        self.meanings = pc.if_else(self.are(own, "Concept"), alike, None)
        """Shared by the concepts that are the same, in any lexicon, and by their senses."""

    def edges(self, name: str) -> pa.Table:
        """Each edge's `row` in its table, and its ends as numbers: `a`, and `b`.

        An end that is a text, a form or the like has none. `HAS_SENSE` reaches subsenses too.
        """
        return self._edges[name]

    def across(self, edges: pa.Table, start: str = "a", end: str = "b") -> Column:
        """For each node, where the first of these edges from it leads."""
        return edges[end].take(pc.index_in(self.numbers, value_set=strings(edges[start])))

    def are(self, numbers: Column, label: str) -> Column:
        return pc.equal(self.nodes["label"], label).take(numbers)

    def _numbered(self, graph: Graph, names: Iterable[str]) -> dict[str, pa.Table]:
        """Number the ends of all the edges in one search, since preparing it costs the most."""
        tables = {n: entries_of_senses(graph) if n == "HAS_SENSE" else graph[n] for n in names}
        sides = {name: ENDS[:1] if _leads_to_a_part(name) else ENDS for name in tables}
        ends = [c for n, table in tables.items() for end in sides[n] for c in table[end].chunks]
        found, numbered = index_in(pa.chunked_array(ends, pa.string()), self.nodes["id"]), {}
        for name, table in tables.items():
            columns = {"row": arange(len(table))}
            for side, _ in zip("ab", sides[name], strict=False):
                columns[side], found = found[: len(table)], found[len(table) :]
            numbered[name] = pa.table(columns).drop_null()
        return numbered


def _leads_to_a_part(edge_type: str) -> bool:
    return edge_type.startswith("HAS_") and edge_type not in ("HAS_SENSE", "HAS_SUBSENSE")


def _in_order(graph: Graph, columns: tuple[str, ...]) -> pa.Table:
    parts = []
    for rank, label in enumerate(NUMBERED_LABELS):
        present = (name for name in columns if name in graph[label].schema.names)
        part = graph.select(label, "id", "lexicon", "stub", "line", *present)
        part = part.append_column("label", pa.repeat(label, len(part)))
        parts.append(part.append_column("rank", pa.repeat(pa.scalar(rank, pa.int8()), len(part))))
    nodes = concatenate(parts)
    if deleted := deleted_words(graph):
        nodes = excluding(nodes, "id", deleted)
    lexicons = index_in(nodes["lexicon"], graph.column("Lexicon", "name"))
    keys = pa.table({"lexicon": lexicons, "stub": nodes["stub"]}).combine_chunks()
    return nodes.take(pc.sort_indices(keys, [(name, "ascending") for name in keys.schema.names]))
