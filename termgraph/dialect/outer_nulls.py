"""Warns where a null from outside keeps `OPTIONAL MATCH` or a subquery from matching.

Ladybug 0.22 joins such a match to its rows by every outer value that its condition reads, and
null joins nothing. That matters only if the condition can hold although the value is null.
"""

from collections.abc import Iterator

from termgraph.dialect import tree
from termgraph.dialect.probes import Finding, Prober, context_of

_KIND = (
    "OPTIONAL MATCH and subqueries find nothing here for a row in which an earlier value "
    "of their condition is null, unlike in Neo4j"
)


def outer_null_warnings(prober: Prober) -> Iterator[Finding]:
    statement = prober.statement
    inner = [clause for subquery in statement.find(tree.Subquery) for clause in subquery.clauses]
    for match in statement.find(tree.Match):
        if not match.condition or not (match.keyword == "OPTIONAL MATCH" or match in inner):
            continue
        outer, translate = statement.variables_before(match), prober.translator()
        for value in _values_that_may_be_null(match.condition, outer):
            test = f"WITH * WHERE {translate(value)} IS NULL RETURN 1 LIMIT 1"
            if prober.ask(" ".join((*context_of(translate, match), test)), translate.parameters):
                named = f"coalesce({statement.text(value)}, '') AS known"
                yield value, _KIND, f"give it a value first: WITH *, {named}"
                break


def _values_that_may_be_null(condition: tree.Node, outer: set[str]) -> Iterator[tree.Node]:
    """The outer variables and their properties in the parts of a condition that allow a null."""
    pending = [(condition, False)]
    while pending:
        node, allows_null = pending.pop()
        match node:
            case tree.Variable(name) | tree.Property(tree.Variable(name)):
                yield from [node] if allows_null and name in outer else []
            case tree.Subquery() | tree.Path() | tree.LabelTest():
                continue
            case _:
                pending += ((x, allows_null or _allows_null(node)) for x in node.children)


def _allows_null(node: tree.Node) -> bool:
    if isinstance(node, tree.Call):
        return node.name == "coalesce"
    return isinstance(node, tree.Operation) and node.operators[0] in ("OR", "IS NULL", "CASE")
