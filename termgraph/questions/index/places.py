"""Numbers the senses, entries and categories, and works out which of them belong together."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import product

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.graph.liveness import deleted_words
from termgraph.graph.ownership import entries_of_senses
from termgraph.graph.tables import ENDS, Graph, among, concatenate, strings, with_column

_HIERARCHIES = {"kinds": "BROADER", "parts": "PART_OF"}


class _Groups:
    """Disjoint sets, each named by its least member."""

    def __init__(self) -> None:
        self._parents: dict[int, int] = {}

    def of(self, member: int) -> int:
        root = member
        while root in self._parents:
            root = self._parents[root]
        while member != root:
            self._parents[member], member = root, self._parents[member]
        return root

    def join(self, a: int, b: int) -> None:
        low, high = sorted((self.of(a), self.of(b)))
        if low != high:
            self._parents[high] = low


class Places:
    """Deleted entries and their senses get no number, and so are in no answer."""

    def __init__(self, graph: Graph, standings: Mapping[str, str]) -> None:
        self._graph = graph
        words = graph.nodes(
            "lexicon", "stub", "line", "position", "lemma", "lang", labels=("Entry", "Sense")
        )
        words = words.filter(pc.invert(among(words["id"], deleted_words(graph))))
        categories = graph.nodes("lexicon", "stub", "line", "position", labels=("Category",))
        concepts = graph.nodes("lexicon", "stub", "line", "position", labels=("Concept",))
        concepts = concepts.filter(pc.invert(among(concepts["id"], graph["DENOTES"]["to_id"])))
        self.nameless = concepts["id"]
        """The concepts that have no term to stand for them."""
        nodes = _in_file_order(concatenate([words, categories, concepts]), graph)
        self.numbers = {id_: n for n, id_ in enumerate(nodes["id"].to_pylist())}
        self.lemmas: list[str | None] = nodes["lemma"].to_pylist()
        self.langs: list[str | None] = nodes["lang"].to_pylist()

        order = {"preferred": 0, "deprecated": 2}
        related = pa.chunked_array([strings(graph["RELATES"][end]) for end in ENDS])
        denoting = graph.where("DENOTES", "to_id", related)
        self._terms: dict[str, list[int]] = {}
        for edge in sorted(denoting, key=lambda e: order.get(standings.get(e["from_id"], ""), 1)):
            self._terms.setdefault(edge["to_id"], []).append(self.numbers[edge["from_id"]])

        self.entries = {sense: entry for entry, sense in self.pairs(entries_of_senses(graph))}
        same = sorted(self.pairs(graph["SAME_AS"]), reverse=True)
        self._defined = dict(same)
        self.concepts = self._concepts()
        self._units = _Groups()
        sizes = Counter(self.entries.values())
        only_senses = (pair for pair in self.entries.items() if sizes[pair[1]] == 1)
        for a, b in (*same, *self.concepts.items(), *only_senses):
            self._units.join(a, b)

    def pairs(self, edges: pa.Table) -> Iterator[tuple[int, int]]:
        ends = (map(self.numbers.get, edges[end].to_pylist()) for end in ("from_id", "to_id"))
        return ((a, b) for a, b in zip(*ends, strict=True) if a is not None and b is not None)

    def _standing_for(self, id_: str) -> list[int]:
        """A concept's terms, the best first; and for any other node, itself."""
        return [self.numbers[id_]] if id_ in self.numbers else self._terms.get(id_, [])

    def linked(self, from_id: str, to_id: str) -> Iterator[tuple[int, int]]:
        """A link between concepts is one from each term to the best in its own language."""
        targets = self._standing_for(to_id)
        for n in self._standing_for(from_id) if targets else ():
            target = next((t for t in targets if self.langs[t] == self.langs[n]), targets[0])
            yield self.defined(n), self.defined(target)

    def defined(self, n: int) -> int:
        """For a stub that another lexicon defines, that sense; else the node itself."""
        return self._defined.get(n, n)

    def unit(self, n: int) -> int:
        """The senses of a concept are one unit, as are a stub and its sense, and an entry and
        its only sense."""
        return self._units.of(n)

    def steps(self) -> Iterator[tuple[str, int, int]]:
        """Each walk's name, with a place and a node that it leads to from there."""
        for name, edge_type in _HIERARCHIES.items():
            ends = (self._graph[edge_type][end].to_pylist() for end in ENDS)
            upward = [
                pair
                for lower, upper in zip(*ends, strict=True)
                for pair in product(self._standing_for(lower), self._standing_for(upper))
            ]
            yield from self._word_steps(f"{name} up", upward)
            yield from self._word_steps(f"{name} down", [(b, a) for a, b in upward])
        for edge_type in ("SUBCATEGORY_OF", "IN_CATEGORY"):
            for lower, upper in self.pairs(self._graph[edge_type]):
                yield "categories up", lower, upper
                yield "categories down", upper, lower

    def _word_steps(
        self, walk: str, pairs: list[tuple[int, int]]
    ) -> Iterator[tuple[str, int, int]]:
        """What is said of an entry goes for its senses. An entry leads on by all of its senses."""
        ends = {n for pair in pairs for n in pair}
        senses: dict[int, list[int]] = {}
        for sense, entry in self.entries.items():
            if entry in ends:
                senses.setdefault(entry, []).append(sense)
        for origin, n in pairs:
            owner = self.entries.get(origin, origin)
            for place in {origin, *senses.get(origin, ()), owner if owner in senses else origin}:
                yield walk, self.unit(place), self.defined(n)

    def _concepts(self) -> dict[int, int]:
        """For each sense that shares its concept, the first sense of that concept."""
        denotes = self._graph["DENOTES"]
        senses = [self.numbers[id_] for id_ in denotes["from_id"].to_pylist()]
        first: dict[str, int] = {}
        groups = _Groups()
        for sense, concept in zip(senses, denotes["to_id"].to_pylist(), strict=True):
            groups.join(sense, first.setdefault(concept, sense))
        for edge in self._graph.where("SAME_AS", "from_id", first):
            groups.join(first[edge["from_id"]], first[edge["to_id"]])
        sizes = Counter(map(groups.of, senses))
        return {sense: groups.of(sense) for sense in senses if sizes[groups.of(sense)] > 1}


def _in_file_order(nodes: pa.Table, graph: Graph) -> pa.Table:
    lexicons = graph.column("Lexicon", "name").combine_chunks()
    nodes = with_column(nodes, "lexicon", pc.index_in(nodes["lexicon"], value_set=lexicons))
    return nodes.sort_by([(key, "ascending") for key in ("stub", "lexicon", "line", "position")])
