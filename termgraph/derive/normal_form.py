"""Each restriction in disjunctive normal form, so that a plain query can evaluate it.

Only laws that hold in three-valued logic are used: a clause such as `A AND NOT A` stays, since it
is unknown while A is.
"""

from collections.abc import Iterable
from dataclasses import asdict
from itertools import islice, product

from termgraph.derive.restrictions import UNREADABLE, And, Expression, Not, Restrictions, Test
from termgraph.graph.builder import GraphBuilder
from termgraph.graph.keys import loose
from termgraph.graph.subtrees import subtrees
from termgraph.graph.tables import Graph, among
from termgraph.mapping import Mapping
from termgraph.notices import Notices

MOST_CLAUSES = 4096

# Tests that must all come out as they say: each with whether it is negated.
Clause = tuple[tuple[Test, bool], ...]


def normal_form(graph: Graph, mapping: Mapping, notices: Notices) -> Graph:
    builder = GraphBuilder(graph.lexicon["name"])
    restrictions = Restrictions(mapping)
    restricted = among(graph["Transfer"]["id"], graph["HAS_CONDITION"]["from_id"])
    for transfer in subtrees(graph, "Transfer", graph["Transfer"].filter(restricted)):
        expression = restrictions.of(transfer)
        try:
            found = clauses(expression) if expression else []
        except OverflowError:
            found = [((Test("head", UNREADABLE, f"over {MOST_CLAUSES} clauses"), False),)]
        odd = (test for clause in found for test, _ in clause if test.category == UNREADABLE)
        if test := next(odd, None):
            notices.add("restriction that no fact can decide", test.value, transfer.row.get("line"))
        _add(builder, transfer.row["id"], found)
    return builder.finish()


def clauses(expression: Expression, negated: bool = False) -> list[Clause]:
    """Raises OverflowError if there would be too many."""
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
    some = list(islice(found, MOST_CLAUSES + 1))
    if len(some) > MOST_CLAUSES:
        raise OverflowError
    return list(dict.fromkeys(some))


def _add(builder: GraphBuilder, transfer: str, found: list[Clause]) -> None:
    for number, clause in enumerate(found):
        clause_id = f"{transfer}.clause.{number}"
        builder.add("Clause", {"id": clause_id, "position": number})
        builder.connect("HOLDS_IF", transfer, clause_id)
        for position, (test, negated) in enumerate(clause):
            row = {"id": f"{clause_id}.{position}", "position": position, "negated": negated}
            builder.add("Test", row | asdict(test) | {"key": loose(test.value)})
            builder.connect("REQUIRES", clause_id, f"{clause_id}.{position}")
