"""LIFT's conformance list, and what its schema requires. Refs are checked with all other links."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.common.findings import (
    Finding,
    duplicate_ids,
    finding_at,
    findings_for,
    first_of_each,
    repeats,
)
from termgraph.formats.lift.grammar import grammars
from termgraph.formats.lift.ranges_files import names_in
from termgraph.formats.xml.validate import missing, undefined
from termgraph.tables.columns import NULL, empty_to_null, index_in, mapped, mask_of
from termgraph.tables.graph import Graph, concatenate, excluding, is_in, joined, rows_of
from termgraph.text.languages import normalize_language, primary_language
from termgraph.text.normalize import casefold_key, domain_code, normalize_space
from termgraph.text.wording import quoted, times

_REQUIRED = {
    ("Lexicon", "version"): "<lift> has no version",
    ("RELATES", "type"): "the relation has no type",
    ("Trait", "name"): "the trait has no name",
    ("Trait", "value"): "the trait has no value",
    ("Media", "href"): "the picture or recording has no href",
    ("Scheme", "name"): "the range has no id",
    ("Category", "name"): "the range element has no id",
    ("FieldDefinition", "name"): "the field definition has no name",
}
# An element that is no node of its own shows in a layout: its table, its layout and its value.
_REQUIRED_IF_THERE = {
    ("Sense", "layout", "pos"): ("grammatical-info", "has no value"),
    ("Text", "group_layout", "pos"): ("grammatical-info", "has no value"),
    ("Text", "group_layout", "type"): ("field", "has no type"),
    ("Entry", "layout", "lemma"): ("form", "has no <text>"),
    ("Form", "layout", "value"): ("form", "has no <text>"),
    ("Text", "layout", "value"): ("form|gloss", "has no <text>"),
}
# SIL's corporate area is the rest of the first private-use area, from U+F100.
_PRIVATE = "[\ue000-\uf0ff\U000f0000-\U0010ffff]"
_VERNACULAR = ("lexical-unit", "citation", "variant", "example")


def validate(graph: Graph) -> Iterator[Finding]:
    words = graph.nodes("source_id", "line", "stub", labels=("Entry", "Sense"))
    yield from duplicate_ids(words.filter(pc.invert(words["stub"])), "source_id")
    yield from duplicate_ids(graph.select("Entry", "id", "guid", "line"), "guid", "guid")
    yield from missing(graph, _REQUIRED)
    yield from _incomplete_elements(graph)
    if graph.lexicon.get("version") != "0.10":
        yield from missing(graph, {("Annotation", "name"): "the annotation has no name"})
    yield from undefined(graph, grammars(graph.lexicon.get("version"))[0], in_header=True)
    written = _written(graph)
    yield from _fields(graph, written)
    yield from _languages(written)
    yield from _characters(written)
    yield from _ranges(graph)


def _incomplete_elements(graph: Graph) -> Iterator[Finding]:
    for (label, layout, value), (names, lack) in _REQUIRED_IF_THERE.items():
        rows = graph.select(label, "id", "line", layout)
        rows = rows.filter(pc.is_null(graph.column(label, value)))
        elements = mapped(rows[layout].cast(pa.string()), partial(_element_among, names))
        for row in rows_of(rows.append_column("element", elements).filter(pc.is_valid(elements))):
            yield finding_at(
                row,
                "missing-value",
                f"<{row['element']}> {lack}; add what is missing, or remove the element",
            )


def _element_among(names: str, layout: str) -> str | None:
    found = re.search(rf"\((?:\S+:)?({names}) ", layout)
    return found[1] if found else None


def _written(graph: Graph) -> pa.Table:
    """Every form and text, headwords too. The forms of one element share a `group_id`."""
    columns = ("id", "line", "kind", "type", "lang", "value", "group_id")
    entries = graph.select("Entry", "id", "line", "lemma_kind", "lang", "lemma")
    entries = entries.rename_columns({"lemma_kind": "kind", "lemma": "value"})
    entries = entries.append_column("group_id", entries["id"])
    forms = graph.select("Form", *columns)
    forms = joined(forms, "id", graph["HAS_FORM"], "to_id", {"from_id": "owner"})
    lemma_kinds = entries["kind"].take(index_in(forms["owner"], entries["id"]))
    is_headword = pc.equal(lemma_kinds, forms["kind"])
    groups = pc.coalesce(forms["group_id"], pc.if_else(is_headword, forms["owner"], None))
    forms = forms.drop_columns(["owner", "group_id"]).append_column("group_id", groups)
    found = concatenate([entries, forms, graph.select("Text", *columns)])
    return found.filter(pc.is_valid(found["value"]))


def _fields(graph: Graph, written: pa.Table) -> Iterator[Finding]:
    """Those in ranges are the tools' own, and none of them defines these."""
    in_ranges = graph["HAS_TEXT"].filter(
        is_in(graph["HAS_TEXT"]["from_id"], graph.nodes(labels=("Category", "Scheme"))["id"])
    )
    fields = written.filter(is_in(written["kind"], ["field"]))
    fields = excluding(fields, "id", in_ranges["to_id"])
    fields = excluding(fields, "type", graph.column("FieldDefinition", "name"))
    is_built_in = mask_of(fields["type"], partial(graph.mapping.is_field_of, "built-in"))
    fields = fields.filter(pc.invert(is_built_in))
    for row in first_of_each(fields, "type"):
        message = f"the field {quoted(row.get('type'))} is not defined{times(row['count'])}"
        yield finding_at(row, "undefined-field", f"{message}; add it to <fields> in the header")


