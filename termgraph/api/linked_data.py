"""Gives the store as an rdflib graph."""

import rdflib

from termgraph.derive.cross_lexicon import graph_for_queries
from termgraph.rdf.terms import as_bytes
from termgraph.rdf.view import store_wide_triples, view
from termgraph.rdf.vocabulary import PREFIXES
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.repository import Repository


def to_rdflib(repo: Repository) -> rdflib.Graph:
    with repo.reading() as revision:
        lexicons = list(map(LexiconReader(repo).read, revision.lexicons))
    graph, base = rdflib.Graph(), revision.base_iri
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    links = (part for _, part in store_wide_triples(graph_for_queries(lexicons), base))
    for parts in (*(view(lexicon, base, details=False) for lexicon in lexicons), links):
        for part in parts:
            graph.parse(data=as_bytes(part.lines()), format="nt")
    return graph
