"""What MultiTerm needs of a file that it imports."""

from collections.abc import Iterator

from termgraph.formats.common.findings import Finding, duplicate_ids
from termgraph.formats.multiterm.grammar import GRAMMAR
from termgraph.formats.termbase.validate import concept_faults
from termgraph.formats.xml.validate import missing, undefined
from termgraph.tables.graph import Graph

_REQUIRED = {
    ("Section", "lang"): "the language has no lang attribute",
    ("Section", "name"): "the language has no type attribute",
}


def validate(graph: Graph) -> Iterator[Finding]:
    concepts = graph.select("Concept", "id", "line", "source_id")
    yield from duplicate_ids(concepts, "source_id", "entry number")
    yield from missing(graph, _REQUIRED)
    yield from undefined(graph, GRAMMAR, in_header=False)
    yield from concept_faults(graph)
