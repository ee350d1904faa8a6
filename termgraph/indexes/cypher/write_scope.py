"""What a writing query can change, as far as its syntax makes certain. In doubt, anything."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from termgraph.dialect import tree
from termgraph.dialect.parser import DELETING, READING, SETTING, parse
from termgraph.dialect.translation import Translator
from termgraph.schema.graph import TABLES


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


def write_scope(typed: Iterable[tree.Statement], parameters: Mapping[str, Any]) -> WriteScope:
    # A translation has `REMOVE` and `+=` as plain assignments.
    statements = parse(";".join(Translator(x, parameters)(x) for x in typed))
    targets = [(x, y.target) for x in statements for y in x.find(tree.Assignment)]
    named = [(x, y.owner, y.key) for x, y in targets if isinstance(y, tree.Property) and y.key]
    is_plain = len(named) == len(targets) and not any(x.unreadable for x in statements)
    others = {y.keyword for x in statements for y in x.find(tree.Clause)} - {*READING, *SETTING, ""}
    only_sets, labels = is_plain and not others, {y for x in named for y in _labels(*x[:2])}
    tables = [x for x in TABLES if x.lower() in labels or None in labels or not only_sets]
    is_unclear = not is_plain or bool(others & set(DELETING) and others - set(DELETING))
    return WriteScope({key.name.lower() for *_, key in named}, tables, only_sets, is_unclear)


def _labels(statement: tree.Statement, variable: tree.Node) -> Iterator[str | None]:
    """The labels that a variable can have. None stands for any."""
    elements = statement.elements_named(variable)
    if statement.is_alias(variable) or not elements or not all(x.labels for x in elements):
        yield None
    yield from (name.lower() for element in elements for name in element.label_names)
