"""Warns where one edge matches twice in a pattern, which Neo4j does not allow."""

from collections.abc import Iterator
from itertools import combinations

from termgraph.dialect import tree
from termgraph.dialect.probes import Finding, Prober, context_of
from termgraph.dialect.translation import Translator
from termgraph.dialect.tree import EdgePattern

_KIND = "one edge matches twice in this pattern on the embedded engine, and never in Neo4j"
_PERHAPS = "one edge may match twice in this pattern on the embedded engine, and never in Neo4j"
_TWO_EDGES = "name the two edges r and q, and add WHERE r <> q for Neo4j's rows"
_ONE_PATH = "write the pattern as one path p, and add WHERE is_trail(p) for Neo4j's rows"
# An edge that can match twice by itself is paired with itself.
_Pair = tuple[EdgePattern, EdgePattern]


def repeated_edge_warnings(prober: Prober) -> Iterator[Finding]:
    """Ask the engine whether it happens in this store, since most such patterns are harmless."""
    for match in _matches(prober.statement):
        if not (pairs := _pairs(match)):
            continue
        advice = _ONE_PATH if any(edge.length for pair in pairs for edge in pair) else _TWO_EDGES
        translate = prober.translator()
        repeats = prober.ask(_probe(translate, match, pairs), translate.parameters)
        if repeats or (repeats is None and _may_turn_back(pairs)):
            yield match.paths[0], _KIND if repeats else _PERHAPS, advice


def _matches(statement: tree.Statement) -> Iterator[tree.Match]:
    """Each `MATCH`, and each pattern that is used as a condition."""
    yield from statement.find(tree.Match)
    in_clauses = {part for clause in statement.find(tree.Clause) for part in clause.parts}
    for path in statement.find(tree.Path):
        if path not in in_clauses:
            yield tree.Match("", [path], start=path.start, end=path.end)


def _pairs(match: tree.Match) -> list[_Pair]:
    edges = [edge for path in match.paths for edge in path.edges]
    lengths = {edge: edge.length for edge in edges if edge.length}
    # A pattern with SHORTEST or TRAIL was not written for Neo4j.
    if any(length.mode for length in lengths.values()):
        return []
    long = (x for x, length in lengths.items() if length.most != 1 and not length.is_quantifier)
    return [*((x, x) for x in long), *(x for x in combinations(edges, 2) if _share_a_type(*x))]


def _share_a_type(*edges: EdgePattern) -> bool:
    first, second = ({name.upper() for name in edge.label_names} for edge in edges)
    return not first or not second or bool(first & second)


def _may_turn_back(pairs: list[_Pair]) -> bool:
    """Whether an edge can match twice even if the graph has no cycle."""
    return any(a.direction != b.direction or a.direction == "-" for a, b in pairs)


def _probe(translate: Translator, match: tree.Match, pairs: list[_Pair]) -> str:
    """A query for one row of the statement, up to this match, in which an edge is repeated."""
    edges = dict.fromkeys(edge for pair in pairs for edge in pair)
    unnamed = (edge for edge in edges if not edge.variable)
    translate.new_variables = {edge: f"`edge at {edge.start}`" for edge in unnamed}
    names = {x: translate(x.variable) if x.variable else translate.new_variables[x] for x in edges}

    def is_repeated(a: EdgePattern, b: EdgePattern) -> str:
        if a is b:
            return f"NOT is_trail({names[a]})"
        if not (a.length or b.length):
            return f"id({names[a]}) = id({names[b]})"
        ids = (
            f"properties(rels({names[x]}), '_id')" if x.length else f"[id({names[x]})]"
            for x in (a, b)
        )
        return f"list_has_any({', '.join(ids)})"

    tests = [*translate.conditions(match), f"({' OR '.join(is_repeated(*x) for x in pairs)})"]
    own = f"MATCH {translate.patterns(match)} WHERE {' AND '.join(tests)}"
    return " ".join(
        (*context_of(translate, match), own, *_filter(translate, match), "RETURN 1 LIMIT 1")
    )


def _filter(translate: Translator, found: tree.Match) -> Iterator[str]:
    """A `WITH ... WHERE` right after a match, since it may remove the rows with a repeated edge."""
    clauses = translate.statement.clauses
    match clauses[clauses.index(found) + 1 :] if found in clauses else []:
        case [tree.Projection(condition=tree.Node(), bounds=[]) as after, *_]:
            if not any(item.is_aggregate for item in after.items):
                yield translate(after)
