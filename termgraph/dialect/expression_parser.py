"""Parses the expressions of both dialects."""

from abc import abstractmethod

from termgraph.dialect import tree
from termgraph.dialect.lexer import string_value
from termgraph.dialect.pattern_parser import PatternParser
from termgraph.dialect.tree import Node

COMPARISONS = ("=", "<>", "<", ">", "<=", ">=")
TEXT_TESTS = ("STARTS WITH", "ENDS WITH", "CONTAINS", "=~", "IN")
NULL_TESTS = ("IS NULL", "IS NOT NULL")
# From the loosest to the tightest.
_LEVELS = (
    *(("OR",), ("XOR",), ("AND",), ("NOT",), COMPARISONS, (*TEXT_TESTS, *NULL_TESTS)),
    *(("|",), ("&",), ("<<", ">>"), ("+", "-"), ("*", "/", "%"), ("^",)),
)
_PRECEDENCE = {x: level for level, operators in enumerate(_LEVELS) for x in operators if x != "NOT"}
_AFTER_NOT = _LEVELS.index(("NOT",))
_BY_FIRST_WORD = {
    word: [x for x in _PRECEDENCE if x.split()[0] == word]
    for word in (operator.split()[0] for operator in _PRECEDENCE)
}
_CONSTANTS = {"TRUE": True, "FALSE": False, "NULL": None}
_QUANTIFIERS = ("ALL", "ANY", "NONE", "SINGLE")


