"""Warns where only Neo4j goes by the exact name of a variable, a column or a key."""

from collections.abc import Iterator

from termgraph.dialect import tree
from termgraph.dialect.probes import Finding
from termgraph.dialect.tree import Node


def name_warnings(statement: tree.Statement) -> Iterator[Finding]:
    for find in (_of_variables, _of_unions, _of_maps):
        yield from find(statement)


def _of_variables(statement: tree.Statement) -> Iterator[Finding]:
    spellings: dict[str, str] = {}
    for variable in (x.variable for x in statement.find(tree.Element) if x.variable):
        if spellings.setdefault(variable.name.lower(), variable.name) != variable.name:
            kind = (
                "variables that differ only in case are the same variable here, "
                "and different variables in Neo4j"
            )
            yield variable, kind, f"give {variable.name} another name"


def _of_unions(statement: tree.Statement) -> Iterator[Finding]:
    returns = statement.returns
    names = [[statement.text(item.alias or item) for item in x.items] for x in returns]
    for clause, own in zip(returns, names, strict=True):
        if own != names[0] and sorted(own) == sorted(names[0]):
            kind = "UNION joins columns by their order here, and by their names in Neo4j"
            yield clause, kind, f"return them in the order {', '.join(names[0])}"


def _of_maps(statement: tree.Statement) -> Iterator[Finding]:
    """The translation aligns the maps of one list. The engine reads any others by position."""
    taken_apart = (tree.Element, tree.Assignment)
    orders: dict[frozenset[str], tuple[Node, list[str]]] = {}
    for parent in (node for node in statement.walk() if not isinstance(node, taken_apart)):
        is_a_list = isinstance(parent, tree.Operation) and parent.operators == ["["]
        for map_ in (child for child in parent.children if isinstance(child, tree.Map)):
            keys = [entry.key.name for entry in map_.entries]
            first_parent, first = orders.setdefault(frozenset(keys), (parent, keys))
            if keys != first and not (is_a_list and parent is first_parent):
                kind = "maps may be read by the order of their keys here, unlike in Neo4j"
                yield map_, kind, f"write the keys in the order {', '.join(first)}"
