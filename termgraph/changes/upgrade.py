"""Gives a lexicon that an earlier release stored the meaning that loading it today would give.

Most of that is derived from the stated tables. But the first release also misread a few things.
A lexicon that has one of them is written in its format and read again, with the same ids.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from urllib.parse import quote

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.changes.round_trip import reloaded, round_trip
from termgraph.derive import derive
from termgraph.errors import EditError, InputError
from termgraph.runtime.notices import Notices
from termgraph.runtime.scratch import scratch_folder
from termgraph.tables.columns import NULL, Column, mask_of
from termgraph.tables.graph import Graph, excluding, is_in, with_column
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.languages import is_audio
from termgraph.text.normalize import domain_code, split_names

# The first release could store this character and a number as the text within inline markup.
_MARKER = "\ue000"


def upgraded(stored: Graph) -> Graph:
    graph = stored.stated()
    tests = (*_MISREADINGS.get(graph.lexicon["format"], ()), _leaked_marker, _ignored_default)
    has_namespaces = _has_inner_namespaces(graph)
    if has_namespaces or any(pc.any(test(graph)).as_py() for test in tests):
        # If today's reader refuses what the release took, the lexicon must still open.
        with suppress(EditError, InputError), scratch_folder() as scratch:
            if has_namespaces:
                return reloaded(graph, scratch)
            return round_trip(WorkingCopy(graph), scratch / "x", Notices())
    return derive(stored, Notices())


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


def _distinct(graph: Graph, tables: Iterable[str], *columns: str) -> Column:
    found = (graph[x][c] for x in tables for c in columns if c in graph[x].schema.names)
    values = (pc.unique(column) for column in found)
    return pa.chunked_array([x.cast(pa.string()) for x in values], pa.string())


def _leaked_marker(graph: Graph) -> Column:
    markups = _distinct(graph, graph.tables, "markup", "layout", "group_layout")
    return pc.match_substring_regex(markups, f">{_MARKER}\\d+<|{quote(f'>{_MARKER}')}\\d+%3C")


def _ignored_default(graph: Graph) -> Column:
    is_doctype = pc.equal(graph.column("Extra", "kind"), "doctype")
    return pc.match_substring(graph.column("Extra", "value").filter(is_doctype), "<!ATTLIST")


def _has_inner_namespaces(graph: Graph) -> bool:
    """Whether an element below the root may have been taken for the format's own by its name."""
    tables = graph.tables.keys() - {"Lexicon", "File", "Extra", "Construct"}
    layouts = _distinct(graph, tables, "layout", "group_layout")
    return bool(pc.any(pc.match_substring(layouts, " =xmlns=")).as_py())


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
