"""Puts spaces between tokens where the embedded engine wants them."""

from itertools import pairwise

from termgraph.dialect.lexer import Token
from termgraph.dialect.tree import Statement


def spaces_before_tokens(statement: Statement) -> list[str]:
    """Unlike Neo4j, the engine needs a space in `WHERE(`, and may allow none before a comma."""
    keywords = set(statement.keywords)

    def is_spaced(left: Token, right: Token) -> bool:
        if left.end < right.start:
            return right.key != ","
        if left in keywords:
            return right.kind != "symbol" or right.key in "([{*-"
        return right in keywords and (left.kind != "symbol" or left.key in ")]}*")

    return ["", *(" " * is_spaced(*pair) for pair in pairwise(statement.tokens))]
