"""Restrictions that cannot be read, or can never hold."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations

from termgraph.formats.common.findings import Finding, finding_at
from termgraph.restrictions.describe import in_words
from termgraph.restrictions.parse import CANONICAL_FORM, HEAD, STRING, UNREADABLE, Test
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.graph import Graph, Row, rows_of

# What no sentence can change about the word being translated.
_FIXED = (CANONICAL_FORM, "ptOfSpeech", "language")


def restriction_faults(graph: Graph) -> Iterator[Finding]:
    tests = {row["id"]: row for row in rows_of(graph["Test"])}
    required, clauses = defaultdict(list), defaultdict(list)
    for edge in rows_of(graph["REQUIRES"]):
        required[edge["from_id"]].append(tests[edge["to_id"]])
    for edge in rows_of(graph["HOLDS_IF"]):
        clauses[edge["from_id"]].append(required[edge["to_id"]])
    for transfer in graph.where("Transfer", "id", clauses):
        own = clauses[transfer["id"]]
        if odd := [test for clause in own for test in clause if test["category"] == UNREADABLE]:
            message = (
                f"termgraph cannot evaluate {odd[0]['value']}; complete or correct the restriction"
            )
            yield finding_at(transfer, "malformed-restriction", message)
        elif all(found := [_contradiction(clause, graph.mapping) for clause in own]):
            message = f"the restriction can never hold, since {found[0]}"
            remedy = "correct a test or an operator"
            yield finding_at(transfer, "impossible-restriction", f"{message}; {remedy}")


def _contradiction(clause: list[Row], mapping: FormatMapping) -> str | None:
    alike = defaultdict(list)
    for test in clause:
        if test["category"] in _FIXED and test.get("own") is test["negated"]:
            return f"it is not true that {_in_words(test)}"
        alike[test["category"] != STRING and test["context"], test["category"]].append(test)
    for tests in alike.values():
        for a, b in permutations(tests, 2):
            if not a["negated"] and _rules_out(a, b, mapping):
                return f"it asks both that {_in_words(a)} and that {_in_words(b)}"
    return None


def _rules_out(held: Row, other: Row, mapping: FormatMapping) -> bool:
    def implies(a: Row, b: Row) -> bool:
        if category == STRING:
            return bool(b["key"] in a["key"])
        return b["key"] in (a["key"], *mapping.broader_than(category, a["key"]))

    category = held["category"]
    if other["negated"]:
        return implies(held, other)
    # An entry may have several products or frames, and a phrase a head word besides its own form.
    has_one_value = category in mapping.values or (category in _FIXED and held["context"] != HEAD)
    return has_one_value and not (implies(held, other) or implies(other, held))


def _in_words(test: Row) -> str:
    return in_words(Test(test["context"], test["category"], test["value"]), test["negated"])
