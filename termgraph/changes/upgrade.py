"""Gives a lexicon that an earlier release stored the meaning that loading it today would give.

Most of that is derived from the stated tables. But the first release also misread a few things.
A lexicon that has one of them is written in its format and read again, with the same ids.
"""

from collections.abc import Callable

import pyarrow.compute as pc

from termgraph.changes.round_trip import round_trip
from termgraph.derive import derive
from termgraph.runtime.files import scratch_folder
from termgraph.runtime.notices import Notices
from termgraph.tables.columns import NULL, Column, mask_of
from termgraph.tables.graph import Graph, excluding, is_in, with_column
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.languages import is_audio
from termgraph.text.normalize import domain_code, split_names


def upgraded(stored: Graph) -> Graph:
    lexicon, graph = stored.lexicon, stored.stated()
    tests = _MISREADINGS.get(lexicon["format"], ())
    if not any(pc.any(test(graph)).as_py() for test in tests):
        return derive(stored, Notices())
    with scratch_folder() as scratch:
        return round_trip(WorkingCopy(graph), scratch / "x", Notices())


def without_misreadings(graph: Graph) -> Graph:
    """The graph without the values that come back in another place when it is read again.

    Neo4j may hold a lexicon as the first release pushed it. A pull must not take these for losses.
    """
    recorded = graph["Entry"].filter(_recording_as_lemma(graph))["id"]
    forms = graph["HAS_FORM"].filter(is_in(graph["HAS_FORM"]["from_id"], recorded))["to_id"]
    for label, ids, word in (("Entry", recorded, "lemma"), ("Form", forms, "value")):
        is_moved = is_in(graph[label]["id"], ids)
        for name in (word, "lang"):
            staying = pc.if_else(is_moved, NULL, graph.column(label, name))
            graph = graph.replacing({label: with_column(graph[label], name, staying)})
    if graph.lexicon["format"] != "tbx":
        return graph
    definitions = graph["Trait"].filter(_definition_as_trait(graph))["id"]
    keys = {"Trait": "id", "HAS_TRAIT": "to_id"}
    return graph.replacing({x: excluding(graph[x], key, definitions) for x, key in keys.items()})


def _recording_as_lemma(graph: Graph) -> Column:
    return mask_of(graph.column("Entry", "lang"), is_audio)


def _domain_apart_from_its_range(graph: Graph) -> Column:
    is_numbered = mask_of(graph.column("Category", "name"), domain_code)
    is_defined = pc.any(pc.and_not(is_numbered, graph.column("Category", "stub")))
    return pc.and_(pc.and_(is_numbered, graph.column("Category", "stub")), is_defined)


def _definition_as_trait(graph: Graph) -> Column:
    return pc.equal(graph.column("Trait", "name"), "descrip")


def _subjects_as_one(graph: Graph) -> Column:
    return mask_of(graph.column("Category", "name"), lambda name: split_names(name) != [name])


def _language_only_in_xml_lang(graph: Graph) -> Column:
    tags = (graph.column(name, "xml_lang") for name in ("Sense", "Transfer", "RELATES"))
    has_tags = any(column.null_count < len(column) for column in tags)
    return pc.and_(pc.is_null(graph.column("Entry", "lang")), has_tags)


_MISREADINGS: dict[str, tuple[Callable[[Graph], Column], ...]] = {
    "lift": (_recording_as_lemma, _domain_apart_from_its_range),
    "tbx": (_definition_as_trait, _subjects_as_one),
    "olif": (_language_only_in_xml_lang,),
}
