"""Gives a hint where a text misses a stored one only by its Unicode form."""

from collections.abc import Iterator
from itertools import islice
from typing import Literal
from unicodedata import normalize

from termgraph.dialect import tree
from termgraph.dialect.expression_parser import TEXT_TESTS
from termgraph.dialect.lexer import quoted_name, string_literal
from termgraph.dialect.probes import Finding, Prober
from termgraph.dialect.tree import Node

_KIND = "the store has this text in another Unicode form, which the query does not match"
_FORMS: dict[Literal["NFC", "NFD"], str] = {
    "NFC": "with composed letters",
    "NFD": "with separate accents",
}
# Each takes a query, so a long list is only sampled.
_MOST_TEXTS = 20
# A node of the statement that gives texts, a pattern to find stored values, and the test of them.
_Comparison = tuple[Node, str, str]


def unicode_form_hints(prober: Prober) -> Iterator[Finding]:
    if not _may_have_accents(prober):
        return
    comparisons = [(x, prober.texts_of(prober.definition_of(x[0]))) for x in _comparisons(prober)]
    asked = {text for _, texts in comparisons for text in texts}
    others = (
        (comparison, form, other)
        for comparison, texts in comparisons
        for text in texts
        for form in _FORMS
        if (other := normalize(form, text)) not in asked
    )
    for (node, pattern, test), form, other in islice(others, _MOST_TEXTS):
        probe = f"MATCH {pattern} WHERE {test} {string_literal(other)} RETURN 1 LIMIT 1"
        if prober.ask(probe, prober.parameters):
            yield node, _KIND, f"write it {_FORMS[form]} ({form}): {_escaped(other)}"


def _may_have_accents(prober: Prober) -> bool:
    constants = (node.value for node in prober.statement.find(tree.Constant))
    given = (prober.parameters[node.name] for node in prober.statement.find(tree.Parameter))
    return not all(str(value).isascii() for value in (*constants, *given))


def _comparisons(prober: Prober) -> Iterator[_Comparison]:
    matched = (
        x
        for clause in prober.statement.find(tree.Clause)
        if clause.keyword != "CREATE"
        for x in clause.parts
    )
    elements = {element for part in matched for element in part.find(tree.Element)}
    for node in prober.statement.walk():
        match node:
            case tree.Element(properties=tree.Map(entries)) if node in elements:
                for entry in entries:
                    yield entry.value, _pattern("x", node), f"x.{quoted_name(entry.key.name)} ="
            case tree.Operation([operator], [a, b]) if operator in ("=", "<>", *TEXT_TESTS):
                test = "=" if operator in ("<>", "IN") else operator
                yield from _against_the_store(prober, a, test, b)
                yield from _against_the_store(prober, b, test, a) if test == "=" else ()


def _against_the_store(
    prober: Prober, stored: Node, test: str, given: Node
) -> Iterator[_Comparison]:
    stored = prober.definition_of(stored)
    variables = stored.find(tree.Variable)
    if len({variable.name for variable in variables}) == 1:
        for element in prober.statement.elements_named(variables[0])[:1]:
            pattern = _pattern(quoted_name(variables[0].name), element)
            yield given, pattern, f"{prober.translator()(stored)} {test}"


def _pattern(variable: str, element: tree.Element) -> str:
    labels = "|".join(map(quoted_name, element.label_names))
    inside = f"{variable}:{labels}" if labels else variable
    return f"()-[{inside}]->()" if isinstance(element, tree.EdgePattern) else f"({inside})"


def _escaped(text: str) -> str:
    """A literal that keeps its form when it is copied."""
    units = string_literal(text).encode("utf-16-be")
    codes = (int.from_bytes(units[at : at + 2]) for at in range(0, len(units), 2))
    return "".join(chr(code) if 0x20 <= code < 0x7F else f"\\u{code:04X}" for code in codes)
