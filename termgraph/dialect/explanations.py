"""Turns an engine's message into an error that has a place, a cause and a remedy."""

import re
from collections.abc import Iterable

from termgraph.dialect import tree
from termgraph.dialect.errors import CypherError
from termgraph.dialect.functions import FUNCTIONS
from termgraph.dialect.lexer import Token, tokenize
from termgraph.dialect.rewrites import unsupported
from termgraph.errors import QueryError
from termgraph.schema.graph import EDGE_TYPES, LABELS, TABLES
from termgraph.text.normalize import compact_key

_NEO4JS = "is Neo4j's dialect, which the embedded engine does not have"
_KIND_OF_FAULT = re.compile(r"^\w+(?: manager)? exception: ")
_ENGINES_PLACE = re.compile(r"\(line: (\d+), offset: (\d+)\)")
_NO_PROPERTY = re.compile(r"Cannot find property (.*) for (.*)\.|Invalid struct field name: (.*)\.")
_WRONG_TYPE = re.compile(r"correct arguments|has data type|as node pattern")
_NO_FUNCTION = re.compile(r"function (.*) does not exist")
_NO_VARIABLE = re.compile(r"Variable (.*) is not in scope")
_KEYWORDS = ("MATCH", "OPTIONAL", "WHERE", "RETURN", "WITH", "UNWIND", "ORDER", "LIMIT", "CONTAINS")
_NEVER_LAST = ("MATCH", "OPTIONAL MATCH", "WITH", "UNWIND")
_COMMON_FUNCTIONS = (
    *("toLower", "toUpper", "size", "length", "trim", "replace", "coalesce", "nodes", "labels"),
    *tree.AGGREGATES,
    *(name for name, _ in FUNCTIONS),
)
_LABELS_IN: dict[type[tree.Node], tuple[str, list[str]]] = {
    tree.NodePattern: ("label", list(LABELS)),
    tree.EdgePattern: ("edge type", list(EDGE_TYPES)),
    tree.LabelTest: ("label", list(TABLES)),
}
_SYMBOLS = {
    "!=": "Write <> for 'is not equal to'.",
    **dict.fromkeys("'\"`", "This quote is never closed."),
    **dict.fromkeys("‘’“”„«»", "Put a text between straight quotes, as in 'pump'."),
}
# The engine's signs of a fault that has no place, each with the whole message for it.
_MESSAGES = {
    "read-only database": "this query writes; run it with --write (in Python, write=True)",
    "bound by multiple node labels": (
        "to create an edge, give the nodes at both its ends a label where you match them, "
        "as in MATCH (a:Sense {...}), (b:Sense {...})"
    ),
    "buffer pool is full": (
        "the query ran out of memory. An open-ended pattern such as -[:BROADER*]-> lists every "
        "walk, without end if there is a cycle: write -[:BROADER* SHORTEST]-> or give a bound. "
        "TERMGRAPH_MEMORY sets the limit, in MiB"
    ),
    "list_extract(list, index)": (
        "an index is past the end of its list. Neo4j gives null for that, and counts from 0. "
        "The embedded engine counts from 1; head() and last() also work on an empty list"
    ),
    "given function +(": (
        "+ cannot join these two kinds of value on the embedded engine, as it may in Neo4j. "
        "Write toString(x) to add a number to a text, and [x] to add a value to a list"
    ),
    "Could not convert": (
        "a text was compared with a number, or converted to one. Nearly all properties are texts: "
        "write '2' for 2, or toInteger(n.reading). Neo4j treats a text and a number as unequal"
    ),
}


def explained(query: str, statement: tree.Statement, sent: str, message: str) -> QueryError:
    """The error for an engine's `message` about a statement, which was `sent` in this form."""
    for start, end, construct, advice in unsupported(statement):
        return CypherError(query, start, end, f"{construct} {_NEO4JS}", *advice.split("\n"))
    if message.startswith("Parser exception"):
        return _syntax_error(query, statement, sent, message)
    if error := unknown_label(query, statement):
        return error
    if found := _misnamed(statement, message) or _index_from_zero(statement, message):
        node, *texts = found
        return CypherError(query, node.start, node.end, *texts)
    known = (text for sign, text in _MESSAGES.items() if sign in message)
    cause = _KIND_OF_FAULT.sub("", message)
    if _WRONG_TYPE.search(message):
        cause = f"the embedded engine is stricter about types than Neo4j, and says: {cause}"
    return QueryError(next(known, cause))


def unknown_label(query: str, statement: tree.Statement) -> QueryError | None:
    """The error for the first label or edge type that the graph does not have."""
    changed = {part for clause in statement.clauses for part in clause.parts}
    for node in (node for node in statement.walk() if node not in changed):
        if not isinstance(node, tree.Element | tree.LabelTest) or not node.labels:
            continue
        kind, known = _LABELS_IN[type(node)]
        for label in node.labels.find(tree.Label):
            if label.name.lower() not in map(str.lower, known):
                advice = _did_you_mean(label.name, known) or f"The choices are: {', '.join(known)}"
                cause = f"the graph has no {kind} {label.name}"
                return CypherError(query, label.start, label.end, cause, advice)
    return None


