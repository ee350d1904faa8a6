"""The hidden `spelling` property: values that the file writes otherwise than the graph has them.

A reference may differ from its target's id in Unicode form, a flag may be written `Yes`, and a
definition has a language that the file leaves unsaid. For each such field, `spelling` holds what
was written (null if nothing was) and the value that it stood for. Export repeats what was written
for as long as the value stays the same.
"""

import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from termgraph.tables.columns import Column, mapped
from termgraph.tables.graph import Row

Spelling = Mapping[str, tuple[str | None, Any]]


def encode(spelling: Spelling) -> str | None:
    return _encode(tuple(spelling.items())) if spelling else None


@lru_cache(maxsize=1024)
def _encode(items: tuple[Any, ...]) -> str:
    return json.dumps(dict(items), ensure_ascii=False, separators=(",", ":"))


@lru_cache(maxsize=1024)
def decode(encoded: str | None) -> Spelling:
    return {field: tuple(pair) for field, pair in json.loads(encoded or "{}").items()}


def as_written(encoded: str | None, field: str, value: Any) -> Any:
    """What export should write for a field that now has `value`."""
    if encoded is None:
        return value
    written, meant = decode(encoded).get(field, (value, value))
    return written if meant == value else value


def implied(field: str, values: Column, written: str | None = None) -> Column:
    """The spelling of each value that the file leaves unsaid. Null for a null value."""
    return mapped(values, lambda value: encode({field: (written, value)}))


def is_implied(row: Row, field: str) -> bool:
    """Whether a property still has a value that the reader inferred from elsewhere in the file."""
    return decode(row.get("spelling")).get(field) == (None, row.get(field))
