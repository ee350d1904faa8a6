"""Prepares the values of parameters for the embedded engine."""

from collections.abc import Mapping
from typing import Any

from termgraph.dialect.lexer import quoted_name, string_literal


def aligned(value: Any) -> Any:
    """A value in which the maps of each list have the same keys in the same order.

    The engine takes the keys of one map for all of them, and reads their values by position.
    """
    if isinstance(value, Mapping):
        return {key: aligned(item) for key, item in value.items()}
    return _side_by_side(list(value)) if isinstance(value, list | tuple) else value


def _side_by_side(values: list[Any]) -> list[Any]:
    if not (maps := [value for value in values if isinstance(value, Mapping)]):
        return [aligned(value) for value in values]
    keys = dict.fromkeys(key for map_ in maps for key in map_)
    columns = {key: iter(_side_by_side([map_.get(key) for map_ in maps])) for key in keys}
    return [
        {key: next(columns[key]) for key in keys} if isinstance(value, Mapping) else value
        for value in values
    ]


def literal(value: Any) -> str | None:
    """A value as a query would write it. None if it is of a type that has no literal."""
    if isinstance(value, list | Mapping):
        keys = [f"{quoted_name(str(x))}: " for x in value] if isinstance(value, Mapping) else None
        items = list(map(literal, value.values() if isinstance(value, Mapping) else value))
        if None in items:
            return None
        if keys is None:
            return f"[{', '.join(map(str, items))}]"
        return f"{{{', '.join(key + str(item) for key, item in zip(keys, items, strict=True))}}}"
    if isinstance(value, str):
        return string_literal(value)
    if value is None:
        return "NULL"
    return f"({value})" if isinstance(value, int | float) else None
