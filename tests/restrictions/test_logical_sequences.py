"""Generated sequences of restrictions and operators, against Python's reading of them."""

import re

from documents import made_of
from hypothesis import given
from hypothesis import strategies as st
from support import entry, olif, read, saved, statement, transfer

from termgraph.checks import findings
from termgraph.tables.graph import rows_of

sequences = st.recursive(
    made_of(["A", "B", "C", "AND", "OR", "NOT"], " ", 6),
    lambda inner: st.builds("{} ( {} ) {}".format, inner, inner, inner),
    max_leaves=4,
)


@given(sequences)
def test_a_logical_sequence_means_what_it_does_in_python_or_is_reported(words):
    graph = read(saved(olif(entry("a", transfer("b", statement(words))))))[0]
    codes = {finding.code for *_, finding in findings([graph], [])}
    python = re.sub(r"(?<=[ABC)]) (?=[ABC(]|not)", " and ", spelled(words))
    try:
        code = compile(python or "()", "", "eval")
    except SyntaxError:
        assert "malformed-restriction" in codes
        return
    if "( )" in python or not python:
        return
    tests = {row["id"]: row for row in rows_of(graph["Test"])}
    clauses = {edge["to_id"]: [] for edge in rows_of(graph["HOLDS_IF"])}
    for edge in rows_of(graph["REQUIRES"]):
        clauses[edge["from_id"]].append(tests[edge["to_id"]])
    for number in range(8):
        facts = {name: bool(number >> at & 1) for at, name in enumerate("ABC")}
        holds = any(all(facts[t["value"]] != t["negated"] for t in c) for c in clauses.values())
        assert holds == eval(code, facts)
    assert "malformed-restriction" not in codes


def spelled(words):
    return " ".join(word.lower() if len(word) > 1 else word for word in words.split())
