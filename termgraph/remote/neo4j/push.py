"""Replaces a lexicon in Neo4j, in batches, with a mark that says whether it has finished."""

from collections.abc import Iterator
from typing import Any

import neo4j
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.errors import ServerError
from termgraph.remote.neo4j import push_state
from termgraph.remote.neo4j.push_state import ANY_LABEL, BATCH, OWN_EDGE, PUSH, STORE_WIDE_EDGE
from termgraph.remote.neo4j.store_wide import StoreWideEdges, store_wide_edges
from termgraph.runtime.file_names import unique_name
from termgraph.runtime.progress import Advance, Progress
from termgraph.schema.graph import EDGE_TYPES, HIERARCHY_EDGES, LABELS
from termgraph.tables.graph import ENDS, Graph, Row, is_in, rows_of
from termgraph.tables.split_edges import by_labels

# Only nodes that have both properties are constrained, so other data of the same label is not.
SCHEMA = (
    f"CREATE CONSTRAINT termgraph_push IF NOT EXISTS FOR (p:{PUSH}) REQUIRE p.name IS UNIQUE",
    *(
        f"CREATE CONSTRAINT termgraph_{label} IF NOT EXISTS FOR (n:{label}) "
        "REQUIRE (n.lexicon, n.id) IS UNIQUE"
        for label in LABELS
    ),
    *(
        f"CREATE INDEX termgraph_{label}_{name} IF NOT EXISTS FOR (n:{label}) ON (n.{name})"
        for label, name in (
            *(("Entry", "lemma"), ("Sense", "lemma"), ("Category", "name")),
            *(("Entry", "headword"), ("Sense", "headword")),
            *(("Concept", "source_id"), ("Concept", "universal_id")),
        )
    ),
)
# Once a later push has begun, an earlier one finds no mark of its own, and so writes nothing more.
_WHILE_MINE = f"MATCH (:{PUSH} {{name: $lexicon, token: $token}}) UNWIND $rows AS row "
# Neo4j gives the element id of a deleted node to a new one, which may be anyone's.
_THIS_NODE = f"MATCH (n:{ANY_LABEL}) WHERE elementId(n) = row"


def push_graph(
    session: neo4j.Session, graph: Graph, version: str, store: list[Graph], progress: Progress
) -> tuple[int, int]:
    """Push one lexicon of a `store`. Returns how many nodes and edges were written."""
    pusher = _Pusher(session, graph)
    with progress.step("Preparing Neo4j"):
        anchors = pusher.begin(version)
        links = store_wide_edges(session, graph.lexicon["name"], store)
    pusher.clear(anchors, progress)
    nodes, edges = (sum(len(graph[name]) for name in names) for names in (LABELS, EDGE_TYPES))
    total = nodes + edges + sum(len(part.edges) for part in links.parts)
    with progress.step(f"Pushing {graph.lexicon['name']}", total) as advance:
        pusher.add_nodes([anchor["id"] for anchor in anchors], advance)
        pusher.add_edges(advance)
        edges += pusher.link(links, advance)
    pusher.finish()
    return nodes, edges


