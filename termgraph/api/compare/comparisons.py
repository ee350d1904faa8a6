"""Compares versions: part by part if they have one format, and otherwise word by word."""

from collections.abc import Sequence

from termgraph.api.export.convert import convert
from termgraph.compare.across_formats import compare_words
from termgraph.compare.comparison import Comparison
from termgraph.derive import derive
from termgraph.errors import EditError, InputError, StoreError
from termgraph.formats.base import Format, FormatContext
from termgraph.formats.registry import format_of
from termgraph.rdf.iris import DEFAULT_BASE
from termgraph.runtime.notices import Notices
from termgraph.runtime.scratch import scratch_folder
from termgraph.tables.graph import Graph


def have_one_format(graphs: Sequence[Graph]) -> bool:
    return all(format_of(graph).is_like(format_of(graphs[0])) for graph in graphs)


def compared(
    graphs: Sequence[Graph], *, is_merge: bool = False, is_same_file: bool = False
) -> Comparison:
    """`graphs` are OURS, THEIRS, and perhaps their BASE."""
    if have_one_format(graphs):
        return Comparison.of(graphs, is_merge=is_merge, is_same_file=is_same_file)
    ours, theirs = graphs[:2]
    converted = [_converted(ours, format_of(theirs)), _converted(theirs, format_of(ours))]
    return compare_words(graphs, converted, is_merge=is_merge)


def _converted(graph: Graph, target: Format) -> Graph | None:
    """What a load would give of the lexicon's export in a format. None if it has no such export."""
    if format_of(graph) is target:
        return graph
    if not target.adapt:
        return None
    try:
        new, _ = convert(graph, target, DEFAULT_BASE, is_for_export=False)
        with scratch_folder() as folder:
            target.write(
                ctx := FormatContext.of(new, folder / f"x{target.suffixes[0]}"), new.stated()
            )
            return derive(target.read(ctx), Notices())
    except (StoreError, EditError, InputError):
        return None
