"""GlossXML's content model, and the values that its attributes may have."""

import re
from collections.abc import Iterator

import pyarrow.compute as pc

from termgraph.formats.common.findings import Finding, finding_at, is_blank
from termgraph.formats.glossxml.grammar import GRAMMAR
from termgraph.formats.xml.validate import undefined
from termgraph.tables.graph import Graph, excluding, is_in, joined, rows_of
from termgraph.text.wording import quoted

PARTS_OF_SPEECH = ("Noun", "Verb", "Adjective", "Adverb", "Idiom", "Unclassified")
_CHOICES = {
    ("Text", "pos"): ("PartOfSpeech", PARTS_OF_SPEECH),
    ("RELATES", "pos"): ("PartOfSpeech", PARTS_OF_SPEECH),
    ("Transfer", "pos"): ("PartOfSpeech", PARTS_OF_SPEECH),
    ("RELATES", "equivalence"): ("Sense", ("Concise", "Broad", "Idiomatic", "Unclassified")),
    ("Transfer", "equivalence"): (
        "Quality",
        ("Literal", "Concise", "Loose", "Sense", "Unclassified"),
    ),
}
_ELEMENT = re.compile(r"<(?![!?/])")
_BEFORE_TERM = re.compile(r"\((?:\S+:)?Term ")


def validate(graph: Graph) -> Iterator[Finding]:
    yield from undefined(graph, GRAMMAR, in_header=True)
    yield from _entries(graph)
    for (name, prop), (attribute, choices) in _CHOICES.items():
        rows = graph.select(name, "id", "line", prop).filter(pc.field(prop).is_valid())
        for row in rows_of(excluding(rows, prop, choices)):
            message = f"{attribute} cannot be {quoted(row[prop])}; use one of {', '.join(choices)}"
            yield finding_at(row, "invalid-value", message)
    marked = graph.nodes("line", "markup", labels=("Text", "Form"))
    for row in rows_of(marked.filter(pc.is_valid(marked["markup"]))):
        if _ELEMENT.search(row["markup"]):
            yield finding_at(
                row, "unknown-content", "only text is allowed here; escape or remove the tags"
            )
    links = joined(graph["TARGET"], "to_id", graph["Sense"], "id", {"lang": "lang"})
    transfers = joined(graph["Transfer"], "id", links, "from_id", {"lang": "lang"})
    for row in (row for row in rows_of(transfers) if not row.get("lang")):
        yield finding_at(row, "missing-value", "<Translation> has no Language; add it")


def _entries(graph: Graph) -> Iterator[Finding]:
    senses = graph.select("Sense", "id", "line", "lemma", "layout")
    senses = senses.filter(pc.invert(graph.column("Sense", "stub")))
    for row in rows_of(senses.filter(is_blank(senses["lemma"]))):
        yield finding_at(
            row, "missing-value", "the entry has no <Term>, or an empty <Term>; add the term"
        )
    asides = graph["Extra"].filter(pc.not_equal(graph.column("Extra", "kind"), "element"))
    owners = {edge["from_id"] for edge in graph.where("HAS_EXTRA", "to_id", asides["id"])}
    for row in rows_of(senses.filter(pc.is_valid(senses["lemma"]))):
        before = _BEFORE_TERM.split(row["layout"])[0].split(" ")[1:]
        # A slot before the term may be a comment's.
        if any(x[:1] == "(" or (x == "*" and row["id"] not in owners) for x in before):
            message = f"<Term> is not the first element of {quoted(row['lemma'])}; move it up"
            yield finding_at(row, "wrong-order", message)
    texts = graph["Text"].filter(is_in(graph.column("Text", "kind"), ["etymology"]))
    seen = set()
    for row in rows_of(joined(texts, "id", graph["HAS_TEXT"], "to_id", {"from_id": "owner"})):
        if row["owner"] in seen:
            yield finding_at(
                row, "repeated-element", "an entry may have only one <Etymology>; merge them"
            )
        seen.add(row["owner"])
