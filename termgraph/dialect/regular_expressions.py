"""Warns of the regular expressions that the embedded engine ignores, or reads in another way."""

import re
from collections.abc import Iterator

from termgraph.dialect import tree
from termgraph.dialect.probes import Finding, Prober

# With an empty alternative, any expression that the engine can read matches the empty text.
_IS_READABLE = "RETURN regexp_matches('', $pattern + '|')"
_UNREADABLE = (
    "the embedded engine finds nothing with a regular expression that is invalid or unsupported, "
    "where Neo4j gives an error or an answer"
)
_UNSUPPORTED = (
    "check its brackets. It may have no look-ahead, look-behind or back-reference, "
    "and no flag but i, m and s"
)
_OTHERWISE = "the embedded engine and Neo4j read this regular expression in different ways"
_ESCAPE = re.compile(r"\\.", re.DOTALL)
_CLASS_IN_A_CLASS = re.compile(r"\[\^?[^]]*(?:\[|&&)")


def regular_expression_warnings(prober: Prober) -> Iterator[Finding]:
    for node in _patterns(prober.statement):
        for pattern in prober.texts_of(node):
            if prober.ask(_IS_READABLE, {"pattern": pattern}) == [False]:
                yield node, _UNREADABLE, _UNSUPPORTED
            elif advice := _other_meaning(pattern):
                yield node, _OTHERWISE, advice


def _patterns(statement: tree.Statement) -> Iterator[tree.Node]:
    for node in statement.walk():
        match node:
            case tree.Operation(["=~", *_], [_, pattern, *_]):
                yield pattern
            case tree.Call(name, [_, pattern, *_]) if name.startswith("regexp_"):
                yield pattern


def _other_meaning(pattern: str) -> str | None:
    if "\\\\" in _ESCAPE.findall(pattern):
        return "two backslashes count as one here; write \\\\x5c for a backslash"
    if _CLASS_IN_A_CLASS.search(_ESCAPE.sub("", pattern)):
        return "the two engines differ on [ and && within square brackets"
    if "(?i" in pattern and any(not x.isascii() and x.lower() != x.upper() for x in pattern):
        return "(?i) ignores the case of every letter here, and in Neo4j only that of A to Z"
    return None
