"""The rules of the OLIF specification."""

import re
from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.common.findings import (
    Finding,
    duplicate_ids,
    finding_at,
    findings_for,
    is_blank,
    repeats,
)
from termgraph.formats.olif.grammar import IDS, KEY_ELEMENTS, KEYS, grammar
from termgraph.formats.olif.operators import is_operator, sequences_of
from termgraph.formats.olif.values import unlisted, unlisted_values
from termgraph.formats.xml.layout import has_place_for
from termgraph.formats.xml.validate import missing, undefined
from termgraph.tables.columns import col, mapped, mask_of, normalize_spaces
from termgraph.tables.graph import Graph, is_in, joined, rows_of
from termgraph.tables.spelling import decode
from termgraph.text.languages import normalize_language, primary_language
from termgraph.text.normalize import casefold_key
from termgraph.text.wording import on_line, quoted

_REQUIRED = {
    ("RELATES", "type"): "the cross-reference has no <crLinkType>",
    ("Change", "type"): "the structural change has no <changeType>",
}
_REQUIRED_OF_TESTS = {
    ("Condition", "type"): "the test has no <testType>",
    ("Condition", "value"): "the test has no <testValue>",
}
_OWN_VALUE = "use a listed value, or add this value to a file for --mapping"
_OPERATORS = {"and": "&", "or": "&", "not": "!"}
_WELL_FORMED = re.compile(r"!*x(?:&?!*x)*")


def validate(graph: Graph) -> Iterator[Finding]:
    senses = graph.select("Sense", "id", "line", "record_id", "layout", "xml_lang", *KEYS, *IDS)
    defined = senses.filter(pc.invert(graph.column("Sense", "stub")))
    yield from _keys(defined)
    for column in (*IDS, "record_id"):
        yield from duplicate_ids(defined, column, "ID")
    yield from missing(graph, _REQUIRED)
    tests = graph["Condition"].filter(is_in(graph.column("Condition", "kind"), ["test"]))
    yield from missing(graph.replacing({"Condition": tests}), _REQUIRED_OF_TESTS)
    yield from undefined(graph, grammar(graph.mapping), in_header=False)
    yield from _values(graph)
    yield from _links(graph, senses)
    yield from _operators(graph)


def _keys(senses: pa.Table) -> Iterator[Finding]:
    for name, prop in KEY_ELEMENTS.items():
        is_missing = is_blank(senses[prop])
        if prop == "lang" and senses["xml_lang"].null_count < len(senses):
            # xml:lang gives the entry its language, but the specification wants the key as well.
            layouts = senses["layout"].cast(pa.string())
            is_given = mask_of(layouts, lambda layout: has_place_for(layout, "lang"))
            is_missing = pc.or_(is_missing, pc.invert(is_given))
        for row in rows_of(senses.filter(is_missing)):
            entry = f"the entry {quoted(row['lemma'])}" if row.get("lemma") else "the entry"
            yield finding_at(
                row, "missing-value", f"{entry} has no <{name}>; give it all five keys"
            )
    others = (mapped(senses[prop], casefold_key) for prop in KEYS[1:])
    yield from findings_for(
        repeats(
            senses, pc.binary_join_element_wise(normalize_spaces(senses["lemma"]), *others, "\0")
        ),
        "duplicate-entry",
        lambda row: (
            f"{quoted(row['lemma'])} has the same five keys as the entry "
            f"{on_line(row.get('first'))}; merge them, or give one of them a different <semReading>"
        ),
    )


def _values(graph: Graph) -> Iterator[Finding]:
    found = [pair for pair in unlisted_values(graph) if pair[0] != "logOp"]
    for name, table, prop, known in (
        ("crLinkType", "RELATES", "type", graph.mapping.relations),
        ("testDC", "Condition", "category", graph.mapping.testable),
    ):
        rows = graph.select(table, "id", "line", prop).rename_columns({prop: "value"})
        found.append((name, unlisted(rows, known)))
    for name, rows in found:
        for row in (row for row in rows_of(rows) if row["value"].strip() or name != "ptOfSpeech"):
            message = f"{quoted(row['value'])} is not a listed value of <{name}>; {_OWN_VALUE}"
            yield finding_at(row, "unlisted-value", message)


