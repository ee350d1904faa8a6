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
    ask: Callable[[str, Mapping[str, Any]], list[Any] | None]
    """Gives the first values of a query's rows. None if the query fails, or takes too long."""

    def translator(self) -> Translator:
        return Translator(self.statement, self.parameters)

    def texts_of(self, node: tree.Node) -> list[str]:
        """The texts that an expression gives, if it is the same for every row."""
        value: Any = None
        if isinstance(node, tree.Constant):
            value = node.value
        elif isinstance(node, tree.Parameter):
            value = self.parameters[node.name]
        elif isinstance(node, tree.Operation) and node.operators == ["["]:
            value = [text for item in node.operands for text in self.texts_of(item)]
        elif not node.find(tree.Variable):
            [value] = self.ask(f"RETURN {self.translator()(node)}", self.parameters) or [None]
        values = value if isinstance(value, list | tuple) else [value]
        return [text for text in values if isinstance(text, str)]

    def definition_of(self, node: tree.Node) -> tree.Node:
        """For a name that `WITH` or `UNWIND` gives, what it names. Any other node is its own."""
        if not isinstance(node, tree.Variable):
            return node
        for item in reversed(self.statement.find(tree.Item)):
            if item.value and item.alias and item.alias.name == node.name and item.end < node.start:
                return self.definition_of(item.value)
        return node


def context_of(translate: Translator, match: tree.Match) -> Iterator[str]:
    """The clauses that give values to the variables which a match may use."""
    earlier: list[tree.Clause] = []
    for clause in takewhile(lambda x: x.end <= match.start, translate.statement.clauses):
        earlier = [] if clause.keyword.startswith("UNION") else [*earlier, clause]
    yield from (translate(clause) for clause in earlier if clause.keyword in READING)
    for outer in translate.statement.find(tree.Clause):
        if outer.condition and outer.condition.start <= match.start < outer.condition.end:
            if isinstance(outer, tree.Match):
                yield f"MATCH {', '.join(map(translate, outer.paths))}"
            elif isinstance(outer, tree.Projection):
                yield f"WITH {', '.join(map(translate, outer.items))}"
