"""Parses the patterns of both dialects."""

from abc import ABC, abstractmethod

from termgraph.dialect import tree
from termgraph.dialect.cursor import Cursor
from termgraph.dialect.tree import Node

_MODES = ("ALL SHORTEST", "SHORTEST", "TRAIL", "ACYCLIC", "ALL WSHORTEST", "WSHORTEST")


class PatternParser(Cursor, ABC):
    @abstractmethod
    def expression(self, ends_at: str = "") -> Node:
        """Parse an expression. `ends_at` is `|` or `:`, where that symbol is no operator."""

    @abstractmethod
    def atom(self) -> Node: ...

    def condition(self, ends_at: str = "") -> Node | None:
        return self.expression(ends_at) if self.accept("WHERE") else None

    def path(self) -> tree.Path:
        start, variable, function = self.peek().start, None, None
        if self.is_at_name() and self.peek(1).key == "=":
            variable = self.name(tree.Variable)
            self.take()
        if self.peek().key in ("SHORTESTPATH", "ALLSHORTESTPATHS"):
            function = self.take().text.lower()
        is_enclosed = self.is_at("(", "(") and self.accept("(")
        elements: list[tree.Element] = [self._node()]
        while self.is_at("-") or self.is_at("<", "-"):
            elements += (self._edge(), self._node())
        if is_enclosed:
            self.expect(")")
        return self.placed(start, tree.Path(elements, variable, function))

    def labels(self, ends_at: str = "") -> Node:
        """Parse what follows a colon: a label, or several with `|`, `&`, `:` and `!`."""
        return self._joined_labels(("|",) if ends_at != "|" else (), ("&", ":"))

    def _joined_labels(self, *levels: tuple[str, ...]) -> Node:
        if not levels:
            return self._label()
        start, operators, operands = self.peek().start, [], [self._joined_labels(*levels[1:])]
        while operator := self.accept_any(*levels[0]):
            if operator == "|":
                self.accept(":")
            operators.append(operator)
            operands.append(self._joined_labels(*levels[1:]))
        return self.placed(start, tree.Operation(operators, operands)) if operators else operands[0]

    def _label(self) -> Node:
        start = self.peek().start
        if self.accept("!"):
            return self.placed(start, tree.Operation(["!"], [self._label()]))
        if self.accept("("):
            inner = self.labels()
            self.expect(")")
            return self.placed(start, tree.Operation(["("], [inner]))
        return self.name(tree.Label)

    def _node(self) -> tree.NodePattern:
        start, node = self.peek().start, tree.NodePattern()
        self.expect("(")
        self._name_element(node)
        self._restrict_element(node)
        self.expect(")")
        return self.placed(start, node)

    def _edge(self) -> tree.EdgePattern:
        start, edge = self.peek().start, tree.EdgePattern()
        points_back = self.accept("<")
        self.expect("-")
        if self.accept("["):
            self._name_element(edge)
            edge.length = self._length() if self.is_at("*") else None
            self._restrict_element(edge)
            self.expect("]")
        self.expect("-")
        if self.accept(">") != points_back:
            edge.direction = "<-" if points_back else "->"
        if not edge.length and self.peek().key in ("+", "*", "{"):
            edge.length = self._quantifier()
        return self.placed(start, edge)

    def _name_element(self, element: tree.Element) -> None:
        element.variable = self.name(tree.Variable) if self.is_at_name() else None
        element.labels = self.labels() if self.accept(":") else None

    def _restrict_element(self, element: tree.Element) -> None:
        if self.is_at("{") or self.peek().kind == "parameter":
            element.properties = self.atom()
        element.condition = self.condition()

    def _length(self) -> tree.Length:
        start = self.take().start
        mode = self.accept_any(*_MODES) or ""
        if "WSHORTEST" in mode:
            self.expect("(")
            self.name(tree.Key)
            self.expect(")")
        least = self._count()
        most = self._count() if self.accept("..") else least
        length = tree.Length(1 if least is None else least, most, mode)
        if self.accept("("):
            length.filters = self._filters()
        return self.placed(start, length)

    def _filters(self) -> list[Node]:
        """Parse the embedded engine's `(r, n | WHERE ... | {...}, {...})`."""
        found: list[Node] = [*self.listed(lambda: self.name(tree.Variable))]
        while self.accept("|"):
            condition = self.condition("|")
            found += [condition] if condition else self.listed(self._projected)
        self.expect(")")
        return found

    def _projected(self) -> Node:
        start = self.peek().start
        self.expect("{")
        return self.placed(start, tree.Operation(["{"], self.listed(self.expression, "}")))

    def _quantifier(self) -> tree.Length:
        start, sign = self.peek().start, self.take().key
        least, most = (1 if sign == "+" else 0), None
        if sign == "{":
            least = self._count() or 0
            most = self._count() if self.accept(",") else least
            self.expect("}")
        return self.placed(start, tree.Length(least, most, is_quantifier=True))

    def _count(self) -> int | None:
        token = self.peek()
        return int(self.take().text) if token.kind == "number" and token.text.isdecimal() else None