class _Pusher:
    def __init__(self, session: neo4j.Session, graph: Graph) -> None:
        self._session = session
        self._graph = graph
        self._name: str = graph.lexicon["name"]
        self._token = unique_name()

    def _write(self, query: str, **parameters: Any) -> int:
        """Run one transaction, retried on passing faults, and count the rows that reach its end."""

        def work(transaction: neo4j.ManagedTransaction) -> int:
            values = {"lexicon": self._name, "token": self._token, **parameters}
            return int(transaction.run(f"{query} RETURN count(*)", values).value()[0])

        return self._session.execute_write(work)

    def _write_all(self, query: str, rows: list[Any]) -> None:
        if self._write(_WHILE_MINE + query, rows=rows) != len(rows):
            raise self._conflict()

    def _conflict(self) -> ServerError:
        return ServerError(f"{self._name!r} was changed in Neo4j during this push; push it again")

    def begin(self, version: str) -> list[neo4j.Record]:
        """Mark the push as begun. Returns the nodes that other data links to, which must stay."""
        session, name = self._session, self._name
        taken = f"RETURN EXISTS {{ (:{ANY_LABEL} {{lexicon: $lexicon}}) }}"
        is_new = push_state.last_push(session, name) is None
        if is_new and session.run(taken, lexicon=name).value()[0]:
            raise ServerError(
                f"Neo4j has nodes with lexicon = {name!r} that termgraph did not push; "
                "load the lexicon under another name"
            )
        added = [] if is_new else push_state.additions(session, name)
        anchors = [] if is_new else push_state.foreign_links(session, name, added)
        found = self._graph.find(a["id"] for a in anchors if isinstance(a["id"], str))
        for anchor in anchors:
            if anchor["id"] not in found or found[anchor["id"]][0] != anchor["label"]:
                raise ServerError(
                    f"the push would remove the {anchor['label']} {anchor['id'] or 'with no id'}, "
                    f"and with it a {anchor['type']} edge that is not the lexicon's; "
                    "delete that edge in Neo4j first"
                )
        session.execute_write(lambda transaction: [transaction.run(s).consume() for s in SCHEMA])
        session.run("CALL db.awaitIndexes(3600)").consume()
        self._write(
            f"MERGE (p:{PUSH} {{name: $lexicon}}) "
            "SET p.token = $token, p.finished = false, p.format = $format, p.version = $version",
            version=version,
            format=push_state.FORMAT,
        )
        # Were this push cut short, the edges that show whose they are might be gone.
        if added:
            is_linked = f"EXISTS {{ (n)-[:{OWN_EDGE}]-() }}"
            query = f"{_THIS_NODE} AND n.lexicon IS NULL AND {is_linked} SET n.lexicon = $lexicon"
            self._write_all(query, added)
        return anchors

    def clear(self, anchors: list[neo4j.Record], progress: Progress) -> None:
        staying = {anchor["element"] for anchor in anchors}
        groups = push_state.members(self._session, self._name, [])
        to_delete = [node for _, elements in groups for node in elements if node not in staying]
        this = f"{_THIS_NODE} AND n.lexicon = $lexicon"
        with progress.step(f"Removing the old {self._name}", len(to_delete)) as advance:
            for rows in push_state.in_batches(to_delete):
                advance(self._write(f"{_WHILE_MINE}{this} DETACH DELETE n", rows=rows))
        own = f"[r:{OWN_EDGE}]->(:{ANY_LABEL} {{lexicon: $lexicon}})"
        for edge in (own, f"[r:{STORE_WIDE_EDGE}]-()"):
            self._write(f"{_WHILE_MINE}{this} MATCH (n)-{edge} DELETE r", rows=list(staying))

    def add_nodes(self, staying: list[str], advance: Advance) -> None:
        for label in filter(self._graph.tables.__contains__, LABELS):
            nodes = self._graph[label]
            is_there = is_in(nodes["id"], staying)
            for query, some in (
                (f"MATCH (n:{label} {{lexicon: $lexicon, id: row.id}})", nodes.filter(is_there)),
                (f"CREATE (n:{label})", nodes.filter(pc.invert(is_there))),
            ):
                for rows in batches(some):
                    self._write_all(f"{query} SET n = row", rows)
                    advance(len(rows))

    def add_edges(self, advance: Advance) -> None:
        for name in filter(self._graph.tables.__contains__, EDGE_TYPES):
            for source, target, edges in by_labels(self._graph, name, self._graph[name]):
                query = _edge_query(name, source, target, edges)
                for rows in batches(edges):
                    self._write_all(query, rows)
                    advance(len(rows))

    def link(self, links: StoreWideEdges, advance: Advance) -> int:
        """Write the store-wide edges. One is left out if Neo4j does not have both its ends."""
        outdated = (
            f"MATCH (n:Entry|Sense|Concept)-[r:{'|'.join(HIERARCHY_EDGES)}]->() "
            f"WHERE n.lexicon IN row WITH r LIMIT {BATCH} DELETE r"
        )
        while links.others and self._write(_WHILE_MINE + outdated, rows=[links.others]):
            pass
        made = 0
        for name, source, target, edges in links.parts:
            query = f"""MATCH (a:{source} {{lexicon: row.from_id_lexicon, id: row.from_id}})
                        MATCH (b:{target} {{lexicon: row.to_id_lexicon, id: row.to_id}})
                        CREATE (a)-[:{name}]->(b)"""
            for rows in batches(edges):
                made += self._write(_WHILE_MINE + query, rows=rows)
                advance(len(rows))
        return made

    def finish(self) -> None:
        mine = f"MATCH (p:{PUSH} {{name: $lexicon, token: $token}})"
        if not self._write(f"{mine} SET p.finished = true, p.has_hierarchies = true"):
            raise self._conflict()


def _edge_query(name: str, source: str, target: str, edges: pa.Table) -> str:
    """The query that creates edges. A pull tells them from Neo4j's own by their `lexicon`."""
    properties = (f", {x}: row.{x}" for x in edges.schema.names if x not in ENDS)
    return (
        f"MATCH (a:{source} {{lexicon: $lexicon, id: row.from_id}}) "
        f"MATCH (b:{target} {{lexicon: $lexicon, id: row.to_id}}) "
        f"CREATE (a)-[:{name} {{lexicon: $lexicon{''.join(properties)}}}]->(b)"
    )


def batches(table: pa.Table) -> Iterator[list[Row]]:
    for start in range(0, len(table), BATCH):
        yield rows_of(table.slice(start, BATCH))
