"""Writes a statement in the embedded engine's dialect.

Only two kinds of thing are changed: what the engine would refuse, and what it would get wrong.
Whatever has no equivalent is written as it stands.
"""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

from termgraph.dialect import tree
from termgraph.dialect.expression_parser import COMPARISONS, NULL_TESTS, TEXT_TESTS
from termgraph.dialect.functions import FUNCTIONS, LABEL_OF
from termgraph.dialect.lexer import has_foreign_escapes, quoted_name, string_literal
from termgraph.dialect.parameters import aligned, literal
from termgraph.dialect.parser import SETTING
from termgraph.dialect.spacing import spaces_before_tokens
from termgraph.dialect.tree import Node
from termgraph.schema.graph import TABLES

_TABLE_NAMES = {name.lower(): name for name in TABLES}
_LOGIC = {"|": " OR ", "&": " AND ", ":": " AND "}


class Translator:
    def __init__(self, statement: tree.Statement, parameters: Mapping[str, Any]) -> None:
        self.statement = statement
        self.parameters = {
            x.name: aligned(parameters.get(x.name)) for x in statement.find(tree.Parameter)
        }
        """Those that were given, and those that the translation adds."""
        self.new_variables: dict[Node, str] = {}
        """A variable for each of these patterns, which has none of its own."""
        self._starts = [token.start for token in statement.tokens]
        self._spaces = spaces_before_tokens(statement)
        loops = [loop for node in statement.walk() if (loop := _loop_of(node))]
        self._in_loops = {x for _, body in loops for x in body.find(tree.Parameter)}
        self._shared_lists = {items for items, _ in loops if len(loops) > 1}
        self._lists = set(used_as_lists(statement))
        matches = statement.find(tree.Match)
        self._matched = {x for match in matches for path in match.paths for x in path.elements}

    def __call__(self, node: Node) -> str:
        if node is self.statement and self.statement.unreadable:
            return self.statement.text(node)
        text = self._as_a_list(node) or self._translated(node) or self._as_written(node)
        # In Ladybug 0.22, a second loop over a list wipes out the result of the first.
        is_shared = node in self._shared_lists and node.find(tree.Variable)
        return f"list_slice({text}, 1, -1)" if is_shared else text

    def value_of(self, node: Node) -> Any:
        """The value of a literal or of a parameter. For any other node, the node itself."""
        if isinstance(node, tree.Parameter):
            return self.parameters[node.name]
        return node.value if isinstance(node, tree.Constant) else node

    def patterns(self, match: tree.Match) -> str:
        """A match's patterns, without the conditions within them."""
        return ", ".join(map(self, match.paths))

    def conditions(self, match: tree.Match) -> list[str]:
        """What a match must satisfy: its own condition, and those within its patterns."""
        inner = (x.condition for path in match.paths for x in path.elements if _is_single(x))
        return [f"({self(x)})" for x in (*inner, match.condition) if x]

    def _as_written(self, node: Node) -> str:
        """A node's own tokens, with its children translated."""
        children = {child.start: child for child in node.children}
        at, stop = (bisect_left(self._starts, place) for place in (node.start, node.end))
        parts: list[str] = []
        while at < stop:
            piece = children.get(self._starts[at]) or self.statement.tokens[at]
            text = self(piece) if isinstance(piece, Node) else piece.text
            parts.append(self._spaces[at] + text if parts else text)
            at = bisect_left(self._starts, piece.end)
        return "".join(parts)

    def _translated(self, node: Node) -> str | None:
        match node:
            # The engine reserves many ordinary words, such as `group` and `end`.
            case tree.Variable(name) | tree.Key(name) if self.statement.text(node)[0].isalpha():
                return quoted_name(name)
            case tree.Constant(str(text)) if has_foreign_escapes(self.statement.text(node)):
                return string_literal(text)
            # The engine allows no parameter in what it works out for each item of a list.
            case tree.Parameter(name) if node in self._in_loops:
                return literal(self.parameters.get(name))
            case tree.Call():
                return self._call(node)
            case tree.Operation():
                return self._operation(node)
            case tree.Index(owner, position) if isinstance(key := self.value_of(position), str):
                return f"({self(owner)}).{quoted_name(key)}"
            case tree.Index(owner, tree.Constant(0)):
                return self._label_in_place_of(owner)
            case tree.Property(tree.Index() | tree.Slice() as owner, tree.Key(name)):
                return f"({self(owner)}).{quoted_name(name)}"
            case tree.LabelTest(owner, labels):
                return self._label_test(LABEL_OF.format(self(owner)), labels)
            case tree.Subquery(keyword) if match := only_match(node):
                return self._subquery(keyword, match)
            case tree.Element():
                return self._element(node)
            case tree.Match(keyword) if any(x.condition for x in node.find(tree.Element)):
                return self._match(node, keyword)
            case tree.Projection():
                return self._with_order_kept(node)
            case tree.Clause(keyword, parts) if keyword in SETTING:
                return self._assignments(keyword, parts)
        return None

    def _call(self, call: tree.Call) -> str | None:
        match call:
            case tree.Call("exists" | "size" as name, [tree.Path() as path]):
                return self._subquery(
                    "COUNT" if name == "size" else "EXISTS", tree.Match("", [path])
                )
            case tree.Call("exists", [tree.Property() as value]):
                return f"({self(value)} IS NOT NULL)"
            case tree.Call("size", [edges]) if self._is_list_of_edges(edges):
                return f"length({self(edges)})"
        template = FUNCTIONS.get((call.name, len(call.arguments)))
        if template and any(self.value_of(argument) is None for argument in call.arguments):
            return "NULL"
        return template and template.format(*(f"({self(x)})" for x in call.arguments))

    def _elements_of(self, variable: Node) -> list[tree.Element]:
        """The parts of patterns that a variable is certain to stand for."""
        return [] if self.statement.is_alias(variable) else self.statement.elements_named(variable)

    def _is_list_of_edges(self, variable: Node) -> bool:
        return not all(map(_is_single, self._elements_of(variable)))

    def _is_one_element(self, variable: Node) -> bool:
        return bool(self._elements_of(variable)) and not self._is_list_of_edges(variable)

    def _as_a_list(self, node: Node) -> str | None:
        """A node's labels and a path's edges are lists in Neo4j, and not to the engine."""
        if node not in self._lists:
            return None
        if label := self._label_in_place_of(node):
            return f"[{label}]"
        return f"rels({self._as_written(node)})" if self._is_list_of_edges(node) else None

    def _label_in_place_of(self, labels: Node) -> str | None:
        """The only item of `labels(n)`. To the engine that is a string, whose item 0 is empty."""
        match labels:
            case tree.Call("labels", [node]):
                return LABEL_OF.format(self(node))
        return None

    def _operation(self, operation: tree.Operation) -> str | None:
        operators, operands = operation.operators, operation.operands
        if operators == ["["] and all(isinstance(x, tree.Map) for x in operands):
            return self._aligned_maps(operands)
        # Within OPTIONAL MATCH or a subquery, the engine takes a whole outer node for null.
        if operators in (["IS NULL"], ["IS NOT NULL"]) and self._is_one_element(operands[0]):
            return f"id({self(operands[0])}) {operators[0]}"
        # The engine would read `a =~ b + c` as `(a =~ b) + c`.
        if len(operators) == 1 and operators[0] in (*TEXT_TESTS, *NULL_TESTS):
            first, *second = (f"({self(x)})" if _is_compound(x) else self(x) for x in operands)
            return " ".join((first, operators[0], *second))
        if len(operators) > 1 and operators[0] in COMPARISONS:
            pairs = zip(operators, pairwise(map(self, operands)), strict=True)
            return f"({' AND '.join(f'{a} {operator} {b}' for operator, (a, b) in pairs)})"
        return None

    def _aligned_maps(self, maps: list[Node]) -> str:
        """Give a list's maps the same keys in one order. The engine reads them by position."""
        entries = [self._entries(map_) or {} for map_ in maps]
        # A plain NULL would be a text, so each gap gets a null of another map's type.
        given = (pair for own in entries for pair in own.items() if pair[1].upper() != "NULL")
        gaps = {key: "NULL" for own in entries for key in own}
        gaps |= {key: f"CASE WHEN false THEN {value} END" for key, value in given}
        rows = (gaps | {k: v for k, v in own.items() if v.upper() != "NULL"} for own in entries)
        return f"[{', '.join(map(_map, rows))}]"

    def _label_test(self, label: str, labels: Node) -> str:
        if isinstance(labels, tree.Operation):
            tests = [self._label_test(label, operand) for operand in labels.operands]
            joined = _LOGIC.get(labels.operators[0], "").join(tests)
            return f"(NOT {joined})" if labels.operators == ["!"] else f"({joined})"
        [name] = (x.name for x in labels.find(tree.Label))
        return f"({label} = {string_literal(_TABLE_NAMES.get(name.lower(), name))})"

    def _match(self, match: tree.Match, keyword: str, *more: str) -> str:
        patterns, conditions = self.patterns(match), [*self.conditions(match), *more]
        return f" {keyword} {patterns} " + (f"WHERE {' AND '.join(conditions)} " * bool(conditions))

    def _subquery(self, keyword: str, match: tree.Match) -> str:
        """Ladybug 0.22 loses the rows that count 0, unless it reads an outer node's property."""
        outer = self.statement.variables_before(match.paths[0])
        nodes = (x for path in match.paths for x in path.elements[::2])
        shared = (x.variable for x in nodes if x.variable and x.variable.name in outer)
        reads = [f"{self(x)}.id IS NOT NULL" for x in shared if keyword == "COUNT"]
        return f"{keyword} {{{self._match(match, 'MATCH', *reads[:1])}}}"

    def _element(self, element: tree.Element) -> str | None:
        length = element.length if isinstance(element, tree.EdgePattern) else None
        is_quantified, new = length and length.is_quantifier, self.new_variables.get(element)
        has_map = isinstance(element.properties, tree.Parameter)
        if not (is_quantified or new or has_map or element.condition):
            return None
        if element.condition and not (_is_single(element) and element in self._matched):
            return None
        parts = [new or (self(element.variable) if element.variable else "")]
        parts += [f":{self(element.labels)}"] if element.labels else []
        if length:
            bounds = f"{length.least}..{'' if length.most is None else length.most}"
            parts.append(f"* TRAIL {bounds}" if is_quantified else self(length))
        if element.properties:
            entries = self._entries(element.properties)
            parts.append(f" {self(element.properties) if entries is None else _map(entries)}")
        if not isinstance(element, tree.EdgePattern):
            return f"({''.join(parts)})"
        return with_arrow(element, "".join(parts))

    def _with_order_kept(self, clause: tree.Projection) -> str | None:
        """Keep an earlier `ORDER BY` in force before an aggregate that has no grouping key.

        Ladybug 0.22 drops that order, and so gives `LIMIT` the wrong rows. An `UNWIND` stops it.
        """
        earlier = (x for x in self.statement.clauses if x.end <= clause.start)
        if all(item.is_aggregate for item in clause.items) and any(
            isinstance(x, tree.Projection) and x.keyword == "WITH" and x.order for x in earlier
        ):
            return f" UNWIND [0] AS `sorted at {clause.start}` {self._as_written(clause)}"
        return None

    def _assignments(self, keyword: str, items: list[Node]) -> str:
        written: list[str] = []
        for item in items:
            match item:
                case tree.Property() if keyword == "REMOVE":
                    written.append(f"{self(item)} = NULL")
                case tree.Assignment(tree.Variable() as target, "+=", value) if (
                    entries := self._entries(value)
                ) is not None and not reads_what_it_sets(item):
                    # `SET` needs an item, even for an empty map.
                    owner = self(target)
                    entries = entries or {"source_id": f"{owner}.source_id"}
                    written += (f"{owner}.{quoted_name(k)} = {v}" for k, v in entries.items())
                case _:
                    written.append(self(item))
        return f" {'SET' if keyword == 'REMOVE' else keyword} {', '.join(written)}"

    def _entries(self, map_: Node) -> dict[str, str] | None:
        """The values of a map that is written out or is a parameter, each as an expression."""
        if isinstance(map_, tree.Map):
            return {entry.key.name: self(entry.value) for entry in map_.entries}
        given = self.parameters.get(map_.name) if isinstance(map_, tree.Parameter) else None
        if not isinstance(given, Mapping):
            return None
        names = {str(key): f"value_{map_.start}_{number}" for number, key in enumerate(given)}
        self.parameters |= zip(names.values(), given.values(), strict=True)
        return {key: f"${name}" for key, name in names.items()}


