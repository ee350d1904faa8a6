"""Evaluates a restriction in Kleene's three-valued logic, and says why it came out so."""

from dataclasses import dataclass

from termgraph.restrictions.data_categories import outcome
from termgraph.restrictions.parse import STRING, UNREADABLE, And, Expression, Not, Test
from termgraph.schema.mapping import FormatMapping
from termgraph.text.normalize import spaced_words

TEXT = "text"


@dataclass(frozen=True)
class Fact:
    values: list[str]
    origin: str | None = None
    """The word whose senses gave the values, if the user did not."""


# By context and data category.
Facts = dict[tuple[str, str], Fact]


@dataclass(frozen=True)
class Verdict:
    holds: bool | None
    """None if it is unknown."""
    reasons: tuple[str, ...]
    """What is known of the tests that decided it, or that left it open."""
    needs: tuple[str, ...] = ()
    """If it is unknown, the facts that bear on it."""

    @classmethod
    def merged(cls, holds: bool | None, verdicts: list["Verdict"]) -> "Verdict":
        """A verdict that has the reasons and the needs of all these verdicts, each once."""
        reasons = dict.fromkeys(reason for verdict in verdicts for reason in verdict.reasons)
        needs = dict.fromkeys(need for verdict in verdicts for need in verdict.needs)
        return cls(holds, tuple(reasons), tuple(needs))


def evaluate(
    expression: Expression, facts: Facts, text: str | None, mapping: FormatMapping
) -> Verdict:
    if isinstance(expression, Test):
        return _test(expression, facts, text, mapping)
    if isinstance(expression, Not):
        inner = evaluate(expression.operand, facts, text, mapping)
        return inner if inner.holds is None else Verdict(not inner.holds, inner.reasons)

    verdicts = [evaluate(operand, facts, text, mapping) for operand in expression.operands]
    decisive = not isinstance(expression, And)
    outcomes = {verdict.holds for verdict in verdicts}
    holds = decisive if decisive in outcomes else None if None in outcomes else not decisive
    return Verdict.merged(holds, [verdict for verdict in verdicts if verdict.holds is holds])


def _test(test: Test, facts: Facts, text: str | None, mapping: FormatMapping) -> Verdict:
    if test.category == UNREADABLE:
        return Verdict(None, ("no fact can decide it",))
    if test.category == STRING:
        if text is None:
            return Verdict(None, ("no text is given",), (TEXT,))
        found = spaced_words(test.value) in spaced_words(text)
        return Verdict(found, (f'the text {"contains" if found else "lacks"} "{test.value}"',))

    name = f"{test.context}.{test.category}"
    fact = facts.get((test.context, test.category))
    if fact is None:
        return Verdict(None, (f"{name} is not known",), (name,))
    holds = outcome(test, fact.values, mapping)
    reason = f"{name} is {' and '.join(fact.values)}"
    reason += f' (from "{fact.origin}")' if fact.origin else ""
    if holds is None:
        return Verdict(None, (f"{reason}, which is more general than {test.value}",), (name,))
    if holds and test.value.casefold() not in fact.values:
        reason += f", a kind of {test.value}"
    return Verdict(holds, (reason,))
