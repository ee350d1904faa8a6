"""Writes a SKOS or OntoLex lexicon as its publisher's triples, in any syntax."""

from collections.abc import Iterable, Iterator
from functools import cache
from io import BytesIO
from itertools import count
from pathlib import Path

from pyoxigraph import RdfFormat, parse, serialize

from termgraph.errors import EditError, QueryError
from termgraph.formats.base import FormatContext
from termgraph.formats.rdf.foreign.carried_ids import FAMILY, CarriedIds
from termgraph.formats.rdf.foreign.masks import Masks
from termgraph.formats.rdf.streams import reading
from termgraph.rdf.foreign.layout import FileLayout
from termgraph.rdf.foreign.names import PREFIXES, split
from termgraph.rdf.foreign.terms import (
    Term,
    Triple,
    delimitable,
    in_n_triples,
    is_absolute,
    is_blank,
    is_valid,
    published,
)
from termgraph.rdf.foreign.triples import Stated, stated_nodes
from termgraph.rdf.serialize import output_for
from termgraph.rdf.syntaxes import FILE_MEDIA_TYPES, FILE_SUFFIXES
from termgraph.runtime.files import binary_output, inner_suffix
from termgraph.runtime.notices import Notice
from termgraph.tables.graph import Graph

SUFFIXES = FILE_SUFFIXES | {".xml": "rdfxml", ".owl": "rdfxml", ".json": "jsonld", ".n3": "turtle"}
_WITH_GRAPHS = ("trig", "nquads", "jsonld")
_LINES = ("ntriples", "nquads")


def write(ctx: FormatContext, graph: Graph, syntax: str | None = None) -> list[Path]:
    """Without a `syntax`, the suffix chooses one, or else the lexicon keeps that of its file."""
    layout = FileLayout.of(graph.lexicon)
    if not syntax:
        is_as_loaded = (suffix := inner_suffix(ctx.path)) == inner_suffix(
            Path(graph.lexicon["file"])
        )
        syntax = layout.syntax if is_as_loaded else SUFFIXES.get(suffix, layout.syntax)
    labels = _blank_labels(graph, layout)
    unused = (f"_:n{x}" for x in count(1) if f"_:n{x}" not in labels)
    nodes = list(stated_nodes(graph, cache(lambda _: next(unused))))
    if ctx.id_carry_over:
        ctx.handed_over[FAMILY] = CarriedIds.of(graph, nodes, labels)
        ctx.handed_over["format"] = graph.lexicon["format"]
    if layout.has_named_graphs and syntax not in _WITH_GRAPHS:
        example = f"{syntax} has no place for them; an output named .trig or .nq has them"
        ctx.notices.add("the names of the graphs are left out", example)
    triples = _by_subject(nodes)
    base = ctx.base_iri + graph.lexicon["id"]
    with binary_output(ctx.path) as file:
        lines = _lines(triples, layout, syntax, base)
        file.writelines(
            map(str.encode, lines)
            if syntax in _LINES
            else [_serialized(lines, triples, layout, syntax)]
        )
    return []


def not_kept(graph: Graph) -> Notice | None:
    if not FileLayout.of(graph.lexicon).has_comments:
        return None
    return Notice(
        "comments are not kept", f"{graph.lexicon['file']} had some, and they are no triples"
    )


def _blank_labels(graph: Graph, layout: FileLayout) -> set[str]:
    columns = [graph.nodes("source_id")["source_id"], graph.column("RELATES", "source_id")]
    columns += (graph.column("Entry", "form_id"), graph.column("Trait", "target"))
    terms = (x for column in columns for x in column.drop_null().to_pylist())
    return set(
        filter(is_blank, (*terms, *filter(None, [layout.graph, *layout.subject_graphs.values()])))
    )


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


def _lines(triples: list[Triple], layout: FileLayout, syntax: str, base: str) -> Iterator[str]:
    """Yield the triples as N-Quads. N-Triples and N-Quads themselves allow no relative IRI."""

    @cache
    def resource(term: str) -> str:
        if syntax in _LINES and not (is_blank(term) or is_absolute(term)):
            term = published(term, base)
        return in_n_triples(delimitable(term) if syntax in ("turtle", "trig") else term)

    def written(term: Term) -> str:
        return resource(term) if isinstance(term, str) else in_n_triples(term)

    if syntax not in _WITH_GRAPHS or not layout.has_named_graphs:
        yield from (f"{' '.join(map(written, triple))} .\n" for triple in triples)
        return
    by_graph: dict[str | None, list[Triple]] = {}
    for triple in triples:
        names = layout.triple_graphs.get(" ".join(map(in_n_triples, triple)))
        for name in names or [layout.subject_graphs.get(triple[0], layout.graph)]:
            by_graph.setdefault(name, []).append(triple)
    for name, members in by_graph.items():
        end = "" if name is None else f" {resource(name)}"
        yield from (f"{' '.join(map(written, triple))}{end} .\n" for triple in members)


def _serialized(
    lines: Iterator[str], triples: list[Triple], layout: FileLayout, syntax: str
) -> bytes:
    masks, output, media_type = Masks(), BytesIO(), FILE_MEDIA_TYPES[syntax]
    quads = parse(reading(masks.mask(x).encode() for x in lines), RdfFormat.N_QUADS, lenient=True)
    prefixes = {x: masks.mask(y) for x, y in _prefixes(triples, layout).items()}
    try:
        format_ = RdfFormat.from_media_type(media_type)
        serialize(quads, output_for(media_type, output), format_, prefixes=prefixes)
    except (QueryError, SyntaxError, OSError, ValueError) as error:
        raise EditError(f"it cannot be written as {syntax}: {masks.unmask(str(error))}") from None
    return masks.unmask(output.getvalue().decode()).encode()


def _prefixes(triples: list[Triple], layout: FileLayout) -> dict[str, str]:
    """The file's own prefixes, and those of the well-known vocabularies that it has none for."""
    own = {x: y for x, y in layout.prefixes.items() if is_absolute(y) and is_valid(y)}
    iris = {x[1] for x in triples} | {
        x[2] if isinstance(x[2], str) else x[2].datatype for x in triples
    }
    used = {split(iri)[0] for iri in iris if iri} - set(own.values())
    return {x: y for x, y in PREFIXES.items() if y in used and x not in own} | own
