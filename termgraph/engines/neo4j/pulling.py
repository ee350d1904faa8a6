"""Reads a lexicon out of Neo4j: what was pushed, as it now is, and apart from it what was added."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count
from typing import Any

import neo4j

from termgraph.engines.neo4j import membership
from termgraph.engines.neo4j.membership import is_member
from termgraph.errors import EditError, ServerError
from termgraph.files import unique_name
from termgraph.graph.builder import GraphBuilder
from termgraph.graph.model import CREATED, EDGE_TYPES, LABELS, TABLES
from termgraph.graph.schema import Role
from termgraph.graph.tables import Graph, Row
from termgraph.notices import Notices
from termgraph.progress import Advance, Progress

_TYPES = {"string": str, "boolean": bool, "integer": int}


@dataclass(frozen=True)
class Pulled:
    pushed: Graph
    created: dict[str, list[Row]]
    """By label and edge type. These have been given ids and positions."""


def pull(session: neo4j.Session, name: str, notices: Notices, progress: Progress) -> Pulled:
    def read(transaction: neo4j.ManagedTransaction) -> tuple[Pulled, Notices]:
        push = _finished_push(transaction, name)
        with progress.step(f"Pulling {name}") as advance:
            reader = _Reader(transaction, name, advance)
            pulled = reader.read()
        if membership.last_push(transaction, name) != push:
            raise ServerError(f"{name!r} was pushed during this pull; pull it again")
        return pulled, reader.notices

    pulled, found = session.execute_read(read)
    for notice in found:
        notices.add(notice.kind, notice.example, count=notice.count)
    return pulled


def _finished_push(runner: membership.Runner, name: str) -> membership.Push:
    push = membership.last_push(runner, name)
    if push is None:
        names = ", ".join(map(repr, membership.pushed_lexicons(runner)))
        raise ServerError(f"Neo4j has no lexicon named {name!r}; it has: {names or 'none'}")
    if not push.is_finished:
        raise ServerError(
            f"the last push of {name!r} was interrupted or is still running, so Neo4j has only a "
            "part of it; push it again"
        )
    if push.format != membership.FORMAT:
        raise ServerError(f"{name!r} was pushed by a newer termgraph; upgrade termgraph")
    return push


class _Reader:
    def __init__(self, runner: membership.Runner, name: str, advance: Advance) -> None:
        self.notices = Notices()
        self._runner = runner
        self._name = name
        self._advance = advance
        self._additions = membership.additions(runner, name)
        self._builder = GraphBuilder(name)
        self._created: defaultdict[str, list[Row]] = defaultdict(list)
        self._positions = count(CREATED, 2)
        # Each node's label and id, by its element id.
        self._nodes: dict[str, tuple[str, str]] = {}

    def read(self) -> Pulled:
        for link in membership.foreign_links(self._runner, self._name, self._additions):
            kind = f"{link['type']} is not an edge within the lexicon, and is not pulled"
            self.notices.add(kind, f"at the {link['label']} {link['id']}")
        for label in LABELS:
            self._read_nodes(label)
        for name in EDGE_TYPES.keys() - {"SAME_AS"}:
            self._read_edges(name)
        return Pulled(self._builder.finish(), dict(self._created))

    def _records(self, query: str) -> Iterable[neo4j.Record]:
        return self._runner.run(query, lexicon=self._name, additions=self._additions)

    def _read_nodes(self, label: str) -> None:
        # Neo4j 5.26 puts `true` into properties(n) for a property that is also tested for null.
        for element, properties, has_pushed_edge in self._records(
            f"""MATCH (n:{label}) WHERE {is_member("n")}
                RETURN elementId(n), properties(n), EXISTS {{ (n)-[{{lexicon: $lexicon}}]-() }}"""
        ):
            # A user may give a new node an id, but one with a dot is one that a reader gave.
            has_sign = has_pushed_edge or "layout" in properties or "." in str(properties.get("id"))
            was_pushed = has_sign and {"id", "lexicon", "stub"} <= properties.keys()
            if element in self._nodes:
                raise EditError(f"a node cannot be both a {self._nodes[element][0]} and a {label}")
            row = self._row(label, properties, was_pushed)
            row.setdefault("stub", False)
            self._nodes[element] = (label, row["id"])
            self._add(label, row | {"lexicon": self._name}, was_pushed)

    def _read_edges(self, name: str) -> None:
        edge_type, seen = EDGE_TYPES[name], set()
        for start, end, properties in self._records(
            f"""MATCH (a)-[r:{name}]->(b) WHERE {is_member("a")} AND {is_member("b")}
                RETURN elementId(a), elementId(b), properties(r)"""
        ):
            if start not in self._nodes or end not in self._nodes:
                raise ServerError(f"{self._name!r} was changed during this pull; pull it again")
            (source, from_id), (target, to_id) = self._nodes[start], self._nodes[end]
            if (source, target) not in edge_type.pairs:
                raise EditError(f"{name} cannot lead from a {source} to a {target} ({from_id})")
            was_pushed = properties.pop("lexicon", None) is not None
            if "id" in edge_type.by_name:
                # A copy of an edge has the id of the one that it was copied from.
                was_pushed = was_pushed and "id" in properties and properties["id"] not in seen
                seen.add(properties.get("id"))
            row = self._row(name, properties, was_pushed)
            self._add(name, row | {"from_id": from_id, "to_id": to_id}, was_pushed)

    def _add(self, name: str, row: Row, was_pushed: bool) -> None:
        if was_pushed:
            self._builder.add(name, row)
        else:
            self._created[name].append(row)
        self._advance(1)

    def _row(self, name: str, properties: dict[str, Any], was_pushed: bool) -> Row:
        known, row = TABLES[name].by_name, {}
        for key, value in properties.items():
            prop = known.get(key)
            if prop is None or not (was_pushed or prop.role is Role.STATED):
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
