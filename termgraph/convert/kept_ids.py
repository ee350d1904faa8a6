"""Keeps the source's ids in a conversion, where the target format allows them."""

from collections.abc import Callable

from termgraph.convert.conversion import Conversion
from termgraph.model.nodes import Node

_IDS = ("source_id", "record_id", "universal_id", "key_id", "key_universal_id", "guid")
_OWN_IDS = (*((x, "source_id") for x in ("Entry", "Sense", "Concept")), ("Sense", "record_id"))


class KeptIds:
    """Hands out the ids of one kind in the target. A node keeps its own, if that is allowed."""

    def __init__(
        self, conversion: Conversion, is_allowed: Callable[[str], object] = str.strip
    ) -> None:
        self._conversion, self._is_allowed = conversion, is_allowed
        self._holders: dict[str, Node] = {}
        ids = (conversion.source.graph.column(*x) for x in _OWN_IDS)
        self._reserved = {id_ for column in ids for id_ in column.drop_null().to_pylist()}
        concepts = conversion.source.graph.column("Concept", "source_id").drop_null().to_pylist()
        self._numbers = set(filter(str.isdecimal, concepts))

    def own(self, node: Node, name: str = "source_id", *, before_number: str = "") -> str | None:
        """Use and return a node's own id, unless it is not allowed, or another node has it.

        An id that is a number gets `before_number`, for a format in which it must be a name.
        """
        id_ = own = str(node.get(name) or "")
        if own.isdecimal() and before_number + own not in self._reserved:
            id_ = before_number + own
        if not (id_ and self._is_allowed(id_) and self._holders.setdefault(id_, node) is node):
            return None
        self._conversion.mark_used(node, *(x for x in _IDS if node.get(x) == own))
        return id_

    def new(self, wanted: str) -> str:
        """Return an id that no node of the source has as its own."""
        is_taken = wanted in self._reserved or wanted.removeprefix("c") in self._numbers
        return self.new(f"{wanted}_") if is_taken else wanted

    def required(self, node: Node) -> str:
        """Return a node's own id, or else one that is made from its id in the store."""
        return self.own(node) or self.new(node.id)
