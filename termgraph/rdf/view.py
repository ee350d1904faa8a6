"""One lexicon as triples: each node, property and edge, and then what `lemon` and `skos` add."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.rdf import foreign, vocabulary
from termgraph.rdf.foreign.names import split
from termgraph.rdf.foreign.view import ONLY_STATED, PublishersIris, foreign_view
from termgraph.rdf.lemon import Lemon
from termgraph.rdf.skos import skos
from termgraph.rdf.terms import (
    UNKNOWN_LANGUAGE,
    Statements,
    Triples,
    distinct,
    iris,
    literals,
    statements,
    tagged,
)
from termgraph.rdf.vocabulary import TYPE, VIEW_VERSION, own
from termgraph.schema.graph import EDGE_TYPES, HIERARCHY_EDGES, LABELS, STORE_WIDE_EDGES, TABLES
from termgraph.tables.columns import Column, col
from termgraph.tables.denied import denied_transfers
from termgraph.tables.graph import ENDS, Graph, concatenate, excluding, is_in, joined, rows_of
from termgraph.tables.ownership import with_entry_properties

# An export names it, so that a reader knows which triples the export had before anyone edited it.
_VERSION = 2
_SYMMETRIC = ("SYNONYM", "ANTONYM")
# The labels whose `value` is a literal in their `lang`, with the tag to use if they have none.
WRITTEN = {"Text": None, "Form": UNKNOWN_LANGUAGE}


def view(graph: Graph, base: str, *, details: bool) -> Iterator[Statements]:
    """Yield each triple once. `details` adds those that are needed only to write the file again."""
    graph = graph.replacing({"Sense": with_entry_properties(graph)})
    if graph.lexicon["format"] in foreign.FORMATS:
        words = Graph({name: x for name, x in graph.tables.items() if name not in ONLY_STATED})
        yield from foreign_view(graph, base, _nodes_and_edges(words, base, details=False))
        return
    yield from _nodes_and_edges(graph, base, details)
    yield from skos(graph, base)
    if details:
        lexicon = f"<{base}{graph.lexicon['id']}>"
        yield statements(lexicon, VIEW_VERSION, literals(pa.array([_VERSION])))


def _nodes_and_edges(graph: Graph, base: str, details: bool) -> Iterator[Statements]:
    lexicon = f"<{base}{graph.lexicon['id']}>"
    # A relation is a node in RDF, whether or not the graph has one for it.
    for name in filter(graph.tables.__contains__, (*LABELS, "RELATES")):
        if name == "Relation":
            continue
        subjects = iris(base, graph[name]["id"])
        yield from _classes(name, graph, subjects)
        yield from _properties(name, graph[name], subjects, details)
        if details and not TABLES[name].derived:
            yield statements(subjects, own("lexicon"), lexicon)
    for name in filter(graph.tables.__contains__, EDGE_TYPES):
        yield from _edges(name, graph, base, details)
    yield from Lemon(graph, base).statements()


def _classes(name: str, graph: Graph, subjects: Column) -> Iterator[Statements]:
    if name in vocabulary.DENIED:
        is_denied = is_in(graph[name]["id"], denied_transfers(graph))
        yield statements(subjects.filter(is_denied), TYPE, vocabulary.DENIED[name])
        subjects = subjects.filter(pc.invert(is_denied))
    for class_ in vocabulary.classes_of("Relation" if name == "RELATES" else name):
        yield statements(subjects, TYPE, class_)


def _properties(
    name: str, table: pa.Table, subjects: Column, details: bool
) -> Iterator[Statements]:
    for prop in TABLES[name].properties:
        if prop.name in ("id", "lexicon") or prop.name not in table.schema.names:
            continue
        if vocabulary.is_detail(name, prop) and not details:
            continue
        values = table[prop.name]
        if prop.name == "value" and name in WRITTEN:
            objects = tagged(values, col(table, "lang"), WRITTEN[name])
        elif prop.name == "stub":
            objects = literals(pc.if_else(values, True, None))
        else:
            objects = literals(values)
        yield statements(subjects, vocabulary.property_term(name, prop.name), objects)


def _edges(name: str, graph: Graph, base: str, details: bool) -> Iterator[Statements]:
    edges = graph[name]
    if name == "RELATES":
        relations = iris(base, edges["id"])
        yield statements(iris(base, edges["from_id"]), own("relation"), relations)
        yield statements(relations, own("target"), iris(base, edges["to_id"]))
        return
    if details and "spelling" in edges.schema.names:
        spellings = literals(edges["spelling"])
        yield statements(iris(base, edges["from_id"]), vocabulary.spelling_term(name), spellings)

    edges = edges.select(ENDS)
    if name in _SYMMETRIC:
        edges = concatenate([edges, edges.rename_columns(ENDS[::-1])])
    if name in vocabulary.SENSE_EDGES:
        are_senses = pc.and_(*(is_in(edges[end], graph["Sense"]["id"]) for end in ENDS))
        yield _links(base, vocabulary.SENSE_EDGES[name], edges.filter(are_senses))
        edges = edges.filter(pc.invert(are_senses))
    if name in vocabulary.DENIED:
        is_denied = pc.or_(*(is_in(edges[end], denied_transfers(graph)) for end in ENDS))
        yield _links(base, vocabulary.DENIED[name], edges.filter(is_denied))
        edges = edges.filter(pc.invert(is_denied))
    predicate, is_reversed = vocabulary.edge_term(name)
    yield _links(base, predicate, edges, ENDS[::-1] if is_reversed else ENDS)


def _links(base: str, predicate: str, edges: pa.Table, ends: tuple[str, ...] = ENDS) -> Statements:
    subjects, objects = (iris(base, edges[end]) for end in ends)
    return distinct(statements(subjects, predicate, objects))


def store_wide_triples(whole: Graph, base: str) -> Iterator[tuple[str, Statements]]:
    """The store-wide edges, each with the name of its subject's lexicon."""
    if whole.tables.keys().isdisjoint(STORE_WIDE_EDGES):
        return
    publishers = PublishersIris(whole, base)
    yield from _same_as(whole, base, publishers)
    nodes = whole.nodes("lexicon", labels=("Entry", "Sense", "Concept"))
    for name in filter(whole.tables.__contains__, HIERARCHY_EDGES):
        edges = joined(whole[name], "from_id", nodes, "id", {"lexicon": "lexicon"})
        for lexicon in edges["lexicon"].unique().to_pylist():
            links = _links(base, own(name), edges.filter(pc.field("lexicon") == lexicon))
            pairs = distinct(publishers.renamed(links)).pairs
            yield lexicon, Statements(own(name), _without_loops(pairs))


