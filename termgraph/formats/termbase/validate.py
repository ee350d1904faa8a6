"""The faults that the concepts of any termbase can have."""

from collections import defaultdict
from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.common.findings import (
    Finding,
    finding_at,
    findings_for,
    first_of_each,
    is_blank,
    repeats,
)
from termgraph.tables.columns import mapped, normalize_spaces
from termgraph.tables.graph import Graph, is_in, joined, rows_of
from termgraph.text.languages import normalize_language
from termgraph.text.normalize import casefold_key
from termgraph.text.wording import on_line, quoted


def concept_faults(graph: Graph) -> Iterator[Finding]:
    senses = graph.select("Sense", "id", "line", "stub", "lemma", "lang", "pos")
    senses = senses.filter(pc.invert(senses["stub"]))
    senses = joined(senses, "id", graph["DENOTES"], "from_id", {"to_id": "concept"})
    yield from _missing_terms(senses)
    yield from _repeated_sections(graph)
    yield from _duplicate_concepts(graph, senses.filter(pc.invert(is_blank(senses["lemma"]))))


def _missing_terms(senses: pa.Table) -> Iterator[Finding]:
    """An empty term is one that is still to be translated, unless its concept has no other."""
    absent = senses.filter(pc.is_null(senses["lemma"]))
    yield from findings_for(absent, "missing-value", lambda _: "there is no <term>; add it")
    is_empty = is_blank(senses["lemma"])
    is_named = is_in(senses["concept"], senses["concept"].filter(pc.invert(is_empty)))
    nameless = senses.filter(pc.and_(pc.is_valid(senses["lemma"]), pc.invert(is_named)))
    for row in first_of_each(nameless, "concept"):
        yield finding_at(
            row,
            "missing-value",
            "the concept has only empty terms; fill in a term, or remove the concept",
        )


def _repeated_sections(graph: Graph) -> Iterator[Finding]:
    sections = graph.select("Section", "id", "line", "lang")
    sections = joined(sections, "id", graph["HAS_SECTION"], "to_id", {"from_id": "concept"})
    tags = mapped(sections["lang"], normalize_language)
    keys = pc.binary_join_element_wise(sections["concept"], tags, " ")
    return findings_for(
        repeats(sections, keys),
        "repeated-language",
        lambda row: (
            f"the concept has a second section in {quoted(row['lang'])}; "
            f"move its terms to the section {on_line(row.get('first'))}"
        ),
    )


def _duplicate_concepts(graph: Graph, senses: pa.Table) -> Iterator[Finding]:
    """Concepts with the same terms are homonyms if their subjects or their definitions differ."""
    lang, pos = mapped(senses["lang"], normalize_language), mapped(senses["pos"], casefold_key)
    parts = lang, normalize_spaces(senses["lemma"]), pos
    words = pc.binary_join_element_wise(*parts, "\0", null_handling="replace")
    terms = pa.table({"id": senses["concept"], "word": words}).sort_by("word")
    terms = terms.group_by("id", use_threads=False).aggregate([("word", "list")])
    concepts = pa.table({"id": terms["id"], "terms": pc.binary_join(terms["word_list"], "\1")})
    concepts = joined(concepts, "id", graph.select("Concept", "id", "line"), "id", {"line": "line"})
    alike = concepts.filter(is_in(concepts["terms"], repeats(concepts, concepts["terms"])["key"]))
    meanings = _meanings(graph, senses.filter(is_in(senses["concept"], alike["id"])))
    firsts: dict[tuple[str, frozenset[str]], int | None] = {}
    for concept in rows_of(alike.sort_by("line")):
        key = (concept["terms"], frozenset(meanings[concept["id"]]))
        if key in firsts:
            message = f"the concept has the same terms as the concept {on_line(firsts[key])}"
            remedy = "merge them, or tell them apart by a subject or a definition"
            yield finding_at(concept, "duplicate-concept", f"{message}; {remedy}")
        firsts.setdefault(key, concept.get("line"))


def _meanings(graph: Graph, senses: pa.Table) -> defaultdict[str, set[str]]:
    """The subjects and definitions of these terms' concepts."""
    concept_of = dict(zip(*(senses[name].to_pylist() for name in ("id", "concept")), strict=True))
    sections = graph.where("IN_SECTION", "from_id", concept_of)
    concept_of |= {edge["to_id"]: concept_of[edge["from_id"]] for edge in sections}
    concept_of |= {concept: concept for concept in concept_of.values()}
    edges = graph.where("HAS_TEXT", "from_id", concept_of)
    texts = {x["id"]: x for x in graph.where("Text", "id", (edge["to_id"] for edge in edges))}
    found: defaultdict[str, set[str]] = defaultdict(set)
    for edge in edges:
        if (text := texts[edge["to_id"]])["kind"] == "definition" and text.get("value"):
            found[concept_of[edge["from_id"]]].add(casefold_key(text["value"]))
    for edge in graph.where("IN_CATEGORY", "from_id", concept_of):
        found[concept_of[edge["from_id"]]].add(edge["to_id"])
    return found
