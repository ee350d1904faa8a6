"""Cycles, redundant links, and synonyms that are antonyms. The senses of a concept count as one."""

from collections.abc import Iterator
from itertools import chain, pairwise

import networkx as nx
import pyarrow.compute as pc

from termgraph.derive.named_links import all_relations
from termgraph.derive.node_numbers import NodeNumbers
from termgraph.formats.common.findings import Finding
from termgraph.tables.graph import Graph, excluding, is_in, rows_of
from termgraph.text.wording import quoted

_HIERARCHIES = {"BROADER": "a kind of", "PART_OF": "a part of", "SUBCATEGORY_OF": "below"}
_NAMES = ("headword", "lemma", "full_name", "name", "source_id")
_MOST_SHOWN = 8
# The numbers of a link's two nodes.
_Link = tuple[int, int]
# A code, a message with a hole for each of some nodes, those nodes, and the links at fault.
_Fault = tuple[str, str, list[int], list[_Link]]


def hierarchy_faults(graph: Graph) -> Iterator[tuple[str, Finding]]:
    """Find the faults of the hierarchies, each with the name of its lexicon."""
    edge_types = (*_HIERARCHIES, "SYNONYM", "ANTONYM")
    if graph.tables.keys().isdisjoint(edge_types):
        return iter(())
    numbering = NodeNumbers(_with_vocabularies_apart(graph), edge_types, *_NAMES)
    faults = list(_opposed(numbering))
    for edge_type, words in _HIERARCHIES.items():
        links = _between_groups(numbering, edge_type)
        hierarchy = nx.DiGraph(list(links))
        for cycle in _take_out_cycles(hierarchy):
            faults.append(_cycle([links[pair] for pair in cycle], words))
        for lower, middle, upper in _short_cuts(hierarchy) if edge_type == "BROADER" else ():
            link = links[lower, upper]
            message = "{0} is a kind of {1} through {2} already; remove the direct link"
            faults.append(("redundant-broader", message, [*link, links[lower, middle][1]], [link]))
    return _located(graph, numbering, faults)


def _with_vocabularies_apart(graph: Graph) -> Graph:
    """Unlink the concepts of one meaning, since two vocabularies may order them differently.

    The OLIF concepts of one universal ID stay one concept, whose entries are in several files.
    """
    olif = graph.names_of_lexicons("olif")
    concepts = excluding(graph.select("Concept", "id", "lexicon", "stub"), "lexicon", olif)
    links = excluding(graph["SAME_AS"], "from_id", concepts.filter(~pc.field("stub"))["id"])
    is_of_stub = is_in(links["from_id"], concepts["id"])
    links = links.filter(pc.or_(is_of_stub, pc.invert(is_in(links["to_id"], concepts["id"]))))
    return graph.replacing({"SAME_AS": links})


def _between_groups(numbering: NodeNumbers, edge_type: str) -> dict[tuple[int, int], _Link]:
    edges = numbering.edges(edge_type)
    groups = (numbering.hierarchy_groups.take(edges[end]).to_pylist() for end in "ab")
    ends = (edges[end].to_pylist() for end in "ab")
    return dict(zip(zip(*groups, strict=True), zip(*ends, strict=True), strict=True))


def _take_out_cycles(hierarchy: "nx.DiGraph[int]") -> list[list[tuple[int, int]]]:
    """Remove the links within each strongly connected component, and return one cycle of each."""
    components = [x for x in nx.strongly_connected_components(hierarchy) if len(x) > 1]
    loops = list(nx.selfloop_edges(hierarchy))
    hierarchy.remove_edges_from(loops)
    cycles = [[loop] for loop in loops]
    for component in components:
        inner = nx.DiGraph([(a, b) for a in component for b in hierarchy[a] if b in component])
        start = min(component)
        cycles.append(list(pairwise([start, *nx.shortest_path(inner, min(inner[start]), start)])))
        hierarchy.remove_edges_from(inner.edges)
    return cycles


def _cycle(links: list[_Link], words: str) -> _Fault:
    nodes = [lower for lower, _ in links[:_MOST_SHOWN]] + [links[-1][1]]
    holes = [f"{{{at}}}" for at in range(len(nodes))]
    if len(links) > _MOST_SHOWN:
        holes.insert(-1, f"({len(links) - _MOST_SHOWN:,} more)")
    message = f"the hierarchy has a cycle, in which each is {words} the next: {' → '.join(holes)}"
    return "hierarchy-cycle", f"{message}; remove or reverse one of these links", nodes, links


def _short_cuts(hierarchy: "nx.DiGraph[int]") -> Iterator[tuple[int, int, int]]:
    """A node, a parent of it, and another parent that is above that one."""
    heights = {node: at for at, node in enumerate(nx.topological_sort(hierarchy))}
    for lower, parents in hierarchy.adjacency():
        if len(parents) < 2:
            continue
        highest = max(map(heights.__getitem__, parents))
        seen: set[int] = set()
        pending = [(parent, parent) for parent in parents]
        while pending:
            middle, node = pending.pop()
            for upper in hierarchy[node].keys() - seen:
                seen.add(upper)
                if upper in parents:
                    yield lower, middle, upper
                if heights[upper] < highest:
                    pending.append((middle, upper))


def _opposed(numbering: NodeNumbers) -> Iterator[_Fault]:
    antonyms = _between_groups(numbering, "ANTONYM")
    synonyms = _between_groups(numbering, "SYNONYM") if antonyms else {}
    for (a, b), link in antonyms.items():
        if a == b or (a, b) in synonyms or (b, a) in synonyms:
            message = "{0} and {1} are both synonyms and antonyms; remove one of the links"
            yield "synonym-and-antonym", message, list(link), [link]


def _located(
    graph: Graph, numbering: NodeNumbers, faults: list[_Fault]
) -> Iterator[tuple[str, Finding]]:
    """Put each fault on the first line that states one of its links, from either end."""
    numbers = list({n for *_, nodes, links in faults for n in chain(nodes, *links)})
    if not numbers:
        return
    rows = dict(zip(numbers, rows_of(numbering.nodes.take(numbers)), strict=True))
    ids = [row["id"] for row in rows.values()]
    stated = all_relations(graph)
    stated = stated.filter(pc.and_(is_in(stated["from_id"], ids), is_in(stated["to_id"], ids)))
    lines = {(x["from_id"], x["to_id"]): x.get("line") for x in reversed(rows_of(stated))}
    for code, message, nodes, links in faults:
        ends = [(rows[a], rows[b]) for link in links for a, b in (link, link[::-1])]
        found = [(lines[key], a) for a, b in ends if (key := (a["id"], b["id"])) in lines]
        found = found or [(a.get("line"), a) for a, _ in ends]
        names = (next(filter(None, map(rows[n].get, _NAMES)), None) for n in nodes)
        text = message.format(*map(quoted, names))
        for lexicon in dict.fromkeys(row["lexicon"] for _, row in found):
            own = (place for place in found if place[1]["lexicon"] == lexicon)
            line, row = min(own, key=lambda place: place[0] or 0)
            yield lexicon, Finding(code, text, line, row["id"])
