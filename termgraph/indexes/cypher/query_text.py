"""What is read from the text of a query, because Ladybug does not tell it."""

import re
from collections.abc import Iterator

_STRING = r"""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*\""""
_COMMENT = r"//[^\n]*|/\*.*?\*/"
_NOT_CODE = re.compile(f"{_STRING}|{_COMMENT}", re.DOTALL)
_NOT_SYNTAX = re.compile(f"{_STRING}|`[^`]*`|(?P<comment>{_COMMENT})", re.DOTALL)
_RETURN = re.compile(
    r"(?<![\w.$])RETURN\b(?:\s+DISTINCT\b)?(.*?)"
    r"(?:(?<![\w.$])(?:ORDER\s+BY\b|(?:SKIP|LIMIT)\s+[\d$#]|UNION\b)|$)",
    re.DOTALL | re.IGNORECASE,
)
_ITEM = re.compile(r"[^,\s](?:[^,]*[^,\s])?")
_ALIAS = re.compile(r"(?<![\w.$])AS\s+(\w+|`+)$", re.IGNORECASE)
_NAME = re.compile(r"[\w`.]+")
_ALL_PROPERTIES = re.compile(r"(.+?)\s*\.\s*\*", re.DOTALL)
_ENGINES_PROPERTY = re.compile(r"(.+)[.,](\w+)\)?")


def code_of(query: str) -> str:
    """A query without its strings and comments."""
    return _NOT_CODE.sub(" ", query)


def column_names(query: str, engines_names: list[str]) -> list[str]:
    """Name each column as the query wrote it, as Neo4j does.

    After `WITH a AS b`, Ladybug heads `b.lemma` as `a.lemma`, which may be another column's name.
    Its name for `label(r)` lists every table.
    """
    items = list(_returned(query))
    # The columns of `*`, which can only come first, are however many the others leave.
    is_open = items[:1] == ["*"]
    for variables in range(1, len(engines_names) + 1) if is_open else [0]:
        names = _expanded(items[is_open:], engines_names[:variables], engines_names)
        if len(names) == len(engines_names):
            return names
    return engines_names


def _returned(query: str) -> Iterator[str]:
    """The alias, or else the text, of each thing that the last statement returns."""
    outline = _outline(query).rstrip("; \t\r\n")
    clause = _RETURN.search(outline, outline.rfind(";") + 1)
    for item in _ITEM.finditer(outline, *clause.span(1)) if clause else ():
        alias = _ALIAS.search(outline, *item.span())
        text = query[alias.start(1) if alias else item.start() : item.end()]
        yield text.replace("`", "") if alias or _NAME.fullmatch(item[0]) else text


def _expanded(items: list[str], first: list[str], engines_names: list[str]) -> list[str]:
    names = list(first)
    for item in items:
        if owner := _ALL_PROPERTIES.fullmatch(item):
            names += (f"{owner[1]}.{name}" for name in _properties(engines_names[len(names) :]))
        else:
            names.append(item)
    return names


def _properties(engines_names: list[str]) -> list[str]:
    """The properties of one owner that these names start with."""
    owners: dict[str, str] = {}
    for found in map(_ENGINES_PROPERTY.fullmatch, engines_names):
        if not found or found[2] in owners or {*owners.values()} - {found[1]}:
            break
        owners[found[2]] = found[1]
    return list(owners)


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
