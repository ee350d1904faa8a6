"""Parses a query into statements and clauses.

It reads what either dialect allows in a query about data. The engine gets any other as it is.
"""

from itertools import groupby

from termgraph.dialect import tree
from termgraph.dialect.cursor import UnexpectedTokenError
from termgraph.dialect.expression_parser import ExpressionParser
from termgraph.dialect.lexer import Token, tokenize, without_comments
from termgraph.dialect.tree import Clause, Node

MATCHING = ("MATCH", "OPTIONAL MATCH")
PROJECTING = ("WITH", "RETURN")
READING = (*MATCHING, *PROJECTING, "UNWIND", "UNION ALL", "UNION", "EXPLAIN LOGICAL", "EXPLAIN")
SETTING = ("SET", "ON CREATE SET", "ON MATCH SET", "REMOVE")
CREATING = ("CREATE", "MERGE")
DELETING = ("DELETE", "DETACH DELETE")
WRITING = (*SETTING, *CREATING, *DELETING)
# These can reach files, and other things outside the graph.
_OUTSIDE = ("LOAD FROM", "LOAD WITH", "CALL", "COPY")
_KEYWORDS = (*READING, *WRITING, *_OUTSIDE, "PROFILE")
_FIRST_WORDS = tuple({keyword.split()[0] for keyword in (*READING, *WRITING, "CALL", "LOAD")})


def parse(query: str) -> list[tree.Statement]:
    """Parse each statement of a query. One that cannot be read is marked `unreadable`."""
    source, runs = without_comments(query), groupby(tokenize(query), lambda x: x.key == ";")
    return [_statement(source, list(tokens)) for is_separator, tokens in runs if not is_separator]


def _statement(source: str, tokens: list[Token]) -> tree.Statement:
    statement = tree.Statement(source, tokens, start=tokens[0].start, end=tokens[-1].end)
    parser = _Parser(tokens)
    try:
        statement.clauses, statement.keywords = parser.statement(), parser.keywords
    except (UnexpectedTokenError, RecursionError):
        statement.unreadable = parser.furthest
    return statement


class _Parser(ExpressionParser):
    def statement(self) -> list[Clause]:
        clauses = self._clauses()
        if self.peek().kind != "end":
            raise self.unexpected()
        return clauses

    def subquery(self) -> list[Clause]:
        start = self.peek().start
        is_bare = self.is_at("(") or self.peek(1).key == "="
        clauses = [self.placed(start, self._match(""))] if is_bare else self._clauses()
        self.expect("}")
        return clauses

    def _clauses(self) -> list[Clause]:
        clauses, start = [], self.peek().start
        while keyword := self.accept_any(*_KEYWORDS):
            clauses.append(self.placed(start, self._clause(keyword)))
            start = self.peek().start
        if not clauses:
            raise self.unexpected()
        return clauses

    def _clause(self, keyword: str) -> Clause:
        if keyword in MATCHING:
            return self._match(keyword)
        if keyword in PROJECTING:
            return self._projection(keyword)
        if keyword in _OUTSIDE:
            return self._outside(keyword)
        parts: list[Node] = []
        if keyword == "UNWIND":
            parts.append(self._item())
        elif keyword in CREATING:
            parts += self.listed(self.path)
        elif keyword == "REMOVE":
            parts += self.listed(self.accessed)
        elif keyword in SETTING:
            parts += self.listed(self._assignment)
        elif keyword in DELETING:
            parts += self.listed(self.expression)
        return Clause(keyword, parts)

    def _match(self, keyword: str) -> Clause:
        match = tree.Match(keyword, [*self.listed(self.path)], self.condition())
        if self.accept("HINT"):
            self.skip_until(*_FIRST_WORDS, "}")
        return match

    def _projection(self, keyword: str) -> Clause:
        is_distinct = self.accept("DISTINCT")
        clause = tree.Projection(keyword, [*self.listed(self._item)], is_distinct=is_distinct)
        if self.accept("ORDER", "BY"):
            clause.order = self.listed(self._sort_key)
        clause.bounds = [self.expression() for x in ("SKIP", "LIMIT") if self.accept(x)]
        clause.condition = self.condition() if keyword == "WITH" else None
        return clause

    def _item(self) -> tree.Item:
        start = self.peek().start
        if self.accept("*"):
            return self.placed(start, tree.Item(None))
        value = self.expression()
        alias = self.name(tree.Variable) if self.accept("AS") else None
        return self.placed(start, tree.Item(value, alias))

    def _sort_key(self) -> Node:
        start, value = self.peek().start, self.expression()
        order = self.accept_any("ASC", "ASCENDING", "DESC", "DESCENDING") or "ASC"
        return self.placed(start, tree.Operation([order], [value]))

    def _assignment(self) -> Node:
        start, target = self.peek().start, self.accessed()
        if isinstance(target, tree.LabelTest):
            return target
        if not (operator := self.accept_any("=", "+=")):
            raise self.unexpected()
        return self.placed(start, tree.Assignment(target, operator, self.expression()))

    def _outside(self, keyword: str) -> Clause:
        if keyword == "COPY":
            inner = self._clauses() if self.accept("(") else []
            self.skip_until()
            return Clause(keyword, [*inner])
        # These are Neo4j's subqueries and procedures, and the embedded engine's settings.
        if keyword == "CALL" and not (self.is_at_name() and self.peek(1).key == "("):
            raise self.unexpected()
        self.skip_until(*_FIRST_WORDS, "WHERE", ")")
        return Clause(keyword, [], self.condition())
