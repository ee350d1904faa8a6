"""Gives a hint where a text misses a stored one only by its Unicode form."""

from collections.abc import Iterator
from itertools import islice
from typing import Literal, NamedTuple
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


class _Comparison(NamedTuple):
    given: Node
    texts: list[str]
    pattern: str
    """Finds the nodes or edges that the texts are compared with."""
    test: str
    """The comparison, without its text."""


def unicode_form_hints(prober: Prober) -> Iterator[Finding]:
    if not _may_have_accents(prober):
        return
    comparisons = list(_comparisons(prober))
    asked = {text for comparison in comparisons for text in comparison.texts}
    others = (
        (comparison, form, other)
        for comparison in comparisons
        for text in comparison.texts
        for form in _FORMS
        if (other := normalize(form, text)) not in asked
    )
    for (node, _, pattern, test), form, other in islice(others, _MOST_TEXTS):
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
            case tree.Element(properties=Node() as properties) if node in elements:
                for key, given, texts in _texts_by_key(prober, properties):
                    yield _Comparison(given, texts, _pattern("x", node), f"x.{quoted_name(key)} =")
            case tree.Operation([operator], [a, b]) if operator in ("=", "<>", *TEXT_TESTS):
                test = "=" if operator in ("<>", "IN") else operator
                yield from _against_the_store(prober, a, test, b)
                yield from _against_the_store(prober, b, test, a) if test == "=" else ()


def _texts_by_key(prober: Prober, map_: Node) -> Iterator[tuple[str, Node, list[str]]]:
    if isinstance(map_, tree.Map):
        yield from ((x.key.name, x.value, prober.texts_of(x.value)) for x in map_.entries)
    elif isinstance(given := prober.translator().value_of(map_), dict):
        yield from ((key, map_, [text]) for key, text in given.items() if isinstance(text, str))


def _against_the_store(
    prober: Prober, stored: Node, test: str, given: Node
) -> Iterator[_Comparison]:
    stored = prober.definition_of(stored)
    variables = stored.find(tree.Variable)
    if len({variable.name for variable in variables}) == 1:
        for element in prober.statement.elements_named(variables[0])[:1]:
            pattern = _pattern(quoted_name(variables[0].name), element)
            stored_test = f"{prober.translator()(stored)} {test}"
            yield _Comparison(given, prober.texts_of(given), pattern, stored_test)


def _pattern(variable: str, element: tree.Element) -> str:
    labels = "|".join(map(quoted_name, element.label_names))
    inside = f"{variable}:{labels}" if labels else variable
    return f"()-[{inside}]->()" if isinstance(element, tree.EdgePattern) else f"({inside})"


def _escaped(text: str) -> str:
    """A literal that keeps its form when it is copied."""
    units = string_literal(text).encode("utf-16-be")
    codes = (int.from_bytes(units[at : at + 2]) for at in range(0, len(units), 2))
    return "".join(chr(code) if 0x20 <= code < 0x7F else f"\\u{code:04X}" for code in codes)
