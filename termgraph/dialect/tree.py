"""The syntax tree of a query. Each node knows where in the text it starts and ends."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypeVar

from termgraph.dialect.lexer import Token

_Found = TypeVar("_Found", bound="Node")
AGGREGATES = {"avg", "collect", "count", "max", "min", "sum", "percentilecont", "percentiledisc"}


@dataclass(eq=False)
class Node:
    start: int = field(default=0, kw_only=True)
    end: int = field(default=0, kw_only=True)

    @cached_property
    def children(self) -> list["Node"]:
        values = (x if isinstance(x, list) else [x] for x in vars(self).values())
        return sorted((x for own in values for x in own if isinstance(x, Node)), key=_start)

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, in the order of the text."""
        pending = [self]
        while pending:
            yield (node := pending.pop())
            pending += reversed(node.children)

    def find(self, kind: type[_Found]) -> list[_Found]:
        return [node for node in self.walk() if isinstance(node, kind)]


def _start(node: Node) -> int:
    return node.start


@dataclass(eq=False)
class Variable(Node):
    name: str


@dataclass(eq=False)
class Key(Node):
    """The name of a property, or of a value in a map."""

    name: str


@dataclass(eq=False)
class Label(Node):
    """A node's label or an edge's type."""

    name: str


@dataclass(eq=False)
class Constant(Node):
    value: Any


@dataclass(eq=False)
class Parameter(Node):
    name: str


@dataclass(eq=False)
class Operation(Node):
    """Operators of one precedence with their operands. `CASE`, `(` and `[` count as operators."""

    operators: list[str]
    operands: list[Node]


@dataclass(eq=False)
class Property(Node):
    owner: Node
    key: Key | None
    """None for `.*`."""


@dataclass(eq=False)
class Index(Node):
    owner: Node
    position: Node


@dataclass(eq=False)
class Slice(Node):
    owner: Node
    first: Node | None
    last: Node | None
    separator: str


@dataclass(eq=False)
class Call(Node):
    name: str
    """In lower case, with any namespace."""
    arguments: list[Node]


@dataclass(eq=False)
class MapEntry(Node):
    key: Key
    value: Node


@dataclass(eq=False)
class Map(Node):
    entries: list[MapEntry]


@dataclass(eq=False)
class MapProjection(Node):
    owner: Variable
    items: list[Node]
    """Each is a `Key`, a `MapEntry`, a `Variable`, or a `Constant` for `.*`."""


@dataclass(eq=False)
class LabelTest(Node):
    owner: Node
    labels: Node
    """A `Label`, or an `Operation` of them with `|`, `&`, `:`, `!` or `(`."""


@dataclass(eq=False)
class Lambda(Node):
    variables: list[Variable]
    body: Node


@dataclass(eq=False)
class Comprehension(Node):
    """`variable IN source WHERE condition | result`, in square brackets or in a function."""

    function: str | None
    variable: Variable
    source: Node
    condition: Node | None = None
    result: Node | None = None
    accumulator: Variable | None = None
    initial: Node | None = None


@dataclass(eq=False)
class Element(Node):
    """A node or an edge in a pattern."""

    variable: Variable | None = None
    labels: Node | None = None
    properties: Node | None = None
    condition: Node | None = None

    @property
    def label_names(self) -> list[str]:
        return [label.name for label in self.labels.find(Label)] if self.labels else []


@dataclass(eq=False)
class NodePattern(Element):
    pass


@dataclass(eq=False)
class Length(Node):
    """How many edges a pattern of variable length stands for."""

    least: int
    most: int | None
    mode: str = ""
    """The embedded engine's `SHORTEST`, `TRAIL` and so on."""
    is_quantifier: bool = False
    """Whether it follows the arrow, as in Neo4j's `-[:BROADER]->+`."""
    filters: list[Node] = field(default_factory=list)


@dataclass(eq=False)
class EdgePattern(Element):
    direction: Literal["->", "<-", "-"] = "-"
    length: Length | None = None


@dataclass(eq=False)
class Path(Node):
    elements: list[Element]
    variable: Variable | None = None
    function: str | None = None
    """`shortestpath` or `allshortestpaths`."""

    @property
    def edges(self) -> list[EdgePattern]:
        return [x for x in self.elements if isinstance(x, EdgePattern)]


@dataclass(eq=False)
class PatternComprehension(Node):
    path: Node
    condition: Node | None
    result: Node


@dataclass(eq=False)
class Clause(Node):
    keyword: str
    """Its first words, in capitals. It is empty for the bare pattern of a subquery."""
    parts: list[Node]
    condition: Node | None = None


@dataclass(eq=False)
class Match(Clause):
    @property
    def paths(self) -> list[Path]:
        return [part for part in self.parts if isinstance(part, Path)]


@dataclass(eq=False)
class Item(Node):
    """What `RETURN`, `WITH` or `UNWIND` gives. The value of `*` is None."""

    value: Node | None
    alias: Variable | None = None

    @property
    def is_aggregate(self) -> bool:
        return any(call.name in AGGREGATES for call in self.find(Call))


@dataclass(eq=False)
class Projection(Clause):
    is_distinct: bool = False
    order: list[Node] = field(default_factory=list)
    bounds: list[Node] = field(default_factory=list)
    """The values of `SKIP` and `LIMIT`."""

    @property
    def items(self) -> list[Item]:
        return [part for part in self.parts if isinstance(part, Item)]


@dataclass(eq=False)
class Assignment(Node):
    target: Node
    operator: str
    value: Node


@dataclass(eq=False)
class Subquery(Node):
    keyword: str
    clauses: list[Clause]


@dataclass(eq=False)
class Statement(Node):
    source: str
    """The whole query, with spaces in place of its comments."""
    tokens: list[Token]
    clauses: list[Clause] = field(default_factory=list)
    keywords: list[Token] = field(default_factory=list)
    unreadable: Token | None = None
    """Where the parser gave up. The statement then has no clauses."""

    @property
    def returns(self) -> list[Projection]:
        """Its `RETURN` clause, or one for each part of a `UNION`."""
        return [x for x in self.clauses if isinstance(x, Projection) and x.keyword == "RETURN"]

    def text(self, node: Node) -> str:
        return self.source[node.start : node.end]

    def elements_named(self, variable: Node) -> list[Element]:
        """The nodes and edges of patterns that have this variable."""
        name = variable.name if isinstance(variable, Variable) else None
        return [x for x in self._elements if x.variable and x.variable.name == name]

    def is_alias(self, variable: Node) -> bool:
        """Whether `AS` or a loop gives this name to something, anywhere in the statement."""
        return isinstance(variable, Variable) and variable.name in self._aliases

    def variables_before(self, node: Node) -> set[str]:
        return {variable.name for variable in self.find(Variable) if variable.end <= node.start}

    @cached_property
    def _elements(self) -> tuple[Element, ...]:
        return tuple(self.find(Element))

    @cached_property
    def _aliases(self) -> set[str]:
        aliases = [item.alias for item in self.find(Item) if item.alias]
        aliases += (loop.variable for loop in self.find(Comprehension))
        aliases += (variable for loop in self.find(Lambda) for variable in loop.variables)
        return {alias.name for alias in aliases}
