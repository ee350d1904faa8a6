"""Reads a transfer's `Condition` nodes as one logical expression.

NOT binds tighter than AND, and AND than OR. `A NOT B` is A AND NOT B, and no operator means AND.
A context statement distributes over its tests: `subj OR dobj` with T is T(subj) OR T(dobj).
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from termgraph.graph.keys import loose, tidy
from termgraph.graph.subtrees import Tree
from termgraph.mapping import Mapping

HEAD = "head"
STRING = "string"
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


class Restrictions:
    def __init__(self, mapping: Mapping) -> None:
        self._categories = mapping.testable

    def of(self, tree: Tree) -> Expression | None:
        """What must hold for a transfer to apply, or None if it is unrestricted."""
        if tree.row.get("kind") == "restriction":
            return self._restriction(tree)
        return _sequence(conditions(tree), self.of)

    def _restriction(self, tree: Tree) -> Expression:
        parts = conditions(tree)
        contexts = [p for p in parts if p.row["kind"] == "context" or _about(p) == "contexts"]
        tests = [p for p in parts if p.row["kind"] == "test" or _about(p) == "tests"]

        def within(context: str) -> Expression:
            found = _sequence(tests, lambda test: self._test(context, test))
            return found or Test(context or HEAD, UNREADABLE, "a restriction with no test")

        return _sequence(contexts, lambda c: within(loose(c.row.get("value") or ""))) or within("")

    def _test(self, context: str, test: Tree) -> Test:
        type_, category = (loose(test.row.get(name) or "") for name in ("type", "category"))
        value = tidy(test.row.get("value") or "")
        if not value:
            return Test(context or HEAD, UNREADABLE, "a test with no value")
        if type_ == STRING or (context == STRING and not category):
            return Test(context or STRING, STRING, value)
        if not category:
            return Test(context or HEAD, UNREADABLE, "a test with no data category")
        return Test(context or HEAD, self._categories.get(category, category), value)


def conditions(tree: Tree) -> list[Tree]:
    """A node's Condition children, in the order in which they are written."""
    found = (child for child in tree.children if child.label == "Condition")
    return sorted(found, key=lambda child: child.row["position"])


def _about(condition: Tree) -> str | None:
    return condition.row.get("about")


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
        operator = loose(item.row.get("value") or "")
        if operator == "or":
            alternatives.append([])
        elif operator == "not":
            negated = not negated
        elif operator != "and":
            return Test(HEAD, UNREADABLE, f"the operator {operator.upper()!r}")
    groups = [group[0] if len(group) == 1 else And(tuple(group)) for group in alternatives if group]
    return Or(tuple(groups)) if len(groups) > 1 else next(iter(groups), None)
