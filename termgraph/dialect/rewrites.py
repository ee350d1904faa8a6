"""Neo4j's constructs that have no exact equivalent, each with what to write in its place."""

from collections.abc import Iterator
from typing import NamedTuple

from termgraph.dialect import tree
from termgraph.dialect.translation import only_match, reads_what_it_sets, with_arrow
from termgraph.dialect.tree import Node

_NAME_THE_ENDS = "Give the nodes names in the pattern, as in (a)-[r]->(b), and use those names."
_FUNCTIONS = {
    "startnode": _NAME_THE_ENDS,
    "endnode": _NAME_THE_ENDS,
    "elementid": "Use the property id, as in n.id. It is unique, and an edit does not change it.",
}
_LIST_TABLES = "CALL show_tables() RETURN name, type"
_CALLED_SUBQUERY = ("A subquery with CALL", "Write its clauses into the main query, with WITH.")
_SHORTEST = ("SHORTEST before a pattern", "Write it in the edge: (a)-[* SHORTEST]-(b)")
_REPEATED = ("A repeated pattern in brackets", "Repeat only the edge: (a)-[:BROADER*1..3]->(b)")
# By the first words of a construct that the parser does not read.
_UNREAD: dict[tuple[str, ...], tuple[str, str]] = {
    ("CALL", "{"): _CALLED_SUBQUERY,
    ("CALL", "("): _CALLED_SUBQUERY,
    ("CALL", "DB", "."): (
        "A procedure",
        f"To list the labels and edge types, write: {_LIST_TABLES}",
    ),
    ("CALL", "APOC", "."): ("APOC", "Run the query with --engine neo4j."),
    ("SHOW",): ("SHOW", f"To list the labels and edge types, write: {_LIST_TABLES}"),
    ("FOREACH", "("): ("FOREACH", "Write UNWIND list AS item, and then the clauses that write."),
    ("LOAD", "CSV"): ("LOAD CSV", "Write this instead: LOAD FROM 'file.csv' (header = true)"),
    **dict.fromkeys((("SHORTEST",), ("ANY", "SHORTEST"), ("ALL", "SHORTEST")), _SHORTEST),
    **dict.fromkeys((("(", "("), (")", "+"), (")", "*"), (")", "{")), _REPEATED),
    ("|", "|"): ("||", "Write this instead: +"),
    ("IS", ":"): ("A test of a type", "Write this instead: typeof(x) = 'STRING'"),
    ("IS", "NORMALIZED"): ("IS NORMALIZED", "Run the query with --engine neo4j."),
    ("OFFSET",): ("OFFSET", "Write this instead: SKIP"),
}


class Unsupported(NamedTuple):
    start: int
    end: int
    construct: str
    advice: str
    """Each sentence of it may have a line of its own."""


def unsupported(statement: tree.Statement) -> Iterator[Unsupported]:
    """Yield the constructs of a statement that only Neo4j has, in their order."""
    if stop := statement.unreadable:
        at, keys = statement.tokens.index(stop) if stop.text else 0, _keys(statement)
        for first in range(max(0, at - 1), at + 1):
            for words, (construct, advice) in _UNREAD.items():
                if keys[first : first + len(words)] == words:
                    token = statement.tokens[first]
                    yield Unsupported(token.start, token.end, construct, advice)
    for node in statement.walk():
        if found := _Rewriter(statement).explained(node):
            yield Unsupported(node.start, node.end, *found)


def _keys(statement: tree.Statement) -> tuple[str, ...]:
    return tuple(token.key for token in statement.tokens)


def _instead(text: str) -> str:
    return f"Write this instead: {' '.join(part.strip() for part in text.splitlines())}"


