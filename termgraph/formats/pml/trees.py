"""Gives the nodes of a treebank their words and sentences, so that a term's uses can be found."""

import re
from collections.abc import Iterator

from termgraph.formats.common.record import Record
from termgraph.schema.mapping import FormatMapping

# What the Prague treebanks add to a lemma: `pro-1`, `čtvrť_^(města)`.
_TECHNICAL_SUFFIX = re.compile(r"(?<=.)(?:-\d+)?(?:(?:_[:;,^]|`).*)?$")
_MOST_KNITS = 8

Knit = dict[Record, list[Record]]


def add_words(
    roots: list[Record], knit: Knit, mapping: FormatMapping
) -> list[tuple[Record, Record]]:
    """Give trees' nodes their words. Returns each node that has a parent, with that parent."""
    dependencies: list[tuple[Record, Record]] = []
    # A lower layer may have trees of its own, whose words must not count a second time.
    spoken_for = {
        lower for node in knit if node.fields.get("role") == "#NODE" for lower in knit[node]
    }
    for top in (node for root in roots for node in _nodes_in(root)):
        tree = [top]
        for node in tree:
            below = [found for child in node.children for found in _nodes_in(child)]
            dependencies += ((child, node) for child in below)
            tree += below
        words = []
        for node in tree:
            if form := _member(node, mapping.tokens.get("form", []), knit, _MOST_KNITS, True):
                lemma = _member(node, mapping.tokens.get("lemma", []), knit, _MOST_KNITS, False)
                node.fields["word_form"] = form
                node.fields["word_lemma"] = lemma and _TECHNICAL_SUFFIX.sub("", lemma, count=1)
                words.append(node.fields)
        words.sort(key=lambda word: (_order(word.get("ordinal")), word["line"]))
        sentence = " ".join(word["word_form"] for word in words)
        for node in tree:
            if node in spoken_for:
                node.fields |= {"word_form": None, "word_lemma": None}
            elif "word_form" in node.fields:
                node.fields["sentence"] = sentence
    return dependencies


def _nodes_in(record: Record) -> Iterator[Record]:
    """The topmost nodes in a construct, which may be one itself."""
    if record.fields.get("role") == "#NODE":
        yield record
    elif record.label == "Construct":
        for child in record.children:
            yield from _nodes_in(child)


def _member(node: Record, names: list[str], knit: Knit, depth: int, or_content: bool) -> str | None:
    own = {c.fields["name"]: c.fields.get("value") for c in node.children if c.label == "Trait"}
    value: str | None = next(filter(None, map(own.get, names)), None)
    if value is None and or_content:
        value = node.fields.get("value")
    if value is None and depth:
        found = (_member(other, names, knit, depth - 1, or_content) for other in knit.get(node, ()))
        value = " ".join(filter(None, found))
    return " ".join((value or "").split()) or None


def _order(ordinal: str | None) -> float:
    try:
        return float(ordinal or 0)
    except ValueError:
        return 0