def _languages(written: pa.Table) -> Iterator[Finding]:
    yield from findings_for(
        written.filter(pc.is_null(written["lang"])).filter(pc.field("line").is_valid()),
        "missing-value",
        lambda row: f"the text {quoted(row['value'])} has no language; put it in a <form lang=...>",
    )
    for row in first_of_each(written.filter(pc.is_valid(empty_to_null(written["lang"]))), "lang"):
        if len(shortest := normalize_language(row["lang"])) < len(row["lang"].strip()):
            message = f"{quoted(row['lang'])} is not the tag's shortest form{times(row['count'])}"
            yield finding_at(row, "invalid-language", f"{message}; write {shortest!r}")
    yield from findings_for(
        repeats(written, pc.binary_join_element_wise(written["group_id"], written["lang"], " ")),
        "repeated-language",
        lambda row: f"the {row['kind']} has a second form in {quoted(row['lang'])}; merge the two",
    )
    forms = written.filter(is_in(written["kind"], _VERNACULAR))
    # A recording or a transcription is often tagged as no language, or as a private one.
    languages = mapped(forms["lang"], lambda tag: _unless_special(primary_language(tag)))
    forms = forms.append_column("language", languages).filter(pc.is_valid(languages))
    # Of two forms, the one in the dictionary's own language is not the one to move.
    own = [name for name, _ in Counter(forms["language"].to_pylist()).most_common(1)]
    forms = forms.take(pc.sort_indices(pc.invert(is_in(forms["language"], own))))
    firsts = forms["language"].take(index_in(forms["group_id"], forms["group_id"]))
    yield from findings_for(
        forms.append_column("usual", firsts).filter(pc.not_equal(firsts, forms["language"])),
        "mixed-languages",
        lambda row: (
            f"the {row['kind']} {quoted(row['value'])} is in {row['language']}, "
            f"but its other form is in {row['usual']}; make it a gloss or a translation"
        ),
    )


def _unless_special(language: str) -> str | None:
    return None if language in ("", "x", "und", "zxx") else language


def _characters(written: pa.Table) -> Iterator[Finding]:
    for row in rows_of(written.filter(pc.match_substring_regex(written["value"], _PRIVATE))):
        found = (f"U+{ord(c):04X}" for c in dict.fromkeys(re.findall(_PRIVATE, row["value"])))
        message = f"{quoted(row['value'])} has the private-use character {', '.join(found)}"
        yield finding_at(row, "private-use", f"{message}; replace it with a standard character")


def _ranges(graph: Graph) -> Iterator[Finding]:
    elements = graph.select("Category", "id", "line", "scheme", "name", "stub", "guid")
    elements = joined(elements, "id", graph["HAS_CATEGORY"], "to_id", {"from_id": "range"})
    elements = elements.filter(
        pc.invert(mask_of(elements["scheme"], partial(graph.mapping.is_range_of, "built-in")))
    )
    # FieldWorks' own lists repeat names, and go by guid. That matters only if a word has the name.
    uses = graph.column("Trait", "value"), graph.column("Sense", "pos")
    is_used = pc.or_(*(is_in(elements["name"], values) for values in uses))
    guids = pc.if_else(is_used, NULL, elements["guid"])
    keys = elements["range"], elements["name"], pc.fill_null(guids, "")
    yield from findings_for(
        repeats(elements, pc.binary_join_element_wise(*keys, " ")),
        "duplicate-category",
        lambda row: (
            f"the range {quoted(row['scheme'])} has {quoted(row['name'])} twice; rename one of them"
        ),
    )
    yield from _unlisted(graph, elements.filter(pc.invert(elements["stub"])))
    if not len(graph["File"]):
        hrefs = graph.select("Scheme", "id", "line", "href").drop_null()
        for row in first_of_each(hrefs, "href"):
            name = quoted((names_in(row["href"]) or [row["href"]])[0])
            fault = f"the ranges file {name} was not found, or could not be read"
            remedy = "put it beside the LIFT file or correct it, and load the LIFT file again"
            yield finding_at(row, "missing-file", f"{fault}; {remedy}")


def _unlisted(graph: Graph, elements: pa.Table) -> Iterator[Finding]:
    """A domain may be given by its number, and FieldWorks may abbreviate a part of speech."""
    mapping, rows = graph.mapping, rows_of(elements)
    schemes = {row["id"]: casefold_key(row["scheme"]) for row in rows}
    defined = {(schemes[x["id"]], normalize_space(x.get("name") or "")) for x in rows}
    numbers = {(scheme, domain_code(name)) for scheme, name in defined if domain_code(name)}
    ids = (id_ for id_, x in schemes.items() if mapping.is_range_of("parts-of-speech", x))
    scheme_of = {x["to_id"]: schemes[x["from_id"]] for x in graph.where("HAS_TEXT", "from_id", ids)}
    short = (text for text in graph.where("Text", "id", scheme_of) if text["kind"] == "abbrev")
    defined |= {(scheme_of[x["id"]], normalize_space(x.get("value") or "")) for x in short}
    traits = graph.select("Trait", "id", "line", "name", "value").drop_null()
    parts = graph.select("Sense", "id", "line", "pos").rename_columns({"pos": "value"}).drop_null()
    parts = parts.append_column("name", pa.repeat("grammatical-info", len(parts)))
    ranges = set(schemes.values())
    for row in first_of_each(concatenate([traits, parts]), "name", "value"):
        scheme, value = casefold_key(row["name"]), normalize_space(row["value"])
        is_numbered = mapping.is_subject_range(scheme) and (scheme, domain_code(value)) in numbers
        if scheme in ranges and value and (scheme, value) not in defined and not is_numbered:
            message = f"{quoted(row['value'])} is not in the range {quoted(row['name'])}"
            yield finding_at(
                row,
                "unlisted-value",
                f"{message}{times(row['count'])}; correct the value, or add it to the range",
            )
