"""What is read from the text of a query, because Ladybug does not tell it."""

import re

_STRING = r"""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*\""""
_COMMENT = r"//[^\n]*|/\*.*?\*/"
_NOT_CODE = re.compile(f"{_STRING}|{_COMMENT}", re.DOTALL)
_NOT_SYNTAX = re.compile(f"{_STRING}|`[^`]*`|(?P<comment>{_COMMENT})", re.DOTALL)
_RETURN = re.compile(
    r"(?<![\w.$])RETURN\b(?:\s*DISTINCT\b)?(.*?)(?:(?<![\w.$])(?:ORDER|SKIP|LIMIT|UNION)\b|$)",
    re.DOTALL | re.IGNORECASE,
)
_ITEM = re.compile(r"[^,\s](?:[^,]*[^,\s])?")
_ALIAS = re.compile(r"(?<![\w.$])AS\s*[\w`]", re.IGNORECASE)
_ALL = re.compile(r"(?:^|\.)\s*\*$")
_VARIABLE_OR_PROPERTY = re.compile(r"(?!\d)[\w`]+(?:\.[\w`]+)?")


def code_of(query: str) -> str:
    """A query without its strings and comments."""
    return _NOT_CODE.sub(" ", query)


def column_names(query: str, engines_names: list[str]) -> list[str]:
    """An expression with no alias heads its column as it was written, as in Neo4j.

    Ladybug's name for `label(r)` lists every table, and would change with the model.
    """
    outline = _outline(query).rstrip("; \t\r\n")
    returned = _RETURN.search(outline, outline.rfind(";") + 1)
    items = list(_ITEM.finditer(outline, *returned.span(1))) if returned else []
    if len(items) != len(engines_names) or any(_ALL.search(item[0]) for item in items):
        return engines_names
    return [
        name
        if _ALIAS.search(item[0]) or _VARIABLE_OR_PROPERTY.fullmatch(item[0])
        else query[item.start() : item.end()]
        for item, name in zip(items, engines_names, strict=True)
    ]


def _outline(query: str) -> str:
    """The query at its own length, with comments blank and all in quotes or brackets hidden."""

    def hidden(found: re.Match[str]) -> str:
        return (" " if found["comment"] else found[0][0]) * len(found[0])

    outline, depth = [], 0
    for character in _NOT_SYNTAX.sub(hidden, query):
        depth += character in "([{"
        outline.append("#" if depth else character)
        depth -= character in ")]}"
    return "".join(outline)
