"""Finds the fields that give a term's status or say that it is not to be translated."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.ranges import range_elements
from termgraph.schema.mapping import TERM_STATUSES, FormatMapping
from termgraph.tables.columns import blank_to_null, groups, mask_of
from termgraph.tables.graph import Graph, concatenate, is_in, joined, rows_of
from termgraph.text.normalize import casefold_key, compact_key

_OLIF_FIELD = "adminStatus"
_HOLDERS = ("Sense", "Entry", "Section", "Concept")


class _Meaning(NamedTuple):
    best: int | None
    """The best status that it gives, by its place in TERM_STATUSES."""
    worst: int | None
    superseded: bool
    untranslatable: bool
    is_on_translations: bool
    is_unknown: bool


def status_marks(graph: Graph) -> pa.Table:
    """Each mark's `id`, `owner`, `line`, `name` and `value`, and the fields of its `_Meaning`."""
    marks = concatenate(list(_fields(graph)))
    marks = marks.filter(pc.is_valid(blank_to_null(marks["value"])))
    numbers, firsts = groups(marks["name"], marks["value"])
    reader = StatusReader(graph)
    meanings = [reader.meaning(x["name"], x["value"]) for x in rows_of(marks.take(firsts))]
    for name in _Meaning._fields:
        type_ = "int8" if name in ("best", "worst") else "bool"
        values = pa.array([getattr(meaning, name) for meaning in meanings], type_)
        marks = marks.append_column(name, values.take(numbers))
    return marks


def may_be_a_mark(name: str, mapping: FormatMapping) -> bool:
    """Whether a field of this name can give a status, or say that a term is not translated."""
    return compact_key(name) in _names_with_values(mapping) or is_status_field(name, mapping)


@cache
def _names_with_values(mapping: FormatMapping) -> set[str]:
    pairs = (*mapping.statuses, *mapping.fields.get("untranslatable", ()))
    return {pair.partition("=")[0] for pair in pairs if "=" in pair}


def _fields(graph: Graph) -> Iterator[pa.Table]:
    for label, edge_type in (("Trait", "HAS_TRAIT"), ("Extra", "HAS_EXTRA")):
        fields = graph.select(label, "id", "line", "name", "value")
        fields = fields.filter(mask_of(fields["name"], lambda x: may_be_a_mark(x, graph.mapping)))
        if len(fields):
            fields = joined(fields, "id", graph[edge_type], "to_id", {"from_id": "owner"})
            yield fields.filter(is_in(fields["owner"], graph.nodes(labels=_HOLDERS)["id"]))
    senses = graph.select("Sense", "id", "line", "status").rename_columns({"status": "value"})
    # Where a trait gives the property, the trait has been read.
    senses = senses[:0] if "status" in graph.mapping.properties.values() else senses
    senses = senses.filter(pc.is_valid(senses["value"]))
    senses = senses.append_column("name", pa.repeat(_OLIF_FIELD, len(senses)))
    yield senses.append_column("owner", senses["id"])


def is_status_field(name: str, mapping: FormatMapping) -> bool:
    is_property = name == _OLIF_FIELD or mapping.properties.get(casefold_key(name)) == "status"
    return is_property or mapping.is_field_of("status", name)


class StatusReader:
    def __init__(self, graph: Graph) -> None:
        self._elements = cache(lambda key: range_elements(graph, lambda x: casefold_key(x) == key))
        self._mapping = graph.mapping
        # OLIF's lists and a file's own ranges have warnings of their own.
        ranges = graph.column("Scheme", "name").drop_null().to_pylist()
        self._listed = set(map(casefold_key, (*ranges, *graph.mapping.values)))

    def meaning(self, name: str, value: str) -> _Meaning:
        is_whole = self._status(name, value) is not None
        values = [value] if is_whole else [x for x in re.split("[,;|]", value) if x.strip()]
        statuses = [self._status(name, x) or self._status_by_label(name, x) for x in values]
        places = [TERM_STATUSES.index(x) for x in statuses if x in TERM_STATUSES]
        pairs = [f"{name}={x}" for x in values]
        deprecating = (x for x, y in zip(values, statuses, strict=True) if y == "deprecated")
        is_open = is_status_field(name, self._mapping) and casefold_key(name) not in self._listed
        return _Meaning(
            min(places, default=None),
            max(places, default=None),
            any(self._mapping.is_field_of("superseded", x) for x in deprecating),
            any(self._mapping.is_field_of("untranslatable", pair) for pair in pairs),
            any(self._mapping.is_field_of("on-translations", pair) for pair in pairs),
            is_open and None in statuses,
        )

    def _status(self, name: str, value: str) -> str | None:
        statuses = self._mapping.statuses
        plain = statuses.get(compact_key(value)) if is_status_field(name, self._mapping) else None
        return statuses.get(compact_key(f"{name}={value}"), plain)

    def _status_by_label(self, name: str, value: str) -> str | None:
        """The status that a value's label gives. A project may label its own names in English."""
        if casefold_key(name) not in self._listed:
            return None
        element = self._elements(casefold_key(name)).get(casefold_key(value))
        labels = element.names if element else []
        return next(filter(None, (self._status(name, label) for label in labels)), None)
