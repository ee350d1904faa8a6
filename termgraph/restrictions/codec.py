"""Writes a restriction as JSON values for the word index, and reads it back."""

from typing import Any

from termgraph.restrictions.parse import And, Expression, Not, Or, Test


def encoded(expression: Expression) -> list[Any]:
    if isinstance(expression, Test):
        return ["test", expression.context, expression.category, expression.value]
    if isinstance(expression, Not):
        return ["not", encoded(expression.operand)]
    return ["and" if isinstance(expression, And) else "or", *map(encoded, expression.operands)]


def decoded(data: list[Any]) -> Expression:
    kind, *parts = data
    if kind == "test":
        return Test(*parts)
    operands = tuple(map(decoded, parts))
    return Not(operands[0]) if kind == "not" else And(operands) if kind == "and" else Or(operands)