def _without_loops(pairs: pa.Table) -> pa.Table:
    """Two lexicons can give one publisher's IRI to a node each."""
    return pairs.filter(pc.field("s") != pc.field("o"))


def _same_as(
    whole: Graph, base: str, publishers: PublishersIris
) -> Iterator[tuple[str, Statements]]:
    """`SAME_AS`, unless a file states it."""
    if not len(edges := whole["SAME_AS"]):
        return
    stated = Triples.of(
        map(PublishersIris(whole, base, with_stubs=True).renamed, _stated_matches(whole, base))
    )
    for name, predicate, own_edges in _by_lexicon(whole, edges):
        links = distinct(publishers.renamed(_links(base, predicate, own_edges)))
        pairs = Triples.of([links]).without(stated)[predicate]
        yield name, Statements(predicate, _without_loops(pairs))


def _by_lexicon(whole: Graph, edges: pa.Table) -> Iterator[tuple[str, str, pa.Table]]:
    """Split `SAME_AS` by the lexicon that it starts in, and by its predicate."""
    for lexicon in rows_of(whole["Lexicon"]):
        for label, predicate in vocabulary.SAME_AS.items():
            nodes = whole.select(label, "id", "lexicon", "stub")
            nodes = nodes.filter(is_in(nodes["lexicon"], [lexicon["name"]]))
            own = edges.filter(is_in(edges["from_id"], nodes["id"]))
            if lexicon["format"] in foreign.FORMATS:
                # Nothing is added to a publisher's own matches, and a stub is no other concept.
                is_stub = is_in(own["from_id"], nodes["id"].filter(nodes["stub"]))
                yield lexicon["name"], vocabulary.SAME_AS["Sense"], own.filter(is_stub)
                own = excluding(own.filter(pc.invert(is_stub)), "to_id", nodes["id"])
            yield lexicon["name"], predicate, own


def _stated_matches(whole: Graph, base: str) -> Iterator[Statements]:
    """The publishers' own triples with the predicate of `SAME_AS`, in both directions."""
    predicate = vocabulary.SAME_AS["Concept"]
    names = whole.names_of_lexicons(*foreign.FORMATS)
    concepts = whole["Concept"]["id"].filter(is_in(whole.column("Concept", "lexicon"), names))
    edges = whole.select("RELATES", *ENDS, "type")
    edges = edges.filter(pc.field("type") == split(predicate[1:-1])[1])
    edges = edges.filter(is_in(edges["from_id"], concepts))
    return (_links(base, predicate, edges, ends) for ends in (ENDS, ENDS[::-1]))
