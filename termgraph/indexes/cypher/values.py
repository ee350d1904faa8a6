"""Ladybug's results as plain values."""

import math
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from itertools import count
from typing import Any

import ladybug

from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notice

_ALREADY_PLAIN = {"STRING", "BOOL", "INT64"}
_INTERNAL = ("_ID", "_SRC", "_DST")


def rows_from(result: ladybug.QueryResult, names: list[str], warnings: Iterable[Notice]) -> Rows:
    rows: list[Any] = result.get_all()
    if not _ALREADY_PLAIN.issuperset(result.get_column_data_types()):
        rows = [_plain(row) for row in rows]
    return Rows(_distinct(names), rows, warnings)


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return _plain_structure(value)
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, Decimal):
        # Sums of integers come as decimals.
        return int(value) if value == value.to_integral_value() else float(value)
    return value.isoformat() if isinstance(value, date) else str(value)


def _plain_structure(value: dict[Any, Any]) -> dict[str, Any]:
    """Give a node or an edge as its label and properties, and a path as its nodes and edges."""
    if "_NODES" in value and "_RELS" in value:
        return {"nodes": _plain(value["_NODES"]), "edges": _plain(value["_RELS"])}
    if "_LABEL" not in value:
        return {str(key): _plain(item) for key, item in value.items()}
    found = {key: item for key, item in value.items() if item is not None and key not in _INTERNAL}
    return {"_label": found.pop("_LABEL"), **found}


def _distinct(names: list[str]) -> list[str]:
    """Number the repeated names, since in a row's dictionary one would hide a column."""
    found: list[str] = []
    for name in names:
        others = (f"{name}_{number}" for number in count(2))
        free = (other for other in others if other not in found and other not in names)
        found.append(next(free) if name in found else name)
    return found
