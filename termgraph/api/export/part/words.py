"""Chooses the nodes that a selection leaves out."""

from collections.abc import Iterator, Sequence

import pyarrow.compute as pc

from termgraph.api.export.part.ids import (
    Ids,
    among,
    besides,
    defined,
    sources,
    targets,
    union,
    with_all_above,
)
from termgraph.api.export.part.languages import Languages, serves
from termgraph.api.export.part.selection import NO_STATUS, STATUSES, Selection
from termgraph.api.export.part.subjects import in_subject, subjects_in
from termgraph.errors import StoreError
from termgraph.runtime.notices import Notices
from termgraph.tables.deleted import deleted_words
from termgraph.tables.graph import Graph, is_in, strings
from termgraph.tables.ownership import entries_of_senses

_MOST_LISTED = 30


def left_out(graph: Graph, selection: Selection, notices: Notices) -> tuple[Ids, Ids]:
    """All of them, and those in other languages. Raises StoreError if no word would be left."""
    of_entries = entries_of_senses(graph)
    senseless = besides(defined(graph, "Entry"), of_entries["from_id"])
    words = union(defined(graph, "Sense"), senseless)
    kept, foreign = besides(words, strings(deleted_words(graph))), strings([])
    if selection.subjects:
        kept = among(kept, _in_subjects(graph, selection.subjects, notices))
    if selection.statuses:
        nodes = graph.nodes("term_status", labels=("Entry", "Sense"))
        has_status = is_in(pc.fill_null(nodes["term_status"], NO_STATUS), selection.statuses)
        kept = among(kept, nodes["id"].filter(has_status))
    if selection.langs:
        languages = Languages(graph)
        foreign = languages.others(selection.langs)
        is_used = _has_any(languages.tags(), selection.langs, notices)
        kept = besides(kept, foreign) if is_used else kept[:0]
    if "Section" in graph.tables:
        kept = _in_concepts_with_a_term(graph, kept)
    if not len(kept):
        what = "; ".join(_choices(graph, selection)) if len(words) else "the lexicon has no entries"
        raise StoreError(f"no word of {graph.lexicon['name']!r} matches what you asked for; {what}")

    kept = with_all_above(graph["HAS_SUBSENSE"], kept)
    gone = besides(words, kept)
    sections = graph["IN_SECTION"]
    unwanted = union(
        gone,
        besides(foreign, union(kept, targets(sections, kept))),
        besides(sources(of_entries, gone), sources(of_entries, kept)),
        besides(targets(sections, gone), targets(sections, kept)),
        _concepts_left_out(graph, gone, kept),
    )
    return unwanted, foreign


def _in_concepts_with_a_term(graph: Graph, terms: Ids) -> Ids:
    """A glossary has an empty term where it lacks a translation, and those alone are no concept."""
    entries = graph["Entry"]["id"].filter(pc.is_valid(graph.column("Entry", "headword")))
    written, denotes = among(terms, targets(graph["HAS_SENSE"], entries)), graph["DENOTES"]
    return among(terms, sources(denotes, targets(denotes, written)))


def _concepts_left_out(graph: Graph, gone: Ids, kept: Ids) -> Ids:
    """Outside a termbase, a concept may have no words of its own, and only hold others together."""
    denotes = graph["DENOTES"]
    concepts = defined(graph, "Concept") if "Section" in graph.tables else targets(denotes, gone)
    return besides(concepts, targets(denotes, kept))


def _in_subjects(graph: Graph, subjects: Sequence[str], notices: Notices) -> Ids:
    """In a termbase, a term brings its whole concept."""
    found = {subject: in_subject(graph, subject) for subject in subjects}
    for subject in (x for x, ids in found.items() if not len(ids)):
        notices.add(
            f"no word is in the subject {subject!r}", _listed("subjects", subjects_in(graph))
        )
    words, denotes = union(*found.values()), graph["DENOTES"]
    return sources(denotes, targets(denotes, words)) if "Section" in graph.tables else words


def _has_any(tags: list[str], langs: Sequence[str], notices: Notices) -> bool:
    unused = [lang for lang in langs if not any(serves(lang, tag) for tag in tags)]
    for lang in unused:
        notices.add(f"no word is in {lang!r}", _listed("languages", tags))
    return len(unused) < len(langs)


def _choices(graph: Graph, selection: Selection) -> Iterator[str]:
    if selection.langs:
        yield _listed("languages", Languages(graph).tags())
    if selection.subjects:
        yield _listed("subjects", subjects_in(graph))
    if selection.statuses:
        senses = graph.column("Sense", "term_status").filter(
            pc.invert(graph.column("Sense", "stub"))
        )
        used = set(pc.fill_null(senses, NO_STATUS).unique().to_pylist())
        yield _listed("statuses", [status for status in STATUSES if status in used])


def _listed(what: str, values: list[str]) -> str:
    if not values:
        return f"it has no {what}"
    more = len(values) - _MOST_LISTED
    rest = f", and {more:,} more" if more > 0 else ""
    return f"its {what} are: {', '.join(values[:_MOST_LISTED])}{rest}"
