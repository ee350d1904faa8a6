"""What in a Neo4j database is one lexicon's, and whether its push was finished.

A lexicon is the nodes of the model's labels that name it in `lexicon`, and those that name none but
are joined to them by the model's edges: a user who adds a node need not say whose it is.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import neo4j

from termgraph.schema.graph import EDGE_TYPES, LABELS, STORE_WIDE_EDGES

Runner = neo4j.Session | neo4j.ManagedTransaction
BATCH = 5_000
PUSH = "TermgraphPush"
# Raise it with any change that an earlier termgraph could not pull.
FORMAT = 1
ANY_LABEL = "|".join(LABELS)
OWN_EDGE = "|".join(name for name in EDGE_TYPES if name not in STORE_WIDE_EDGES)
STORE_WIDE_EDGE = "|".join(STORE_WIDE_EDGES)


@dataclass(frozen=True)
class Push:
    token: str
    is_finished: bool
    format: int
    version: str | None
    """The store's name for the version of the lexicon that was pushed."""


def last_push(runner: Runner, lexicon: str) -> Push | None:
    query = f"MATCH (p:{PUSH} {{name: $lexicon}}) RETURN p.token, p.finished, p.format, p.version"
    found = runner.run(query, lexicon=lexicon).values()
    return Push(*found[0]) if found else None


def pushed_lexicons(runner: Runner) -> list[str]:
    return runner.run(f"MATCH (p:{PUSH}) RETURN p.name ORDER BY p.name").value()


def linked_lexicons(runner: Runner, lexicon: str) -> list[str]:
    """The lexicons that have a `SAME_AS` to or from this one."""
    query = "MATCH (:Sense|Concept {lexicon: $lexicon})-[:SAME_AS]-(m) RETURN DISTINCT m.lexicon"
    return runner.run(query, lexicon=lexicon).value()


def additions(runner: Runner, lexicon: str) -> list[str]:
    """The element ids of the lexicon's nodes that do not name it."""
    first = f"""MATCH (n:{ANY_LABEL}) WHERE n.lexicon IS NULL
        AND EXISTS {{ (n)-[:{OWN_EDGE}]-(:{ANY_LABEL} {{lexicon: $lexicon}}) }}
        RETURN elementId(n)"""
    further = f"""MATCH (m) WHERE elementId(m) IN $level
        MATCH (m)-[:{OWN_EDGE}]-(n:{ANY_LABEL}) WHERE n.lexicon IS NULL
        RETURN DISTINCT elementId(n)"""
    level = runner.run(first, lexicon=lexicon).value()
    found: dict[str, None] = {}
    while level:
        found |= dict.fromkeys(level)
        level = [node for node in runner.run(further, level=level).value() if node not in found]
    return list(found)


def _is_member(variable: str) -> str:
    """A condition that is never null, with the parameters `$lexicon` and `$additions`."""
    named = f"coalesce({variable}.lexicon = $lexicon, elementId({variable}) IN $additions)"
    return f"({variable}:{ANY_LABEL} AND {named})"


def members(runner: Runner, lexicon: str, added: list[str]) -> list[tuple[list[str], list[str]]]:
    """The element ids of the lexicon's nodes, grouped by their labels, in the model's order.

    Here and elsewhere rows are collected, because the driver is slow over each record.
    """
    query = f"""MATCH (n:{ANY_LABEL}) WHERE {_is_member("n")}
        RETURN [l IN $labels WHERE l IN labels(n)], collect(elementId(n))"""
    groups = runner.run(query, lexicon=lexicon, additions=added, labels=list(LABELS))
    return sorted(((a, b) for a, b in groups), key=lambda group: list(LABELS).index(group[0][0]))


def in_batches(elements: list[str]) -> Iterator[list[str]]:
    return (elements[start : start + BATCH] for start in range(0, len(elements), BATCH))


def foreign_links(runner: Runner, lexicon: str, added: list[str]) -> list[neo4j.Record]:
    """Nodes that have foreign edges: each `element`, `label` and `id`, and one edge's `type`."""
    query = f"""MATCH (n:{ANY_LABEL}) WHERE {_is_member("n")}
        MATCH (n)-[r:!({STORE_WIDE_EDGE})]-(m) WHERE NOT (r:{OWN_EDGE} AND {_is_member("m")})
        RETURN elementId(n) AS element, [l IN labels(n) WHERE l IN $labels][0] AS label,
               n.id AS id, min(type(r)) AS type"""
    return list(runner.run(query, lexicon=lexicon, additions=added, labels=list(LABELS)))
