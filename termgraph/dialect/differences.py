"""Finds where the embedded engine would answer otherwise than Neo4j, and not say so."""

from collections.abc import Iterator

from termgraph.dialect import tree
from termgraph.dialect.errors import place_in
from termgraph.dialect.outer_nulls import outer_null_warnings
from termgraph.dialect.probes import Prober
from termgraph.dialect.regular_expressions import regular_expression_warnings
from termgraph.dialect.repeated_edges import repeated_edge_warnings
from termgraph.dialect.rewrites import plus_one, substr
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
        "keys() lists all that a label can have here, and in Neo4j only what has a value",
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
        *regular_expression_warnings(prober),
        *repeated_edge_warnings(prober),
        *outer_null_warnings(prober),
        *unicode_form_hints(prober),
    )
    for node, kind, advice in found:
        yield Notice(kind, f"at {place_in(query, node.start)}, {advice}")


def _difference(prober: Prober, node: Node) -> tuple[str, str] | None:
    statement, text = prober.statement, prober.statement.text
    match node:
        case tree.Index(_, tree.Constant(str())):
            return None
        case tree.Index(owner, position) if not _is_negative(position):
            rewrite = f"list_extract({text(owner)}, {plus_one(statement, position)})"
            return _LISTS, f"write {rewrite} for Neo4j's {text(node)}"
        case tree.Slice(_, first, last, "..") if _is_shifted(first, last):
            return _LISTS, f"write {_list_slice(statement, node)} for Neo4j's {text(node)}"
        case tree.Operation(["CONTAINS"], [_, part]) if "" in prober.texts_of(part):
            kind = "no text contains the empty text here, and every text does in Neo4j"
            return kind, "write STARTS WITH for it"
        case tree.Call("substring", [whole, first, length]):
            kind = "substring() counts from 1 on the embedded engine, and from 0 in Neo4j"
            rewrite = substr(statement, whole, first, text(length))
            return kind, f"write {rewrite} for Neo4j's {text(node)}"
        case tree.Call("reverse", [value]) if _is_a_list(value):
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
    for node in statement.walk():
        match node:
            case tree.Index(tree.Call("labels") as call, tree.Constant(0)):
                yield from (node, call)
            case tree.Call("head" | "last", [call]) | tree.Operation(["IN"], [_, call]):
                yield from [call] if isinstance(call, tree.Call) and call.name == "labels" else []


def _number(node: Node | None) -> int | None:
    match node:
        case tree.Constant(int(number)):
            return number
        case tree.Operation(["-"], [tree.Constant(int(number))]):
            return -number
    return None


def _is_negative(node: Node | None) -> bool:
    """Both engines count back from the end in the same way."""
    return (_number(node) or 0) < 0


def _is_shifted(first: Node | None, last: Node | None) -> bool:
    """The engine counts from 1 and includes the last item, so a slice from 0 is the same."""
    starts_alike = first is None or _is_negative(first) or _number(first) == 0
    return not starts_alike or _is_negative(last)


def _list_slice(statement: tree.Statement, part: tree.Slice) -> str:
    first, last = "1", "-1"
    if part.first:
        is_from_the_end = _is_negative(part.first)
        first = statement.text(part.first) if is_from_the_end else plus_one(statement, part.first)
    if part.last:
        number = _number(part.last) or 0
        last = str(number - 1) if number < 0 else statement.text(part.last)
    return f"list_slice({statement.text(part.owner)}, {first}, {last})"


def _is_a_list(node: Node) -> bool:
    if isinstance(node, tree.Call):
        return node.name in ("collect", "split", "nodes", "relationships", "range")
    return isinstance(node, tree.Operation) and node.operators == ["["]
