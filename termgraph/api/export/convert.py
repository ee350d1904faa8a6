"""Converts a lexicon's graph into one of another format, for that format's writer."""

from termgraph.convert.conversion import Conversion
from termgraph.convert.losses import report_losses
from termgraph.errors import StoreError
from termgraph.formats.base import Format
from termgraph.formats.registry import empty_lexicon
from termgraph.runtime.notices import Notices
from termgraph.tables.graph import Graph


def convert(
    graph: Graph, target: Format, base_iri: str, *, is_for_export: bool = True
) -> tuple[Graph, Notices]:
    """Convert a lexicon for a target format. Returns the new graph, and the loss report."""
    assert target.adapt
    name = graph.lexicon["name"]
    empty = empty_lexicon(target.name, name, target.name)
    conversion = Conversion(graph, empty, base_iri, is_for_export=is_for_export)
    if not conversion.source.terms:
        hint = "; load it with a --mapping that names its entries" * ("Construct" in graph.tables)
        raise StoreError(f"{name!r} has no entries to convert{hint}")
    target.adapt(conversion)
    return conversion.target.finish(), report_losses(conversion)
