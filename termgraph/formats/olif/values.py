"""OLIF's controlled values."""

from collections.abc import Container, Iterator

import pyarrow as pa

from termgraph.runtime.notices import Notices
from termgraph.tables.columns import mask_of
from termgraph.tables.graph import Graph, is_in
from termgraph.text.normalize import casefold_key

# Where the graph has the elements that are not data categories: label, property and kind.
_STRUCTURAL = {
    "ptOfSpeech": ("Sense", "pos", None),
    "equival": ("Transfer", "equivalence", None),
    "changeType": ("Change", "type", None),
    "testType": ("Condition", "type", "test"),
    "context": ("Condition", "value", "context"),
    "logOp": ("Condition", "value", "operator"),
}


def is_true(flag: str | None) -> bool:
    return casefold_key(flag or "") in ("yes", "y", "true", "1")


def unlisted_values(graph: Graph) -> Iterator[tuple[str, pa.Table]]:
    """Each element's name, with the `id`, `line` and `value` of those not in its list."""
    places = _STRUCTURAL | {
        name: ("Sense", category.target, None)
        for name, category in graph.mapping.data_categories.items()
        if category.label == "Sense"
    }
    for name, (label, column, kind) in places.items():
        if name not in graph.mapping.values or column not in graph[label].schema.names:
            continue
        rows = graph.select(label, "id", "line", column).rename_columns({column: "value"})
        if kind:
            rows = rows.filter(is_in(graph.column(label, "kind"), [kind]))
        if len(odd := unlisted(rows, set(map(casefold_key, graph.mapping.values[name])))):
            yield name, odd


def unlisted(rows: pa.Table, allowed: Container[str]) -> pa.Table:
    return rows.filter(mask_of(rows["value"], lambda value: casefold_key(value) not in allowed))


def note_values(graph: Graph, notices: Notices) -> None:
    for name, odd in unlisted_values(graph):
        example, line = f"{name} {odd['value'][0].as_py()!r}", odd["line"][0].as_py()
        notices.add("a value is not in the OLIF specification's list", example, line, len(odd))
