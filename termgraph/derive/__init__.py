"""Works out what the stated graph means, whatever its format.

Commands, pages, conversions, the RDF view and the query library all read the result, so they agree.
"""

from termgraph.derive.concept_names import with_concept_names
from termgraph.derive.headwords import Uses, with_headwords
from termgraph.derive.locales import with_locales
from termgraph.derive.named_links import named_links
from termgraph.derive.parts_of_speech import with_parts_of_speech
from termgraph.derive.ranges import with_domain_names
from termgraph.derive.relations import relation_edges, translation_edges
from termgraph.derive.term_status import with_term_status
from termgraph.derive.texts import with_text_uses
from termgraph.restrictions.normal_form import normal_form
from termgraph.runtime.notices import Notices
from termgraph.tables.graph import Graph


def derive(graph: Graph, notices: Notices, uses: Uses | None = None) -> Graph:
    """One lexicon's graph, with its derived properties and tables worked out afresh.

    If the graph is an excerpt, `uses` counts the writing systems of the whole lexicon.
    """
    # Only PML's reader knows the schema that says which constructs are nodes of a tree.
    graph = graph.stated().replacing({"DEPENDS_ON": graph["DEPENDS_ON"]})
    graph = _with_derived_properties(graph, notices, uses)
    graph = graph.replacing({"NAMES": named_links(graph, notices)})
    edges = relation_edges(graph, notices) | {"TRANSLATES_TO": translation_edges(graph)}
    return graph.replacing(edges | normal_form(graph, notices).tables)


def _with_derived_properties(graph: Graph, notices: Notices, uses: Uses | None) -> Graph:
    graph = with_headwords(graph, notices, uses)
    graph = with_locales(graph, notices)
    graph = with_concept_names(with_term_status(graph, notices))
    graph = with_parts_of_speech(graph)
    return with_domain_names(with_text_uses(graph))
