"""Reads a transfer's `Condition` nodes as one logical expression.

NOT binds tighter than AND, and AND than OR. `A NOT B` is A AND NOT B, and no operator means AND.
A context statement distributes over its tests: `subj OR dobj` with T is T(subj) OR T(dobj).
Several statements in one transfer are alternatives.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from termgraph.schema.mapping import FormatMapping
from termgraph.tables.subtrees import Tree
from termgraph.text.normalize import casefold_key, normalize_space

HEAD = "head"
STRING = "string"
CANONICAL_FORM = "canForm"
# The category of a test that stands for something termgraph cannot read. No fact decides it.
UNREADABLE = "unreadable"


@dataclass(frozen=True)
class Test:
    context: str
    category: str
    value: str


@dataclass(frozen=True)
class Not:
    operand: "Expression"


@dataclass(frozen=True)
class And:
    operands: tuple["Expression", ...]


@dataclass(frozen=True)
class Or:
    operands: tuple["Expression", ...]


Expression = Test | Not | And | Or


class Alternative(NamedTuple):
    """One way for a transfer to apply, with the structural changes that go with it."""

    restriction: Expression | None
    changes: list[Tree]


class Restrictions:
    def __init__(self, mapping: FormatMapping) -> None:
        self._categories = mapping.testable

    def of(self, transfer: Tree) -> Expression | None:
        """What must hold for a transfer to apply, or None if it is unrestricted."""
        return _any_of([x.restriction for x in self.alternatives(transfer) if x.restriction])

    def alternatives(self, transfer: Tree) -> list[Alternative]:
        """List the statements, each with the changes that follow it and those that precede all."""
        parts = (child for child in transfer.children if child.label in ("Condition", "Change"))
        shared: list[Tree] = []
        found: list[tuple[list[Tree], list[Tree]]] = []
        for part in sorted(parts, key=lambda part: part.row["position"]):
            if part.label == "Change":
                (found[-1][1] if found else shared).append(part)
            elif found and not found[-1][1] and not any(map(_is_statement, (part, *found[-1][0]))):
                found[-1][0].append(part)
            else:
                found.append(([part], []))
        return [
            Alternative(_sequence(statement, self._condition), shared + changes)
            for statement, changes in found or [([], [])]
        ]

    def _condition(self, tree: Tree) -> Expression | None:
        if tree.row.get("kind") == "restriction":
            return self._restriction(tree)
        return _sequence(conditions(tree), self._condition)

    def _restriction(self, tree: Tree) -> Expression:
        parts = conditions(tree)
        contexts = [
            p for p in parts if p.row["kind"] == "context" or p.row.get("about") == "contexts"
        ]
        tests = [p for p in parts if p.row["kind"] == "test" or p.row.get("about") == "tests"]

        def within(context: str) -> Expression:
            found = _sequence(tests, lambda test: self._test(context, test))
            return found or Test(context or HEAD, UNREADABLE, "a restriction with no test")

        found = _sequence(contexts, lambda part: within(casefold_key(part.row.get("value") or "")))
        return found or within("")

    def _test(self, context: str, test: Tree) -> Test:
        type_, category = (casefold_key(test.row.get(name) or "") for name in ("type", "category"))
        value = normalize_space(test.row.get("value") or "")
        if not value:
            return Test(context or HEAD, UNREADABLE, "a test with no value")
        if type_ == STRING or (context == STRING and not category):
            is_of_a_word = context not in ("", STRING)
            return Test(context or STRING, CANONICAL_FORM if is_of_a_word else STRING, value)
        if not category:
            return Test(context or HEAD, UNREADABLE, "a test with no data category")
        return Test(context or HEAD, self._categories.get(category, category), value)


def tests_in(expression: Expression) -> Iterator[Test]:
    if isinstance(expression, Test):
        yield expression
    elif isinstance(expression, Not):
        yield from tests_in(expression.operand)
    else:
        for operand in expression.operands:
            yield from tests_in(operand)


def conditions(tree: Tree) -> list[Tree]:
    """A node's Condition children, in the order in which they are written."""
    found = (child for child in tree.children if child.label == "Condition")
    return sorted(found, key=lambda child: child.row["position"])


def _is_statement(condition: Tree) -> bool:
    return condition.row.get("kind") == "statement"


def _any_of(operands: list[Expression]) -> Expression | None:
    return Or(tuple(operands)) if len(operands) > 1 else next(iter(operands), None)


def _sequence(
    items: Iterable[Tree], read: Callable[[Tree], Expression | None]
) -> Expression | None:
    alternatives: list[list[Expression]] = [[]]
    negated = False
    for item in items:
        if item.row["kind"] != "operator":
            if operand := read(item):
                alternatives[-1].append(Not(operand) if negated else operand)
            negated = False
            continue
        operator = casefold_key(item.row.get("value") or "")
        if operator == "or":
            alternatives.append([])
        elif operator == "not":
            negated = not negated
        elif operator != "and":
            return Test(HEAD, UNREADABLE, f"the operator {operator.upper()!r}")
    return _any_of([x[0] if len(x) == 1 else And(tuple(x)) for x in alternatives if x])
