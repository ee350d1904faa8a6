"""Carries node ids from writing an edited lexicon to reading it back."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Self

from termgraph.formats.base import FormatContext
from termgraph.rdf.foreign.names import name_of
from termgraph.rdf.foreign.triples import Stated
from termgraph.tables.graph import Graph, rows_of

FAMILY = "rdf"


@dataclass
class CarriedIds:
    format: str | None = None
    """An edit may remove the last entry or concept, and the lexicon must stay what it is."""
    syntax: str | None = None
    main_language: str | None = None
    ids: dict[tuple[str, Hashable], str] = field(default_factory=dict)
    """By a node's label, and its resource, or one of its triples, or the ids that it hangs on."""
    blank_labels: set[str] = field(default_factory=set)
    """The labels of blank nodes that the lexicon has, and that it must go on having."""
    concepts: list[str] = field(default_factory=list)
    """The resources of the concepts that have senses."""

    @classmethod
    def in_context(cls, ctx: FormatContext) -> "CarriedIds":
        return ctx.handed_over.get(FAMILY) or cls()

    @classmethod
    def of(cls, graph: Graph, nodes: list[Stated], blank_labels: set[str], syntax: str) -> Self:
        lexicon = graph.lexicon
        ids: dict[tuple[str, Hashable], str] = {("Lexicon", None): lexicon["id"]}
        implied: set[str] = set()
        denoted = set(graph["DENOTES"]["to_id"].to_pylist())
        concepts = [node.term for node in nodes if node.id in denoted]
        for label, id_, term, triples, _ in nodes:
            ids.setdefault((label, term), id_)
            ids |= {(label, (s, name_of(p), o)): id_ for s, p, o in triples}
            implied.update(() if triples else [id_])
        for label in ("Entry", "Sense", "Concept"):
            stubs = (
                x for x in rows_of(graph.select(label, "id", "stub", "source_id")) if x["stub"]
            )
            ids |= {(label, x.get("source_id")): x["id"] for x in stubs}
        for entry, sense in _pairs(graph, "HAS_SENSE"):
            ids["Entry", (sense,)] = entry
            ids |= {("Sense", (entry,)): sense} if sense in implied else {}
        ids |= {("Section", (sense,)): section for sense, section in _pairs(graph, "IN_SECTION")}
        targets = dict(_pairs(graph, "TARGET"))
        for sense, transfer in _pairs(graph, "HAS_TRANSFER"):
            ids["Transfer", (sense, targets.get(transfer))] = transfer
        return cls(
            lexicon["format"], syntax, lexicon.get("admin_lang"), ids, blank_labels, concepts
        )


def _pairs(graph: Graph, edge_type: str) -> Iterable[tuple[str, str]]:
    edges = graph[edge_type]
    return zip(edges["from_id"].to_pylist(), edges["to_id"].to_pylist(), strict=True)