def _links(graph: Graph, senses: pa.Table) -> Iterator[Finding]:
    columns = ("id", "line", "layout", "spelling")
    transfers = graph.select("Transfer", *columns)
    transfers = joined(transfers, "id", graph["HAS_TRANSFER"], "to_id", {"from_id": "from_id"})
    transfers = joined(transfers, "id", graph["TARGET"], "from_id", {"to_id": "to_id"})
    relations = graph.select("RELATES", *columns, "from_id", "to_id")
    for is_transfer, links in ((False, relations), (True, transfers)):
        links = joined(links, "from_id", senses, "id", {"lemma": "source", "lang": "source_lang"})
        links = joined(links, "to_id", senses, "id", {"lemma": "target", "lang": "target_lang"})
        yield from _languages(links, is_transfer)
        yield from _naming(links, is_transfer)


def _languages(links: pa.Table, is_transfer: bool) -> Iterator[Finding]:
    """A transfer may lead from `en-GB` to `en-US`, and so may a cross-reference."""
    key = normalize_language if is_transfer else primary_language
    same = pc.equal(mapped(links["source_lang"], key), mapped(links["target_lang"], key))
    for row in rows_of(links.filter(same if is_transfer else pc.invert(same))):
        source, target = (
            f"{quoted(row.get(x))} ({row[f'{x}_lang']})" for x in ("source", "target")
        )
        if is_transfer:
            message = f"the transfer from {source} to {target} stays within one language"
            yield finding_at(row, "same-language-transfer", f"{message}; make it a <crossRefer>")
        else:
            message = f"the cross-reference from {source} to {target} leads to another language"
            yield finding_at(row, "cross-language-reference", f"{message}; make it a <transfer>")


def _naming(links: pa.Table, is_transfer: bool) -> Iterator[Finding]:
    def left_out(layout: str) -> str | None:
        if has_place_for(layout, "ref") or not has_place_for(layout, "lemma"):
            return None
        needed = (pair for pair in KEY_ELEMENTS.items() if is_transfer or pair[1] != "lang")
        return ", ".join(f"<{x}>" for x, prop in needed if not has_place_for(layout, prop)) or None

    layouts = {x for c in links["layout"].chunks for x in c.dictionary.to_pylist() if left_out(x)}
    if layouts:
        yield from findings_for(
            links.filter(is_in(links["layout"].cast(pa.string()), layouts)),
            "missing-value",
            lambda row: (
                f"the link to {quoted(row.get('target'))} has no "
                f"{left_out(row['layout'])}; give all the keys, or an ID"
            ),
        )
    for row in rows_of(links.filter(pc.is_valid(col(links, "spelling")))):
        spelled = decode(row["spelling"])
        pairs = (spelled[prop] for prop in KEYS if prop in spelled)
        ref, meant = spelled.get("ref", (None, None))
        if (ref and meant is None) or any(
            a and b and casefold_key(a) != casefold_key(b) for a, b in pairs
        ):
            message = (
                f"the link's ID and keys disagree, and it leads to {quoted(row.get('target'))}"
            )
            yield finding_at(row, "conflicting-reference", f"{message}; correct the ID or the keys")


def _operators(graph: Graph) -> Iterator[Finding]:
    owners = [graph[name]["from_id"].to_pylist() for name in ("HAS_CONDITION", "HAS_CHANGE")]
    for (_, part), items in sequences_of(graph, set().union(*owners)).items():
        operators = [item for item in items if is_operator(item)]
        if part == "changes":
            for item in (
                item for item in operators if casefold_key(item.get("value") or "") != "and"
            ):
                message = f"{quoted(item.get('value'))} joins structural changes"
                yield finding_at(item, "change-operator", f"{message}; only AND may join them")
            continue
        signs = (
            _OPERATORS.get(casefold_key(x.get("value") or ""), "&") if is_operator(x) else "x"
            for x in items
        )
        if not _WELL_FORMED.fullmatch("".join(signs)):
            message = "an operator has nothing on one of its sides; remove it, or add what it joins"
            yield finding_at(operators[0], "malformed-restriction", message)
