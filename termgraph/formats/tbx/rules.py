"""The rules of TBX's core structure. A dialect's own are not checked."""

from collections.abc import Iterator

import pyarrow.compute as pc

from termgraph.findings import Finding, duplicate_ids, each, is_blank
from termgraph.formats.xml.rules import missing
from termgraph.graph.tables import Graph, concatenate
from termgraph.mapping import Mapping


def check(graph: Graph, mapping: Mapping) -> Iterator[Finding]:
    senses = graph.select("Sense", "id", "line", "stub", "lemma", "record_id")
    terms = senses.rename_columns({"record_id": "source_id"})
    named = concatenate(
        [graph.nodes("source_id", "line", "stub", labels=("Concept", "Sense")), terms]
    )
    yield from duplicate_ids(named.filter(pc.invert(named["stub"])), "source_id")
    yield from missing(graph, {("Section", "lang"): "the language section has no xml:lang"})
    empty = senses.filter(pc.and_not(is_blank(senses["lemma"]), senses["stub"]))
    yield from each(empty, "missing-value", lambda _: "the term is empty; fill it in, or remove it")
