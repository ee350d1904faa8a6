"""Small questions to the engine, which show whether a difference matters to a statement."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

from termgraph.dialect import tree
from termgraph.dialect.parser import READING
from termgraph.dialect.translation import Translator

# A place in a statement, the kind of warning about it, and the advice.
Finding = tuple[tree.Node, str, str]


@dataclass(frozen=True)
class Prober:
    statement: tree.Statement
    parameters: Mapping[str, Any]
    """Those that the statement ran with, among them any that its translation added."""
    ask: Callable[[str, Mapping[str, Any]], list[Any] | None]
    """Gives the first values of a query's rows. None if the query fails, or takes too long."""

    def translator(self) -> Translator:
        return Translator(self.statement, self.parameters)

    def first_value(self, node: tree.Node, rest: str, before: tree.Node | None = None) -> Any:
        """Ask the clauses `before` a node, and then `rest`, which has `{}` for the node."""
        translate = self.translator()
        query = " ".join(
            (*context_of(translate, before or node), rest.format(translate(node)), "LIMIT 1")
        )
        return next(iter(self.ask(query, translate.parameters) or ()), None)

    def texts_of(self, node: tree.Node) -> list[str]:
        """The texts that an expression gives, if they do not depend on the store."""
        return [value for value in self._values_of(node) if isinstance(value, str)]

    def _values_of(self, node: tree.Node) -> list[Any]:
        value: Any = None
        match node := self.definition_of(node):
            case tree.Constant(constant):
                value = constant
            case tree.Parameter(name):
                value = self.parameters[name]
            case tree.Property(owner, tree.Key(key)):
                return [x.get(key) for x in self._values_of(owner) if isinstance(x, Mapping)]
            case tree.Operation(["["], items):
                return [value for item in items for value in self._values_of(item)]
            case _ if not node.find(tree.Variable):
                [value] = self.ask(f"RETURN {self.translator()(node)}", self.parameters) or [None]
        return list(value) if isinstance(value, list | tuple) else [value]

    def definition_of(self, node: tree.Node) -> tree.Node:
        """For a name that `WITH` or `UNWIND` gives, what it names. Any other node is its own."""
        if not isinstance(node, tree.Variable):
            return node
        for item in reversed(self.statement.find(tree.Item)):
            if item.value and item.alias and item.alias.name == node.name and item.end < node.start:
                return self.definition_of(item.value)
        return node


def context_of(translate: Translator, node: tree.Node) -> Iterator[str]:
    """The clauses that give values to the variables which a node may use."""
    earlier: list[tree.Clause] = []
    for clause in takewhile(lambda x: x.end <= node.start, translate.statement.clauses):
        earlier = [] if clause.keyword.startswith("UNION") else [*earlier, clause]
    yield from (translate(clause) for clause in earlier if clause.keyword in READING)
    for outer in translate.statement.find(tree.Clause):
        if outer.condition and outer.condition.start <= node.start < outer.condition.end:
            if isinstance(outer, tree.Match):
                yield f"MATCH {translate.patterns(outer)}"
            elif isinstance(outer, tree.Projection):
                yield f"WITH {', '.join(map(translate, outer.items))}"