class _Rewriter:
    def __init__(self, statement: tree.Statement) -> None:
        self._text = statement.text
        self._statement = statement

    def explained(self, node: Node) -> tuple[str, str] | None:
        """The name of a construct, and the advice for it. None if the engine can run it."""
        text = self._text
        match node:
            case tree.Path(function=str()):
                return text(node).split("(")[0].split("=")[-1].strip() + "()", self._shortest(node)
            case tree.Comprehension(None):
                return "A list comprehension", _instead(self._list_functions(node))
            case tree.Comprehension("reduce", item, source, _, Node() as result, Node() as total):
                items = f"list_prepend({text(source)}, {text(node.initial or source)})"
                function = f"({text(total)}, {text(item)}) -> {text(result)}"
                return "reduce()", _instead(f"list_reduce({items}, {function})")
            case tree.PatternComprehension(path, condition, result):
                return "A pattern comprehension", self._collected([path], condition, result)
            case tree.Subquery("COLLECT", [tree.Match() as found, tree.Projection() as last]):
                value = last.items[0].value or last
                return "COLLECT { }", self._collected(found.parts, found.condition, value)
            case tree.Subquery(keyword) if not only_match(node):
                advice = "Keep one MATCH in the braces, with commas between its patterns."
                return f"{keyword} {{ }} with other clauses than one MATCH", advice
            case tree.MapProjection():
                return "A map projection", _instead(self._map(node))
            case tree.Projection("WITH", order=[*_, last], bounds=[]):
                clause = self._statement.source[node.start : last.end]
                advice = (
                    "A later MATCH can lose that order. To sort the result, order after RETURN."
                )
                return (
                    "WITH ... ORDER BY without SKIP or LIMIT",
                    f"{_instead(clause)} SKIP 0\n{advice}",
                )
            case tree.Operation(["ASC" | "ASCENDING" | "DESC" | "DESCENDING"], [key]) if key.find(
                tree.Subquery
            ):
                advice = f"Return it as {text(key)} AS n, and write ORDER BY n."
                return "A subquery after ORDER BY", advice
            case tree.Call("substring", [whole, first]):
                rewrite = substr(self._statement, whole, first, f"size({text(whole)})")
                return "substring() with two arguments", _instead(rewrite)
            case tree.Call(name) if name in _FUNCTIONS or name.startswith("apoc."):
                advice = _FUNCTIONS.get(name, "Run the query with --engine neo4j.")
                return text(node).split("(")[0] + "()", advice
            case tree.Element():
                return self._element(node)
            case tree.Clause("SET" | "REMOVE", parts) if any(
                isinstance(part, tree.LabelTest) for part in parts
            ):
                advice = "Each node has one label, which is fixed. Set a property instead."
                return "A change of a label", advice
            case tree.Assignment(tree.Variable(), "=", tree.Parameter()):
                return (
                    "= with a parameter's map",
                    "Write += to set its properties, and keep the others.",
                )
            case tree.Assignment(target, "+=", value) if reads_what_it_sets(node) or not isinstance(
                value, tree.Map | tree.Parameter
            ):
                advice = (
                    f"Name the values with WITH, and set each one: SET {text(target)}.key = value"
                )
                return "+= with this value", advice
        return None

    def _shortest(self, path: tree.Path) -> str:
        mode = "SHORTEST" if path.function == "shortestpath" else "ALL SHORTEST"
        parts = [f"{self._text(path.variable)} = "] if path.variable else []
        for element in path.elements:
            if isinstance(element, tree.EdgePattern):
                length = element.length or tree.Length(1, 1)
                bounds = f" 1..{length.most}" if length.most else ""
                name = self._text(element.variable) if element.variable else ""
                types = f":{self._text(element.labels)}" if element.labels else ""
                parts.append(with_arrow(element, f"{name}{types}* {mode}{bounds}"))
            else:
                parts.append(self._text(element))
        is_matched = any(path in clause.parts for clause in self._statement.find(tree.Match))
        return _instead("".join(parts) if is_matched else f"MATCH p = {''.join(parts)}")

    def _list_functions(self, node: tree.Comprehension) -> str:
        found, variable = self._text(node.source), self._text(node.variable)
        for function, body in (("list_filter", node.condition), ("list_transform", node.result)):
            if body:
                found = f"{function}({found}, {variable} -> {self._text(body)})"
        return found

    def _collected(self, paths: list[Node], condition: Node | None, result: Node) -> str:
        where = f" WHERE {self._text(condition)}" if condition else ""
        clause = f"OPTIONAL MATCH {', '.join(map(self._text, paths))}{where}"
        collected = _instead(f"collect({self._text(result)})")
        return f"{collected}\nAnd put this before its clause: {' '.join(clause.split())}"

    def _map(self, projection: tree.MapProjection) -> str:
        owner, entries = self._text(projection.owner), []
        for item in projection.items:
            if isinstance(item, tree.Constant):
                return f"properties({owner})"
            text = self._text(item)
            value = f"{owner}.{text}" if isinstance(item, tree.Key) else text
            entries.append(text if isinstance(item, tree.MapEntry) else f"{text}: {value}")
        return f"{{{', '.join(entries)}}}"

    def _element(self, element: tree.Element) -> tuple[str, str] | None:
        operations = element.labels.find(tree.Operation) if element.labels else []
        if element.labels and any({"!", "&", "("} & set(x.operators) for x in operations):
            name = self._text(element.variable) if element.variable else "x"
            advice = f"Name it {name}, and test it after the pattern: WHERE {name}:"
            return "A label with ! or & in a pattern", advice + self._text(element.labels)
        if isinstance(element, tree.EdgePattern) and element.length and element.condition:
            advice = (
                "Write the condition after the length, as in -[* (r, n | WHERE r.type = 'x')]->"
            )
            return "WHERE in an edge of variable length", advice
        return None


def substr(statement: tree.Statement, whole: Node, first: Node, length: str) -> str:
    """The engine's own spelling of what Neo4j's `substring` gives."""
    return f"substr({statement.text(whole)}, {plus_one(statement, first)}, {length})"


def plus_one(statement: tree.Statement, position: Node) -> str:
    is_number = isinstance(position, tree.Constant) and isinstance(position.value, int)
    text = statement.text(position)
    return str(int(text) + 1) if is_number and text.isdecimal() else f"{text} + 1"
