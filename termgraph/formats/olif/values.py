"""OLIF's controlled values."""

import pyarrow.compute as pc

from termgraph.graph.keys import loose
from termgraph.graph.tables import Graph, among
from termgraph.mapping import Mapping
from termgraph.notices import Notices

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
    return loose(flag or "") in ("yes", "y", "true", "1")


def check_values(graph: Graph, mapping: Mapping, notices: Notices) -> None:
    """Warn of values that are not in the mapping's lists."""
    places = _STRUCTURAL | {
        name: ("Sense", category.target, None)
        for name, category in mapping.data_categories.items()
        if category.label == "Sense"
    }
    for name, (label, column, kind) in places.items():
        if name not in mapping.values:
            continue
        rows = graph.select(label, column, "line")
        if kind:
            rows = rows.filter(among(graph.column(label, "kind"), [kind]))
        allowed = set(map(loose, mapping.values[name]))
        used = pc.unique(rows[column]).drop_null().to_pylist()
        odd = rows.filter(among(rows[column], [v for v in used if loose(v) not in allowed]))
        if len(odd):
            example = f"{name} {odd[column][0].as_py()!r}"
            line = odd["line"][0].as_py()
            notices.add("value not in the specification's list", example, line, len(odd))