def with_arrow(edge: tree.EdgePattern, inside: str) -> str:
    return f"{'<' * (edge.direction == '<-')}-[{inside}]-{'>' * (edge.direction == '->')}"


def only_match(subquery: tree.Subquery) -> tree.Match | None:
    """The `MATCH` of a subquery that the engine can run. A plain `RETURN` after it adds nothing."""
    first, *others = subquery.clauses
    if subquery.keyword == "COLLECT" or first.keyword not in ("", "MATCH"):
        return None
    match others:
        case [tree.Projection("RETURN", bounds=[], is_distinct=False) as last]:
            others = [last] if any(item.is_aggregate for item in last.items) else []
    return first if isinstance(first, tree.Match) and not others else None


def _loop_of(node: Node) -> tuple[Node, Node] | None:
    """A list, and what is worked out for each of its items."""
    match node:
        case tree.Comprehension(_, _, items, Node() as body):
            return items, body
        case tree.Call(_, [items, tree.Lambda(_, body)]):
            return items, body
    return None


def used_as_lists(statement: tree.Statement) -> Iterator[Node]:
    """The expressions that stand where only a list can."""
    for node in statement.walk():
        match node:
            case (
                tree.Clause("UNWIND", [tree.Item(Node() as items)])
                | tree.Operation(["IN"], [_, items])
                | tree.Comprehension(source=items)
                | tree.Call("head" | "last" | "tail", [items])
                | tree.Call(_, [items, tree.Lambda()])
            ):
                yield items


def reads_what_it_sets(assignment: tree.Assignment) -> bool:
    """Whether a map's value needs a property that the engine would already have set."""
    match assignment:
        case tree.Assignment(tree.Variable(owner), _, tree.Map(entries)):
            keys = [entry.key.name for entry in entries]
            return any(
                key in keys[:number]
                for number, entry in enumerate(entries)
                for key in _keys_read(owner, entry.value)
            )
    return False


def _keys_read(variable: str, value: Node) -> Iterator[str]:
    for node in value.walk():
        match node:
            case tree.Property(tree.Variable(name), tree.Key(key)) | tree.Index(
                tree.Variable(name), tree.Constant(str(key))
            ) if name == variable:
                yield key


def _map(entries: Mapping[str, str]) -> str:
    return f"{{{', '.join(f'{quoted_name(key)}: {value}' for key, value in entries.items())}}}"


def _is_compound(node: Node) -> bool:
    return isinstance(node, tree.Operation) and node.operators[0] not in ("(", "[")


def _is_single(element: tree.Element) -> bool:
    """Whether an element is one node or one edge, and not a path of variable length."""
    return not (isinstance(element, tree.EdgePattern) and element.length)