class ExpressionParser(PatternParser):
    @abstractmethod
    def subquery(self) -> list[tree.Clause]:
        """Parse what is between a subquery's braces."""

    def expression(self, ends_at: str = "") -> Node:
        return self._operation(0, ends_at)

    def _operation(self, least: int, ends_at: str) -> Node:
        """Parse operators whose precedence is at least this. A run of them is one flat node."""
        start, left = self.peek().start, self._operand(ends_at)
        while (operator := self._next_operator(ends_at)) and _PRECEDENCE[operator] >= least:
            level, run = _PRECEDENCE[operator], tree.Operation([], [left])
            while operator and _PRECEDENCE[operator] == level:
                self.expect(*operator.split())
                run.operators.append(operator)
                if operator not in NULL_TESTS:
                    run.operands.append(self._operation(level + 1, ends_at))
                operator = self._next_operator(ends_at)
            left = self.placed(start, run)
        return left

    def _next_operator(self, ends_at: str) -> str | None:
        candidates = _BY_FIRST_WORD.get(self.peek().key, ())
        return next((x for x in candidates if x != ends_at and self.is_at(*x.split())), None)

    def _operand(self, ends_at: str) -> Node:
        start = self.peek().start
        if self.accept("NOT"):
            operand = self._operation(_AFTER_NOT, ends_at)
            return self.placed(start, tree.Operation(["NOT"], [operand]))
        if sign := self.accept_any("-", "+"):
            return self.placed(start, tree.Operation([sign], [self._operand(ends_at)]))
        return self.accessed(ends_at)

    def accessed(self, ends_at: str = "") -> Node:
        """Parse an atom, with any properties, indexes and labels after it."""
        start, node = self.peek().start, self.atom()
        while True:
            if self.accept("."):
                node = tree.Property(node, None if self.accept("*") else self.name(tree.Key))
            elif self.accept("["):
                node = self._index(node)
            elif ends_at != ":" and self.accept(":"):
                node = tree.LabelTest(node, self.labels(ends_at))
            elif self.accept("!"):
                node = tree.Operation(["FACTORIAL"], [node])
            else:
                return node
            self.placed(start, node)

    def _index(self, owner: Node) -> Node:
        first = None if self.peek().key in ("..", ":") else self.expression(":")
        if first and self.accept("]"):
            return tree.Index(owner, first)
        if not (separator := self.accept_any("..", ":")):
            raise self.unexpected()
        last = None if self.is_at("]") else self.expression()
        self.expect("]")
        return tree.Slice(owner, first, last, separator)

    def atom(self) -> Node:
        return self.placed(self.peek().start, self._atom())

    def _atom(self) -> Node:
        token = self.peek()
        if token.kind == "string":
            return tree.Constant(string_value(self.take().text))
        if token.kind == "number":
            return tree.Constant(int(x) if (x := self.take().text).isdecimal() else float(x))
        if token.kind == "parameter":
            return tree.Parameter(self.take().name)
        if token.key in _CONSTANTS:
            return tree.Constant(_CONSTANTS[self.take().key])
        if self.is_at("(") or token.key in ("SHORTESTPATH", "ALLSHORTESTPATHS"):
            return self.attempt(self._path_with_edges) or self._in_parentheses()
        if self.accept("["):
            return self.attempt(self._comprehension) or self._list()
        if self.accept("{"):
            return tree.Map(self.listed(self._map_entry, "}"))
        if self.accept("CASE"):
            return self._case()
        if token.key in ("EXISTS", "COUNT", "COLLECT") and self.accept(token.key, "{"):
            return tree.Subquery(token.key, self.subquery())
        return self.attempt(self._call) or self._variable()

    def _path_with_edges(self) -> tree.Path:
        if not (path := self.path()).edges:
            raise self.unexpected()
        return path

    def _in_parentheses(self) -> Node:
        self.expect("(")
        inner = self.expression()
        self.expect(")")
        return tree.Operation(["("], [inner])

    def _list(self) -> Node:
        return tree.Operation(["["], self.listed(self.expression, "]"))

    def _comprehension(self) -> Node:
        node: Node
        if self.peek(1).key == "IN":
            node = found = self._iteration(None)
            if not (found.condition or found.result):
                raise self.unexpected()
        else:
            path, condition = self._path_with_edges(), self.condition("|")
            self.expect("|")
            node = tree.PatternComprehension(path, condition, self.expression())
        self.expect("]")
        return node

    def _iteration(self, function: str | None) -> tree.Comprehension:
        variable = self.name(tree.Variable)
        self.expect("IN")
        source = self.expression("|")
        condition = self.condition("" if function else "|")
        result = self.expression() if self.accept("|") else None
        return tree.Comprehension(function, variable, source, condition, result)

    def _map_entry(self) -> tree.MapEntry:
        start = self.peek().start
        if self.peek().kind == "string":
            key = self.placed(start, tree.Key(string_value(self.take().text)))
        else:
            key = self.name(tree.Key)
        self.expect(":")
        return self.placed(start, tree.MapEntry(key, self.expression()))

    def _case(self) -> Node:
        parts = [] if self.is_at("WHEN") else [self.expression()]
        while self.accept_any("WHEN", "THEN", "ELSE"):
            parts.append(self.expression())
        self.expect("END")
        return tree.Operation(["CASE"], parts)

    def _variable(self) -> Node:
        # A name before a bracket is a call that could not be read.
        if self.is_at_name() and self.peek(1).key == "(":
            raise self.unexpected()
        variable = self.name(tree.Variable)
        if not self.accept("{"):
            return variable
        return tree.MapProjection(variable, self.listed(self._projected_item, "}"))

    def _projected_item(self) -> Node:
        start = self.peek().start
        if self.accept(".", "*"):
            return self.placed(start, tree.Constant("*"))
        if self.accept("."):
            return self.name(tree.Key)
        return self._map_entry() if self.peek(1).key == ":" else self.name(tree.Variable)

    def _call(self) -> Node:
        names = [self.name(tree.Key).name]
        while self.accept("."):
            names.append(self.name(tree.Key).name)
        self.expect("(")
        name, call = ".".join(names).lower(), tree.Call("", [])
        if name.upper() in _QUANTIFIERS and self.peek(1).key == "IN":
            return self._closed(self._iteration(name))
        if name == "reduce":
            return self._closed(self._reduction())
        self.accept("DISTINCT")
        call.name = name
        if not self.accept("*", ")"):
            call.arguments = self.listed(self._argument, ")")
        return call

    def _closed(self, node: Node) -> Node:
        self.expect(")")
        return node

    def _reduction(self) -> Node:
        accumulator = self.name(tree.Variable)
        self.expect("=")
        initial = self.expression()
        self.expect(",")
        found = self._iteration("reduce")
        found.accumulator, found.initial = accumulator, initial
        return found

    def _argument(self) -> Node:
        start = self.peek().start
        if variables := self.attempt(self._lambda_variables):
            return self.placed(start, tree.Lambda(variables, self.expression()))
        if self.peek(1).key == ":=":
            self.take()
            self.take()
        value = self.expression()
        if self.accept("AS"):
            self.skip_until(")", ",")
        return value

    def _lambda_variables(self) -> list[tree.Variable]:
        if self.accept("("):
            variables = self.listed(lambda: self.name(tree.Variable), ")")
        else:
            variables = [self.name(tree.Variable)]
        self.expect("-", ">")
        return variables

    def skip_until(self, *keys: str) -> None:
        """Pass over what only the engine has to understand, such as a type or a file's name."""
        depth = 0
        while self.peek().kind != "end" and (depth or self.peek().key not in keys):
            key = self.take().key
            depth += (key in ("(", "[", "{")) - (key in (")", "]", "}"))
