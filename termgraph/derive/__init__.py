"""Derived nodes and edges: what the stated graph means, whatever its format."""

from termgraph.derive.normal_form import normal_form
from termgraph.derive.relations import relation_edges, translation_edges
from termgraph.graph.tables import Graph
from termgraph.mapping import Mapping
from termgraph.notices import Notices


def derive(stated: Graph, mapping: Mapping, notices: Notices) -> Graph:
    """One lexicon's graph, with its derived tables."""
    return stated.replacing(
        {
            **relation_edges(stated, mapping, notices),
            "TRANSLATES_TO": translation_edges(stated),
            **normal_form(stated, mapping, notices).tables,
        }
    )
