"""A parser's place among the tokens of a statement."""

from collections.abc import Callable
from typing import TypeVar

from termgraph.dialect.lexer import Token
from termgraph.dialect.tree import Node

_Parsed = TypeVar("_Parsed")
_Placed = TypeVar("_Placed", bound=Node)


class UnexpectedTokenError(Exception):
    """The tokens do not fit the rule that is being tried."""


class Cursor:
    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = [*tokens, Token("end", "", tokens[-1].end, tokens[-1].end)]
        self._at = 0
        self.keywords: list[Token] = []
        """The words that have been taken as keywords."""
        self.furthest = tokens[0]
        """The last token that did not fit, which is as a rule where the mistake is."""

    def peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self._at + ahead, len(self._tokens) - 1)]

    def take(self) -> Token:
        if (token := self.peek()).kind == "end":
            raise self.unexpected()
        self._at += 1
        return token

    def is_at(self, *keys: str) -> bool:
        return all(self.peek(ahead).key == key for ahead, key in enumerate(keys))

    def is_at_name(self, ahead: int = 0) -> bool:
        return self.peek(ahead).kind in ("word", "quoted")

    def accept(self, *keys: str) -> bool:
        """Take these keywords or symbols, if they come next."""
        if not self.is_at(*keys):
            return False
        self.keywords += [x for x in [self.take() for _ in keys] if x.kind == "word"]
        return True

    def accept_any(self, *phrases: str) -> str | None:
        return next((phrase for phrase in phrases if self.accept(*phrase.split())), None)

    def expect(self, *keys: str) -> None:
        if not self.accept(*keys):
            raise self.unexpected()

    def name(self, kind: Callable[[str], _Placed]) -> _Placed:
        if not self.is_at_name():
            raise self.unexpected()
        token = self.take()
        return self.placed(token.start, kind(token.name))

    def placed(self, start: int, node: _Placed) -> _Placed:
        """Give a node its place: from `start`, to the end of the last token that was taken."""
        node.start, node.end = start, self._tokens[self._at - 1].end
        return node

    def listed(self, rule: Callable[[], _Parsed], closing: str | None = None) -> list[_Parsed]:
        """Parse a list with commas. Only one that has a `closing` bracket may be empty."""
        if closing and self.accept(closing):
            return []
        found = [rule()]
        while self.accept(","):
            found.append(rule())
        if closing:
            self.expect(closing)
        return found

    def attempt(self, rule: Callable[[], _Parsed]) -> _Parsed | None:
        """Try a rule. If it does not fit, go back to where it started."""
        at, keywords = self._at, len(self.keywords)
        try:
            return rule()
        except UnexpectedTokenError:
            self._at = at
            del self.keywords[keywords:]
            return None

    def unexpected(self) -> UnexpectedTokenError:
        self.furthest = max(self.furthest, self.peek(), key=lambda token: token.start)
        return UnexpectedTokenError()
