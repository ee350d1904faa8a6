"""Counts a lexicon's lemmas and forms by language. The counts of two graphs add up."""

from collections import Counter
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.tables.columns import blank_to_null
from termgraph.tables.graph import Graph


class Written(NamedTuple):
    """A kind of lemma or form, in one language."""

    label: str
    kind: str | None
    lang: str | None
    is_stub: bool


LanguageCounts = Counter[Written]


def language_counts(graph: Graph) -> LanguageCounts:
    """An entry counts even if it has no lemma, and a form only if it has a text."""
    counts: LanguageCounts = Counter()
    for label, kind in (("Entry", "lemma_kind"), ("Form", "kind")):
        if label in graph.tables:
            rows: pa.Table = graph.select(label, kind, "lang", "stub")
            if label == "Form":
                rows = rows.filter(pc.is_valid(blank_to_null(graph.column(label, "value"))))
            for row in rows.group_by(rows.schema.names).aggregate([([], "count_all")]).to_pylist():
                counts[Written(label, row[kind], row["lang"], row["stub"])] = row["count_all"]
    return counts
