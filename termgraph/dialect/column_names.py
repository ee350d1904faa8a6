"""Names the columns of a result as the query wrote them, as Neo4j does."""

import re
from itertools import pairwise

from termgraph.dialect import tree
from termgraph.dialect.lexer import tokenize

_ENGINES_PROPERTY = re.compile(r"(.+)[.,](\w+)\)?")


def column_names(query: str, statement: tree.Statement, engines_names: list[str]) -> list[str]:
    """The engine's own names will not do, since it heads an expression by its translation.

    After `WITH a AS b`, it also heads `b.lemma` as `a.lemma`, which may be another column's name.
    """
    items = next((clause.items for clause in statement.returns), [])
    # The columns of `*`, which can only come first, are however many the others leave.
    is_open = bool(items) and items[0].value is None
    for variables in range(1, len(engines_names) + 1) if is_open else [0]:
        names = engines_names[:variables]
        for item in items[is_open:]:
            names += _names(query, item, engines_names[len(names) :])
        if len(names) == len(engines_names):
            return names
    return engines_names


def _names(query: str, item: tree.Item, engines_names: list[str]) -> list[str]:
    match item.alias or item.value:
        case tree.Variable(name):
            return [name]
        case tree.Property(owner, None):
            return [f"{query[owner.start : owner.end]}.{x}" for x in _properties(engines_names)]
        case tree.Property(tree.Variable(owner), tree.Key(key)) if _is_one_word(query, item):
            return [f"{owner}.{key}"]
    return [query[item.start : item.end]]


def _properties(engines_names: list[str]) -> list[str]:
    """The properties of one owner that these names start with."""
    owners: dict[str, str] = {}
    for found in map(_ENGINES_PROPERTY.fullmatch, engines_names):
        if not found or found[2] in owners or {*owners.values()} - {found[1]}:
            break
        owners[found[2]] = found[1]
    return list(owners)


def _is_one_word(query: str, item: tree.Item) -> bool:
    """Whether an item has no space but within backticks."""
    return all(a.end == b.start for a, b in pairwise(tokenize(query[item.start : item.end])))
