"""What a writing query can change, as far as its text makes certain. In doubt, anything."""

import re
from typing import NamedTuple

from termgraph.indexes.cypher.query_text import code_of
from termgraph.schema.graph import TABLES

_SET = re.compile(r"set(?!\w)")
_MORE_THAN_SET = re.compile(r"(?:create|merge|delete|remove|copy|call)(?!\w)")
_ADDS = re.compile(r"create|merge|copy|call")
_ASSIGNMENT = re.compile(r"(\w*+)\s*+\.\s*+`?(\w+)`?\s*+=")


class WriteScope(NamedTuple):
    properties: set[str]
    """Those that it may set by name."""
    tables: list[str]
    """Where it may set them."""
    only_sets: bool
    is_unclear: bool
    """Whether it may set other properties than those, or delete some rows and create others."""

    def may_change_in_place(self, table: str) -> bool:
        """Whether it can change a table and leave it as many rows as it had."""
        return self.is_unclear or not self.properties.isdisjoint(TABLES[table].by_name)


def write_scope(query: str) -> WriteScope:
    code = code_of(query).lower()
    assignments = "".join(_SET.split(code, maxsplit=1)[1:])
    found = _ASSIGNMENT.findall(assignments)
    # `SET n = {...}` has a sign that is no property's, and a quoted name can hide anything.
    is_plain = len(found) == assignments.count("=") and "`" not in query
    only_sets = is_plain and not _MORE_THAN_SET.search(code)
    tables = list(TABLES)
    if only_sets and all(_is_always_labelled(name, code) for name in {name for name, _ in found}):
        words = set(re.findall(r"\w+", code))
        tables = [name for name in TABLES if name.lower() in words]
    is_unclear = not is_plain or "remove" in code or bool(_ADDS.search(code) and "delete" in code)
    return WriteScope({name for _, name in found}, tables, only_sets, is_unclear)


def _is_always_labelled(variable: str, code: str) -> bool:
    """Whether each use of it is `(x:Label`, `[x:TYPE` or `x.property`."""
    uses = re.findall(rf"([(\[]?)\s*+\b{variable}\b\s*+(.?)", code) if variable else []
    return bool(uses) and all(after == "." or (before and after == ":") for before, after in uses)
