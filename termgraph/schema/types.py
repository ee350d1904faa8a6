"""The classes with which `schema.graph` declares labels, properties and edges."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from itertools import product
from typing import Literal


class PropertyKind(Enum):
    """What a property is for."""

    STATED = "stated"  # The file says it: queries read it, edits change it, export writes it.
    COMPUTED = "computed"  # termgraph works it out: queries read it, edits may not touch it.
    DERIVED = "derived"  # What the stated graph means: queries read it, and no format sees it.
    HIDDEN = "hidden"  # Order and spelling for export: in the tables, not in the query index.


@dataclass(frozen=True)
class Property:
    name: str
    doc: str
    kind: PropertyKind = PropertyKind.STATED
    type: Literal["string", "boolean", "integer"] = "string"


@dataclass(frozen=True, kw_only=True)
class Table:
    """A node label or an edge type."""

    name: str
    doc: str
    properties: tuple[Property, ...] = ()
    derived: bool = False

    @cached_property
    def by_name(self) -> dict[str, Property]:
        return {prop.name: prop for prop in self.properties}

    @cached_property
    def stated_names(self) -> tuple[str, ...]:
        return tuple(prop.name for prop in self.properties if prop.kind is PropertyKind.STATED)

    @cached_property
    def derived_names(self) -> tuple[str, ...]:
        return tuple(prop.name for prop in self.properties if prop.kind is PropertyKind.DERIVED)

    @cached_property
    def visible(self) -> tuple[Property, ...]:
        return tuple(prop for prop in self.properties if prop.kind is not PropertyKind.HIDDEN)


@dataclass(frozen=True, kw_only=True)
class Label(Table):
    """A kind of node."""


@dataclass(frozen=True, kw_only=True)
class EdgeType(Table):
    """A kind of edge."""

    pairs: tuple[tuple[str, str], ...]
    owning: bool = False
    """Whether it leads to a node that cannot outlive its owner."""
    store_wide: bool = False
    """Whether it is derived from all lexicons together, and so is in the indexes alone."""


def between(sources: str | Iterable[str], targets: str) -> tuple[tuple[str, str], ...]:
    """Every pair of labels from two lists, which may be written with spaces."""
    sources = sources.split() if isinstance(sources, str) else sources
    return tuple(product(sources, targets.split()))
