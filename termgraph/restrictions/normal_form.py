"""Each restriction in disjunctive normal form, so that a plain query can evaluate it.

Only laws that hold in three-valued logic are used: a clause such as `A AND NOT A` stays, since it
is unknown while A is.
"""

from collections.abc import Iterable
from functools import lru_cache
from itertools import product

from termgraph.errors import LimitError
from termgraph.restrictions.data_categories import Values, outcome, values_of
from termgraph.restrictions.parse import (
    HEAD,
    STRING,
    UNREADABLE,
    And,
    Expression,
    Not,
    Restrictions,
    Test,
)
from termgraph.runtime.limits import MOST_ADDED_TESTS, MOST_CLAUSES
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.builder import GraphBuilder
from termgraph.tables.graph import Graph, Row, is_in
from termgraph.tables.ownership import with_entry_properties
from termgraph.tables.subtrees import subtrees
from termgraph.text.normalize import casefold_key, spaced_words

# Tests that must all come out as they say: each with whether it is negated.
Clause = tuple[tuple[Test, bool], ...]


def normal_form(graph: Graph, notices: Notices) -> Graph:
    builder = GraphBuilder(graph.lexicon["name"])
    restrictions = Restrictions(graph.mapping)
    heads = _heads(graph)
    restricted = is_in(graph["Transfer"]["id"], graph["HAS_CONDITION"]["from_id"])
    trees = subtrees(graph, "Transfer", graph["Transfer"].filter(restricted))
    expressions = [(tree.row, restrictions.of(tree)) for tree in trees]
    _check_size(expressions, MOST_ADDED_TESTS + 10 * len(graph["Condition"]))
    for transfer, expression in expressions:
        found = clauses(expression) if expression else []
        odd = (test for clause in found for test, _ in clause if test.category == UNREADABLE)
        if test := next(odd, None):
            notices.add(
                "a restriction is incomplete or not understood, so no fact can decide it",
                test.value,
                transfer.get("line"),
            )
        _add(builder, transfer["id"], found, heads[transfer["id"]], graph.mapping)
    return builder.finish()


def _check_size(expressions: list[tuple[Row, Expression | None]], room: int) -> None:
    for transfer, expression in expressions:
        count, tests = _size(expression) if expression else (0, 0)
        room -= tests
        if count > MOST_CLAUSES or room < 0:
            limit = f"{MOST_CLAUSES:,} clauses" if count > MOST_CLAUSES else "the limit on tests"
            cause = f"a restriction multiplies out to over {limit}; give it fewer alternatives"
            raise LimitError(cause, transfer.get("line"))


def _size(expression: Expression, negated: bool = False) -> tuple[int, int]:
    """How many clauses there would be, and tests in them all, without making any."""
    if isinstance(expression, Test):
        return 1, 1
    if isinstance(expression, Not):
        return _size(expression.operand, not negated)
    multiplies = isinstance(expression, And) != negated
    count, tests = int(multiplies), 0
    for operand in expression.operands:
        own, own_tests = _size(operand, negated)
        if multiplies:
            count, tests = count * own, tests * own + own_tests * count
        else:
            count, tests = count + own, tests + own_tests
        if count > MOST_CLAUSES:
            break
    return count, tests


def clauses(expression: Expression, negated: bool = False) -> list[Clause]:
    if isinstance(expression, Test):
        return [((expression, negated),)]
    if isinstance(expression, Not):
        return clauses(expression.operand, not negated)
    parts = [clauses(operand, negated) for operand in expression.operands]
    found: Iterable[Clause]
    if isinstance(expression, And) != negated:
        found = (tuple(dict.fromkeys(t for c in choice for t in c)) for choice in product(*parts))
    else:
        found = (clause for part in parts for clause in part)
    return list(dict.fromkeys(found))


def _add(
    builder: GraphBuilder, transfer: str, found: list[Clause], head: Values, mapping: FormatMapping
) -> None:
    for number, clause in enumerate(found):
        clause_id = f"{transfer}.clause.{number}"
        builder.add("Clause", {"id": clause_id, "position": number})
        builder.connect("HOLDS_IF", transfer, clause_id)
        for position, (test, negated) in enumerate(clause):
            row = {"id": f"{clause_id}.{position}", "position": position, "negated": negated}
            builder.add("Test", row | _properties(test, head, mapping))
            builder.connect("REQUIRES", clause_id, f"{clause_id}.{position}")


def _properties(test: Test, head: Values, mapping: FormatMapping) -> Row:
    key = spaced_words(test.value) if test.category == STRING else casefold_key(test.value)
    row: Row = {**vars(test), "key": key}
    if test.context == HEAD:
        row["own"] = outcome(test, head.get(test.category), mapping)
    if test.category in mapping.broader_values:
        row["narrower"], row["broader"] = _relatives(test.context, test.category, key, mapping)
    return row


@lru_cache(maxsize=1024)
def _relatives(context: str, category: str, value: str, mapping: FormatMapping) -> tuple[str, ...]:
    values = mapping.broader_values[category]
    narrower = [other for other in values if value in mapping.broader_than(category, other)]
    return tuple(
        " " + "".join(f"{context}.{category}={name} " for name in names)
        for names in (narrower, mapping.broader_than(category, value))
    )


def _heads(graph: Graph) -> dict[str, Values]:
    """For each restricted transfer, what its source sense says of itself."""
    edges = graph.where("HAS_TRANSFER", "to_id", graph["HAS_CONDITION"]["from_id"])
    if not edges:
        return {}
    senses = with_entry_properties(graph)
    senses = senses.filter(is_in(senses["id"], (edge["from_id"] for edge in edges)))
    trees = subtrees(graph, "Sense", senses, skip=("HAS_TRANSFER", "RELATES"))
    values = {tree.row["id"]: values_of(tree, graph.mapping) for tree in trees}
    return {edge["to_id"]: values[edge["from_id"]] for edge in edges}