def _did_you_mean(name: str, choices: Iterable[str]) -> str | None:
    from rapidfuzz.distance import OSA
    from rapidfuzz.process import extractOne

    slips = 1 if len(name) < 5 else 2
    found = extractOne(
        name, sorted(choices), scorer=OSA.distance, processor=compact_key, score_cutoff=slips
    )
    return f"Did you mean {found[0]}?" if found else None


def _misnamed(statement: tree.Statement, message: str) -> tuple[tree.Node, str, str] | None:
    if found := _NO_PROPERTY.search(message):
        return _unknown_property(statement, found[1] or found[3], found[2])
    if found := _NO_FUNCTION.search(message):
        for call in (x for x in statement.find(tree.Call) if x.name == found[1].lower()):
            name = statement.text(call).split("(")[0]
            advice = "If it is one of Neo4j's, run the query with --engine neo4j."
            if call.name in _COMMON_FUNCTIONS:
                return call, f"{name}() does not take {len(call.arguments)} arguments", advice
            cause = f"the embedded engine has no function {name}()"
            return call, cause, _did_you_mean(name, _COMMON_FUNCTIONS) or advice
    if found := _NO_VARIABLE.search(message):
        variables = statement.find(tree.Variable)
        for variable in (x for x in reversed(variables) if x.name == found[1]):
            others = {x.name for x in variables if len(x.name) > 2} - {variable.name}
            advice = "If it is a text, put it between quotes."
            if any(x.name == variable.name for x in variables if x.end < variable.start):
                advice = (
                    "Only the variables that WITH lists can be used after it. "
                    "Unlike in Neo4j, that holds for its WHERE too."
                )
            cause = f"the variable {variable.name} is not defined here"
            return variable, cause, _did_you_mean(variable.name, others) or advice
    return None


def _unknown_property(
    statement: tree.Statement, name: str, variable: str | None
) -> tuple[tree.Node, str, str] | None:
    uses: list[tuple[tree.Node, list[tree.Element]]] = []
    for node in statement.walk():
        if isinstance(node, tree.Property) and node.key and node.key.name == name:
            uses.append((node.key, statement.elements_named(node.owner)))
        elif isinstance(node, tree.Element) and node.properties:
            uses += ((key, [node]) for key in node.properties.find(tree.Key) if key.name == name)
    named = (x for x in uses if any(y.variable and y.variable.name == variable for y in x[1]))
    keys = ((key, list[tree.Element]()) for key in statement.find(tree.Key) if key.name == name)
    if not (use := next(named, None) or next(iter(uses), None) or next(keys, None)):
        return None
    written = {label.lower() for element in use[1] for label in element.label_names}
    own = [table for table in TABLES.values() if table.name.lower() in written]
    holders = [x.name for x in TABLES.values() if name in (prop.name for prop in x.visible)]
    choices = {prop.name for table in own or TABLES.values() for prop in table.visible}
    if holders:
        advice = f"It is a property of {', '.join(holders)}. Neo4j would give null here."
    else:
        advice = _did_you_mean(name, choices) or f"The choices are: {', '.join(sorted(choices))}"
    owner = " or ".join(table.name for table in own) or ("this value" if holders else "the graph")
    return use[0], f"{owner} has no property {name}", advice


def _index_from_zero(statement: tree.Statement, message: str) -> tuple[tree.Node, str, str] | None:
    for index in statement.find(tree.Index) if "1-based position" in message else ():
        if not isinstance(index.position, tree.Constant) or index.position.value == 0:
            owner, position = map(statement.text, index.children)
            rewrite = (
                f"head({owner})" if position == "0" else f"list_extract({owner}, {position} + 1)"
            )
            cause = "counting from 0 is Neo4j's dialect. The embedded engine counts from 1"
            return index, cause, f"Write this instead: {rewrite}"
    return None


def _syntax_error(query: str, statement: tree.Statement, sent: str, message: str) -> QueryError:
    token = statement.unreadable
    # The parser here does not know the engine's other statements, such as BEGIN.
    if not token or token is statement.tokens[0]:
        token = _engines_token(statement, sent, message)
    if not token or token.kind == "end":
        keywords = {clause.keyword for clause in statement.clauses}
        advice = ["A query that only reads ends with RETURN."] * bool(keywords - {"RETURN"})
        return CypherError(query, statement.end, statement.end, "the query ends too early", *advice)
    misspelt = _did_you_mean(token.text, _KEYWORDS) if token.key not in _KEYWORDS else None
    advice = list(filter(None, [_SYMBOLS.get(token.text) or misspelt]))
    return CypherError(query, token.start, token.end, f"{token.text} is not expected here", *advice)


def _engines_token(statement: tree.Statement, sent: str, message: str) -> Token | None:
    """The statement's token at which the engine stopped, as far as its translation shows that."""
    if not (place := _ENGINES_PLACE.search(message)):
        return statement.tokens[0]
    offset = sum(len(line) + 1 for line in sent.split("\n")[: int(place[1]) - 1]) + int(place[2])
    later = [token.name for token in tokenize(sent) if token.end > offset]
    if not later or (statement.clauses and statement.clauses[-1].keyword in _NEVER_LAST):
        return None
    alike = [token for token in statement.tokens if token.name == later[0]]
    return alike[max(0, len(alike) - later.count(later[0]))] if alike else statement.tokens[0]
