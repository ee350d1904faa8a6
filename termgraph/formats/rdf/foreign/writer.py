"""Writes a SKOS or OntoLex lexicon as its publisher's triples."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path

from termgraph.formats.base import FormatContext
from termgraph.formats.rdf.foreign.carried_ids import FAMILY, CarriedIds
from termgraph.formats.rdf.foreign.serializer import Serializer
from termgraph.rdf.foreign.layout import FileLayout
from termgraph.rdf.foreign.terms import Triple, is_blank
from termgraph.rdf.foreign.triples import Stated, stated_nodes
from termgraph.rdf.syntaxes import FILE_SUFFIXES
from termgraph.runtime.files import binary_output, inner_suffix
from termgraph.runtime.notices import Notice
from termgraph.tables.graph import Graph

SUFFIXES = FILE_SUFFIXES | {".xml": "rdfxml", ".owl": "rdfxml", ".json": "jsonld", ".n3": "turtle"}


def write(ctx: FormatContext, graph: Graph, syntax: str | None = None) -> list[Path]:
    """Without a `syntax`, the suffix chooses one, or else the lexicon keeps that of its file."""
    layout = FileLayout.of(graph.lexicon)
    if not syntax:
        suffix, loaded = (inner_suffix(x) for x in (ctx.path, Path(graph.lexicon["file"])))
        syntax = layout.syntax if suffix == loaded else SUFFIXES.get(suffix, layout.syntax)
    labels = _blank_labels(graph, layout)
    unused = (f"_:n{x}" for x in count(1) if f"_:n{x}" not in labels)
    made = defaultdict[str, str](unused.__next__)
    nodes = list(stated_nodes(graph, made.__getitem__))
    if ctx.id_carry_over:
        # The reader finds a blank node's id by its label.
        made.clear()
        ctx.handed_over[FAMILY] = CarriedIds.of(graph, nodes, labels, syntax)
    serializer = Serializer(syntax, layout, ctx.base_iri + graph.lexicon["id"], ctx.notices)
    with binary_output(ctx.path) as file:
        file.writelines(serializer.chunks(_by_subject(nodes), set(made.values())))
    return []


def not_kept(graph: Graph) -> Notice | None:
    if not FileLayout.of(graph.lexicon).has_comments:
        return None
    return Notice(
        "comments are not kept",
        f"the comments in {graph.lexicon['file']} are not triples, and only triples are written",
    )


def _blank_labels(graph: Graph, layout: FileLayout) -> set[str]:
    named = (("RELATES", "source_id"), ("Entry", "form_id"), ("Trait", "target"))
    columns = (graph.nodes("source_id")["source_id"], *(graph.column(*x) for x in named))
    terms = (x for column in columns for x in column.drop_null().to_pylist())
    graphs = filter(None, (layout.graph, *layout.subject_graphs.values()))
    return set(filter(is_blank, (*terms, *graphs)))


def _by_subject(nodes: list[Stated]) -> list[Triple]:
    """Put each subject's triples together, and the parts of a record after that record."""
    blocks: dict[str, dict[str, dict[Triple, None]]] = {x.record: {x.record: {}} for x in nodes}
    homes = {record: record for record in blocks}
    for node in nodes:
        for triple in node.triples:
            block = blocks[homes.setdefault(triple[0], node.record)]
            block.setdefault(triple[0], {})[triple] = None
    return [x for block in blocks.values() for said in block.values() for x in _by_predicate(said)]


def _by_predicate(triples: Iterable[Triple]) -> Iterator[Triple]:
    groups: dict[str, list[Triple]] = {}
    for triple in triples:
        groups.setdefault(triple[1], []).append(triple)
    return (triple for group in groups.values() for triple in group)
