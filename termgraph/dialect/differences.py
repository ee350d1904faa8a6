"""Finds where the embedded engine would answer otherwise than Neo4j, and not say so."""

from collections.abc import Iterator
from math import inf

from termgraph.dialect import tree
from termgraph.dialect.errors import place_in
from termgraph.dialect.names import name_warnings
from termgraph.dialect.nulls import null_warnings
from termgraph.dialect.probes import Prober
from termgraph.dialect.regular_expressions import regular_expression_warnings
from termgraph.dialect.repeated_edges import repeated_edge_warnings
from termgraph.dialect.rewrites import plus_one, substr
from termgraph.dialect.translation import used_as_lists
from termgraph.dialect.tree import Node
from termgraph.dialect.unicode_forms import unicode_form_hints
from termgraph.runtime.notices import Notice

_LISTS = "the embedded engine counts the items of a list from 1, and Neo4j from 0"
_CALLS = {
    "labels": (
        "labels() gives a text here, and a list in Neo4j",
        "write labels(n)[0] for the text",
    ),
    "keys": (
        (
            "keys() lists every property that a label can have here, "
            "and in Neo4j only the properties that have a value"
        ),
        "test a property with IS NOT NULL",
    ),
    "log": ("log() has the base 10 here, and e in Neo4j", "write ln() or log10()"),
}


def warnings_about(query: str, prober: Prober) -> Iterator[Notice]:
    """Yield the warnings about a statement that has run."""
    statement = prober.statement
    translated = set(_translated_labels(statement))
    found = (
        *(
            (node, *difference)
            for node in statement.walk()
            if node not in translated and (difference := _difference(prober, node))
        ),
        *name_warnings(statement),
        *regular_expression_warnings(prober),
        *repeated_edge_warnings(prober),
        *null_warnings(prober),
        *unicode_form_hints(prober),
    )
    for node, kind, advice in found:
        yield Notice(kind, f"at {place_in(query, node.start)}, {advice}")


def _difference(prober: Prober, node: Node) -> tuple[str, str] | None:
    statement, text = prober.statement, prober.statement.text
    match node:
        case tree.Index(owner, position) if not prober.texts_of(position):
            if _number(prober, position) >= 0:
                rewrite = f"list_extract({text(owner)}, {plus_one(statement, position)})"
                return _LISTS, f"write {rewrite} for Neo4j's {text(node)}"
        case tree.Slice(separator="..") if slice_ := _list_slice(prober, node):
            return _LISTS, f"write {slice_} for Neo4j's {text(node)}"
        case tree.Operation(["CONTAINS"], [_, part]) if "" in prober.texts_of(part):
            kind = "no text contains the empty text here, and every text does in Neo4j"
            return kind, "write STARTS WITH for it"
        case tree.Call("substring", [whole, first, length]):
            kind = "substring() counts from 1 on the embedded engine, and from 0 in Neo4j"
            rewrite = substr(statement, whole, first, text(length))
            return kind, f"write {rewrite} for Neo4j's {text(node)}"
        case tree.Call("reverse", [value]) if _is_a_list(prober, value):
            kind = "reverse() turns a list into a text here, unlike in Neo4j"
            return kind, f"write list_reverse({text(value)})"
        case tree.Call(name) if name in _CALLS:
            return _CALLS[name]
        case tree.NodePattern(labels=tree.Operation([":", *_]) as labels):
            kind = "a colon between labels means 'or' here, and 'and' in Neo4j"
            return kind, f"write {text(labels).replace(':', '|')} for 'or'"
        case tree.Assignment(tree.Variable(), "="):
            kind = "SET with = and a map keeps the other properties here, and Neo4j removes them"
            return kind, "write += to keep them"
    return None


def _translated_labels(statement: tree.Statement) -> Iterator[Node]:
    """The uses of `labels()` that have Neo4j's meaning."""
    yield from (
        x for x in used_as_lists(statement) if isinstance(x, tree.Call) and x.name == "labels"
    )
    for node in statement.walk():
        match node:
            case tree.Index(tree.Call("labels") as call, tree.Constant(0)):
                yield from (node, call)


def _number(prober: Prober, node: Node) -> float:
    """The value of an index. One that depends on the row is taken to count from the start."""
    match node:
        case tree.Operation(["-"], [operand]):
            return -_number(prober, operand)
        case tree.Constant(int(number)):
            return number
        case tree.Parameter(name) if isinstance(prober.parameters[name], int):
            return int(prober.parameters[name])
    return inf


def _list_slice(prober: Prober, part: tree.Slice) -> str | None:
    """The engine's spelling of Neo4j's slice. None if the two engines read this slice alike.

    The engine counts from 1, and includes the last item. Both count back from the end from -1.
    """
    text = prober.statement.text
    start, end = (_number(prober, x) if x else 0 for x in (part.first, part.last))
    if start <= 0 <= end:
        return None
    first, last = "1", "-1"
    if part.first:
        first = text(part.first) if start < 0 else plus_one(prober.statement, part.first)
    if part.last:
        last = f"{text(part.last)} - 1" if end < 0 else text(part.last)
    return f"list_slice({text(part.owner)}, {first}, {last})"


def _is_a_list(prober: Prober, node: Node) -> bool:
    return str(prober.first_value(node, "RETURN typeof({})")).endswith("]")
