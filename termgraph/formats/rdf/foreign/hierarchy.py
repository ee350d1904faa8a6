"""The transitive hierarchy of a thesaurus, which SKOS's integrity conditions are about."""

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

_Concept = TypeVar("_Concept", bound=Hashable)


class Hierarchy(Generic[_Concept]):
    """NetworkX is imported late, since every load imports this module and few need it."""

    def __init__(
        self, links: Iterable[tuple[_Concept, _Concept]], concepts: Iterable[_Concept] = ()
    ) -> None:
        """Each link leads from a narrower concept to a broader one."""
        import networkx

        self._networkx, self._graph = networkx, networkx.DiGraph()
        self._graph.add_nodes_from(concepts)
        self._graph.add_edges_from(links)

    def is_below(self, lower: _Concept, upper: _Concept) -> bool:
        are_known = lower != upper and lower in self._graph and upper in self._graph
        return are_known and bool(self._networkx.has_path(self._graph, lower, upper))

    def tops(self) -> list[_Concept]:
        """Return the concepts with nothing above them. Of a cycle at the top, the first counts."""
        components = self._networkx.condensation(self._graph)
        highest = (
            components.nodes[x]["members"] for x in components if not components.out_degree(x)
        )
        place = {concept: number for number, concept in enumerate(self._graph)}.__getitem__
        return sorted((min(members, key=place) for members in highest), key=place)
