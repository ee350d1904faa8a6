"""Finds what is wrong with lexicons: by their formats' rules, and by what only a graph shows."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from termgraph.checks.headwords import with_headwords
from termgraph.checks.hierarchies import hierarchy_faults
from termgraph.checks.links import link_faults, unresolved_names
from termgraph.checks.restrictions import restriction_faults
from termgraph.checks.statuses import status_faults
from termgraph.checks.terms import language_faults, several_defaults
from termgraph.derive.cross_lexicon import whole_graph
from termgraph.formats.common.findings import Finding
from termgraph.formats.registry import format_of
from termgraph.schema.graph import OWNING_EDGE_TYPES
from termgraph.tables.graph import Graph, concatenate, is_in, rows_of
from termgraph.tables.ownership import with_entry_properties


def findings(
    lexicons: Sequence[Graph],
    others: Sequence[Graph],
    on_disk: Mapping[str, Iterable[Finding]] | None = None,
) -> Iterator[tuple[str, str, Finding]]:
    """Yield each finding, after the names of its lexicon and its file.

    A link may lead into `others`. `on_disk` has, by lexicon, what was found by looking at files.
    """
    whole = whole_graph([*lexicons, *others])
    shared = list(hierarchy_faults(whole))
    for stored in lexicons:
        lexicon = stored.lexicon
        graph = stored.replacing({"Sense": with_entry_properties(stored)})
        found = (
            *format_of(graph).validate(graph),
            *link_faults(graph, whole["SAME_AS"]["from_id"]),
            *unresolved_names(graph),
            *restriction_faults(graph),
            *several_defaults(graph),
            *status_faults(graph),
            *language_faults(graph),
            *(on_disk[lexicon["name"]] if on_disk else ()),
            *(finding for name, finding in shared if name == lexicon["name"]),
        )
        files = _companions(graph, {finding.id for finding in found if finding.id})
        for finding in with_headwords(dict.fromkeys(found), graph):
            yield lexicon["name"], files.get(finding.id) or lexicon["file"], finding


def _companions(graph: Graph, ids: set[str]) -> dict[str | None, str]:
    """The name of the file of each of these nodes that is not in the lexicon's own."""
    edges = concatenate([graph[name] for name in OWNING_EDGE_TYPES])
    found: dict[str | None, str] = {}
    for file in rows_of(graph["File"]) if ids else ():
        level = graph["File"]["id"].filter(is_in(graph["File"]["id"], [file["id"]]))
        while len(level):
            found |= dict.fromkeys(level.filter(is_in(level, ids)).to_pylist(), file["name"])
            level = edges["to_id"].filter(is_in(edges["from_id"], level))
    return found
