"""Warns where the query meets a null that the embedded engine treats otherwise than Neo4j."""

from collections.abc import Iterator

from termgraph.dialect import tree
from termgraph.dialect.probes import Finding, Prober

_IS_NULL = "WITH * WHERE {} IS NULL RETURN true"
_TEXT_IS_NULL = "WITH * WHERE {0} IS NULL AND typeof({0}) = 'STRING' RETURN true"
_IN_A_MATCH = (
    "OPTIONAL MATCH and subqueries find nothing here for a row in which an earlier value "
    "of their condition is null, unlike in Neo4j"
)
_IN_A_TEXT = "+ leaves out a text that is null here, and in Neo4j its whole result is then null"


def null_warnings(prober: Prober) -> Iterator[Finding]:
    yield from _in_inner_matches(prober)
    yield from _in_joined_texts(prober)


def _in_inner_matches(prober: Prober) -> Iterator[Finding]:
    """Ladybug 0.22 joins an inner match to its rows by each outer value that its condition reads.

    Null joins nothing. That matters only if the condition can hold although the value is null.
    """
    statement = prober.statement
    inner = [clause for subquery in statement.find(tree.Subquery) for clause in subquery.clauses]
    for match in statement.find(tree.Match):
        if not match.condition or not (match.keyword == "OPTIONAL MATCH" or match in inner):
            continue
        for value in _values_that_may_be_null(match.condition, statement.variables_before(match)):
            if prober.first_value(value, _IS_NULL, before=match):
                named = f"coalesce({statement.text(value)}, '') AS known"
                yield value, _IN_A_MATCH, f"give it a value first: WITH *, {named}"
                break


def _in_joined_texts(prober: Prober) -> Iterator[Finding]:
    operations = prober.statement.find(tree.Operation)
    # A CASE is as a rule there to deal with the null.
    guarded = {node for case in operations if case.operators == ["CASE"] for node in case.walk()}
    sums = (x for x in operations if set(x.operators) == {"+"} and x not in guarded)
    for value in (x for sum_ in sums for x in sum_.operands):
        if isinstance(value, tree.Variable | tree.Property) and prober.first_value(
            value, _TEXT_IS_NULL
        ):
            text = prober.statement.text(value)
            yield value, _IN_A_TEXT, f"write coalesce({text}, '') to leave it out on both"
            return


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
