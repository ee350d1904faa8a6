"""Works out what a lexicon's parts of speech are, in whatever language it names them."""

from functools import partial
from typing import NamedTuple

from termgraph.derive.ranges import RangeElement, range_elements
from termgraph.rdf import vocabulary
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.columns import mapped
from termgraph.tables.graph import Graph
from termgraph.text.normalize import casefold_key


class PartOfSpeech(NamedTuple):
    standard: str | None
    """LexInfo's name for it, or for the nearest one above it in the file's range."""
    is_exact: bool
    """False if the standard name is that of one above it."""
    names: list[str]
    """Its own names, those of the ones above it, and the standard one."""


def with_parts_of_speech(graph: Graph) -> Graph:
    """Adds a sense's `part_of_speech`."""
    known = parts_of_speech(graph, graph.mapping)
    names = mapped(graph.column("Sense", "pos"), lambda pos: known[pos].standard)
    return graph.with_columns("Sense", part_of_speech=names)


def parts_of_speech(graph: Graph, mapping: FormatMapping) -> dict[str, PartOfSpeech]:
    """What each `pos` of one lexicon means."""
    elements = range_elements(graph, partial(mapping.is_range_of, "parts-of-speech"))
    used = graph.column("Sense", "pos").unique().drop_null().to_pylist()
    return {pos: _meaning(pos, elements.get(casefold_key(pos)), mapping) for pos in used}


def _meaning(pos: str, element: RangeElement | None, mapping: FormatMapping) -> PartOfSpeech:
    own, *above = [x.names for x in element.lineage()] if element else [[]]
    # The file's label goes before a guess from the spelling: `Nom` may be labelled "Nominalizer".
    users = _users_name(pos, mapping)
    labels = own[1:] if len(own) > 1 else own or [pos]
    exact = users or _standard_name(labels, mapping)
    standard = exact or _standard_name([name for names in above for name in names], mapping)
    if not standard and not above:
        standard = exact = _standard_name([pos], mapping)
    names = [pos, *own, *(name for names in above for name in names), *filter(None, [standard])]
    return PartOfSpeech(standard, bool(exact), list(dict.fromkeys(names)))


def _standard_name(names: list[str], mapping: FormatMapping) -> str | None:
    found = (_users_name(name, mapping) or vocabulary.lexinfo_name("pos", name) for name in names)
    return next(filter(None, found), None)


def _users_name(name: str, mapping: FormatMapping) -> str | None:
    term = mapping.rdf.get("pos", {}).get(casefold_key(name), "")
    prefix, _, local = vocabulary.shortened(term).partition(":")
    return local if prefix == "lexinfo" else None
