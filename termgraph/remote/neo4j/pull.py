"""Reads a lexicon out of Neo4j: what was pushed, as it now is, and apart from it what was added."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any

import neo4j

from termgraph.errors import EditError, ServerError
from termgraph.remote.neo4j import push_state
from termgraph.remote.neo4j.push_state import OWN_EDGE
from termgraph.runtime.file_names import unique_name
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Advance, Progress
from termgraph.schema.graph import EDGE_TYPES, FIRST_NEW_POSITION, TABLES
from termgraph.schema.types import PropertyKind
from termgraph.tables.builder import GraphBuilder
from termgraph.tables.graph import Graph, Row

_TYPES = {"string": str, "boolean": bool, "integer": int}
_THESE = "UNWIND $elements AS element MATCH (n) WHERE elementId(n) = element"
# Test no property for null here: Neo4j 5.26 may then put `true` for it into properties(n).
_NODES = f"""{_THESE}
    RETURN collect([element, properties(n), EXISTS {{ (n)-[{{lexicon: $lexicon}}]-() }}])"""
_EDGES = f"""{_THESE} MATCH (n)-[r:{OWN_EDGE}]->(m)
    RETURN collect([type(r), element, elementId(m), properties(r)])"""


@dataclass(frozen=True)
class Pulled:
    pushed: Graph
    created: dict[str, list[Row]]
    """By label and edge type. These have been given ids and positions."""
    version: str | None
    """The store's name for the version that was pushed."""


def pull_graph(session: neo4j.Session, name: str, notices: Notices, progress: Progress) -> Pulled:
    def read(transaction: neo4j.ManagedTransaction) -> tuple[Pulled, Notices]:
        push = _finished_push(transaction, name)
        reader = _Reader(transaction, name)
        pulled = reader.read(push.version, progress)
        if push_state.last_push(transaction, name) != push:
            raise ServerError(f"{name!r} was pushed during this pull; pull it again")
        return pulled, reader.notices

    pulled, found = session.execute_read(read)
    notices.extend(found)
    return pulled


def _finished_push(runner: push_state.Runner, name: str) -> push_state.Push:
    push = push_state.last_push(runner, name)
    if push is None:
        names = ", ".join(map(repr, push_state.pushed_lexicons(runner)))
        raise ServerError(f"Neo4j has no lexicon named {name!r}; it has: {names or 'none'}")
    if not push.is_finished:
        raise ServerError(
            f"the last push of {name!r} was interrupted or is still running, so Neo4j has only a "
            "part of it; push it again"
        )
    if push.format != push_state.FORMAT:
        raise ServerError(f"{name!r} was pushed by a newer termgraph; upgrade termgraph")
    return push


class _Reader:
    def __init__(self, runner: push_state.Runner, name: str) -> None:
        self.notices = Notices()
        self._runner = runner
        self._name = name
        self._builder = GraphBuilder(name)
        self._created: defaultdict[str, list[Row]] = defaultdict(list)
        self._positions = count(FIRST_NEW_POSITION, 2)
        # Each node's label and id, by its element id.
        self._nodes: dict[str, tuple[str, str]] = {}
        self._relations: set[str] = set()

    def read(self, version: str | None, progress: Progress) -> Pulled:
        added = push_state.additions(self._runner, self._name)
        for link in push_state.foreign_links(self._runner, self._name, added):
            kind = f"{link['type']} is not an edge within the lexicon, and is not pulled"
            self.notices.add(kind, f"at the {link['label']} {link['id']}")
        groups = push_state.members(self._runner, self._name, added)
        everything = [element for _, elements in groups for element in elements]
        with progress.step(f"Pulling {self._name}", 2 * len(everything)) as advance:
            for (label, *others), elements in groups:
                if others:
                    raise EditError(f"a node cannot have both the labels {label} and {others[0]}")
                for node in self._fetched(_NODES, elements, advance):
                    self._read_node(label, *node)
            if len(self._nodes) < len(everything):
                raise ServerError(f"{self._name!r} was changed during this pull; pull it again")
            for name, start, end, properties in self._fetched(_EDGES, everything, advance):
                if end in self._nodes:
                    self._read_edge(name, start, end, properties)
        return Pulled(self._builder.finish(), dict(self._created), version)

    def _fetched(self, query: str, elements: list[str], advance: Advance) -> Iterator[list[Any]]:
        for batch in push_state.in_batches(elements):
            yield from self._runner.run(query, lexicon=self._name, elements=batch).value()[0]
            advance(len(batch))

    def _read_node(self, label: str, element: str, properties: Row, has_pushed_edge: bool) -> None:
        # A user may give a new node an id, but one with a dot is one that a reader gave.
        has_sign = has_pushed_edge or "layout" in properties or "." in str(properties.get("id"))
        was_pushed = has_sign and {"id", "lexicon", "stub"} <= properties.keys()
        row = {"stub": False, **self._row(label, properties, was_pushed), "lexicon": self._name}
        self._nodes[element] = (label, row["id"])
        self._add(label, row, was_pushed)

    def _read_edge(self, name: str, start: str, end: str, properties: Row) -> None:
        (source, from_id), (target, to_id) = self._nodes[start], self._nodes[end]
        if (source, target) not in EDGE_TYPES[name].pairs:
            raise EditError(f"{name} cannot lead from a {source} to a {target} ({from_id})")
        was_pushed = properties.pop("lexicon", None) is not None
        if name == "RELATES":
            # A copy of an edge has the id of the one that it was copied from.
            id_ = str(properties.get("id", ""))
            was_pushed = was_pushed and bool(id_) and id_ not in self._relations
            self._relations.add(id_)
        row = self._row(name, properties, was_pushed)
        self._add(name, row | {"from_id": from_id, "to_id": to_id}, was_pushed)

    def _add(self, name: str, row: Row, was_pushed: bool) -> None:
        if was_pushed:
            self._builder.add(name, row)
        else:
            self._created[name].append(row)

    def _row(self, name: str, properties: dict[str, Any], was_pushed: bool) -> Row:
        known, row = TABLES[name].by_name, {}
        for key, value in properties.items():
            prop = known.get(key)
            if prop is None or not (was_pushed or prop.kind is PropertyKind.STATED):
                if key not in ("id", "lexicon"):
                    self.notices.add(f"{name}.{key} has no place in the lexicon", repr(value)[:80])
                continue
            if prop.type == "string" and type(value) is int:
                value = str(value)
            if type(value) is not _TYPES[prop.type]:
                where = properties.get("id", f"a new {name}")
                raise EditError(f"{name}.{key} has the type {prop.type}, and {where} has {value!r}")
            row[key] = value
        if not was_pushed and "id" in known:
            is_named = name == "Relation" and isinstance(properties.get("id"), str)
            id_ = properties["id"] if is_named else f"new-{unique_name()}"
            row |= {"id": id_, "position": next(self._positions)}
        return row
