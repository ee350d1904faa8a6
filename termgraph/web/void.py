"""The dataset in VoID, and the endpoint as a SPARQL service description. Both are Turtle."""

import re
from collections.abc import Iterator
from contextlib import suppress

from pyoxigraph import Literal, NamedNode

from termgraph.indexes.sparql.index import Contents
from termgraph.rdf.vocabulary import term
from termgraph.storage.dataset import Dataset

_VOCABULARIES = ("ontolex", "lime", "vartrans", "lexicog", "lexinfo", "skos", "tg")
_RESULT_FORMATS = (
    *(f"SPARQL_Results_{name}" for name in ("JSON", "XML", "CSV", "TSV")),
    *("Turtle", "N-Triples", "JSON-LD", "RDF_XML"),
)
# By its grammar alone, a name such as `SPDX:MIT` would be an IRI too.
_MEANT_AS_IRI = re.compile(r"(?i)[a-z][a-z0-9+.-]*://|(?:urn|mailto|doi|tag|info):")


def iri_or_text(text: str) -> NamedNode | Literal:
    """A licence or a publisher, as the term that its user meant."""
    with suppress(ValueError):
        if _MEANT_AS_IRI.match(text):
            return NamedNode(text)
    return Literal(text)


def void(contents: Contents, dataset: Dataset, endpoint: NamedNode) -> Iterator[str]:
    yield (
        f"<{contents.base}> a void:Dataset ; void:sparqlEndpoint {endpoint} ; "
        f"void:uriSpace {Literal(contents.base)} ; "
        f"void:triples {sum(graph.triples + graph.links for graph in contents.graphs)} ; "
        f"void:vocabulary {', '.join(term(f'{prefix}:') for prefix in _VOCABULARIES)} ."
    )
    if dataset.title:
        yield f"<{contents.base}> dct:title {Literal(dataset.title)} ."
    for predicate, text in (("dct:license", dataset.license), ("dct:publisher", dataset.publisher)):
        if text:
            yield f"<{contents.base}> {predicate} {iri_or_text(text)} ."
    for graph in contents.graphs:
        yield (
            f"<{contents.base}> void:subset <{graph.iri}> . <{graph.iri}> a void:Dataset ; "
            f"dct:title {Literal(graph.name)} ; void:triples {graph.triples + graph.links} ; "
            f"lime:lexicalEntries {graph.entries} ."
        )


def service_description(contents: Contents, dataset: Dataset, endpoint: NamedNode) -> Iterator[str]:
    graphs = f"<{contents.base}#dataset>"
    formats = ", ".join(f"<http://www.w3.org/ns/formats/{name}>" for name in _RESULT_FORMATS)
    yield (
        f"{endpoint} a sd:Service ; sd:endpoint {endpoint} ; sd:resultFormat {formats} ; "
        "sd:supportedLanguage sd:SPARQL11Query ; sd:feature sd:UnionDefaultGraph ; "
        f"sd:defaultDataset {graphs} . {graphs} a sd:Dataset ; sd:defaultGraph <{contents.base}> ."
    )
    for graph in contents.graphs:
        yield (
            f"{graphs} sd:namedGraph <{graph.iri}#graph> . <{graph.iri}#graph> a sd:NamedGraph ; "
            f"sd:name <{graph.iri}> ; sd:graph <{graph.iri}> ."
        )
    yield from void(contents, dataset, endpoint)
