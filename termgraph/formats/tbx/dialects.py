"""The data categories of TBX-Basic and TBX-Min, and the check of a file that declares one."""

import tomllib
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.common.findings import Finding, finding_at, first_of_each
from termgraph.formats.tbx.grammar import holder_of
from termgraph.formats.termbase.adapter import CONCEPT, LANGUAGE, TERM
from termgraph.schema.mapping import data_folder
from termgraph.tables.columns import NULL, looked_up, mapped, normalize_spaces
from termgraph.tables.graph import Graph, Row, concatenate, is_in, joined, with_column
from termgraph.text.wording import quoted, times

BASIC, MIN = "TBX-Basic", "TBX-Min"
_PLACES = {
    CONCEPT: "on a concept",
    LANGUAGE: "in a language section",
    TERM: "on a term",
    "definition": "in the group of a definition",
    "example": "in the group of a context",
    "transaction": "in a transaction",
}
# These elements belong to the core of TBX, and are no data categories.
_CORE = ("note", "date")
_OTHER_DIALECT = "declare another dialect"


class Rule(NamedTuple):
    levels: list[str]
    values: list[str]
    """Empty if any text is allowed."""


@cache
def rules_of(dialect: str, *, is_2008: bool) -> dict[str, Rule]:
    """The rule for each data category of TBX-Basic or TBX-Min."""
    file = tomllib.loads((data_folder("mappings") / "tbx-dialects.toml").read_text("utf-8"))
    return {
        name: Rule(x["at"], [*x.get("values", ()), *(() if is_2008 else x.get("in-version-3", ()))])
        for name, x in (file[MIN] | file[dialect]).items()
        if not (is_2008 and x.get("is-only-in-version-3"))
    }


def dialect_faults(graph: Graph) -> Iterator[Finding]:
    """Find each data category, level and value that the declared dialect does not allow, once."""
    declared = (graph.lexicon.get("dialect") or "").strip().casefold()
    if not (dialect := next((x for x in (BASIC, MIN) if x.casefold() == declared), None)):
        return
    rules = rules_of(dialect, is_2008=graph.lexicon.get("version") == "2008")
    items = _data_categories(graph)
    is_known = is_in(items["name"], rules)
    for row in first_of_each(items.filter(pc.invert(is_known)), "name"):
        fault = f"{dialect} has no data category {quoted(row['name'])}"
        yield _finding(row, "not-in-dialect", fault, f"remove it, or {_OTHER_DIALECT}")
    # What is inside an unknown data category has no level to be judged by.
    for row in first_of_each(items.filter(is_known).drop_null(), "name", "level"):
        if row["level"] not in (levels := rules[row["name"]].levels):
            fault = f"{dialect} does not allow {row['name']} {_PLACES[row['level']]}"
            remedy = f"put it {' or '.join(_PLACES[level] for level in levels)}"
            yield _finding(row, "not-in-dialect", fault, remedy)
    closed = items.filter(is_in(items["name"], (x for x in rules if rules[x].values)))
    for row in first_of_each(closed, "name", "value"):
        if row["value"] not in (values := rules[row["name"]].values):
            fault = f"{quoted(row['value'])} is not a value of {row['name']} in {dialect}"
            yield _finding(row, "invalid-value", fault, f"use one of: {', '.join(values)}")


def _finding(row: Row, code: str, fault: str, remedy: str) -> Finding:
    return finding_at(row, code, f"{fault}{times(row['count'])}; {remedy}")


def _data_categories(graph: Graph) -> pa.Table:
    """The `id`, `line`, `name`, `value` and `level` of each, in the order of the file."""
    parts = []
    for table, name, edges, key in (
        ("Text", "type", "HAS_TEXT", "to_id"),
        ("Trait", "name", "HAS_TRAIT", "to_id"),
        ("RELATES", "type", "RELATES", "id"),
    ):
        rows = graph.select(table, "id", "line", name, "value", "layout")
        rows = joined(rows, "id", graph.select(edges, key, "from_id"), key, {"from_id": "owner"})
        holders = mapped(rows["layout"].cast(pa.string()), holder_of)
        rows = rows.rename_columns({name: "name"}).drop_columns("layout")
        is_typed = pc.and_(pc.is_valid(rows["name"]), pc.invert(is_in(holders, _CORE)))
        parts.append(rows.filter(is_typed))
    items = concatenate(parts).sort_by("line")
    items = with_column(items, "value", pc.fill_null(normalize_spaces(items["value"]), ""))
    items = with_column(items, "line", pc.fill_null(items["line"], 0))
    return joined(items, "owner", _levels(graph), "id", {"level": "level"})


def _levels(graph: Graph) -> pa.Table:
    """The `level` that each node is to what it holds."""
    nodes = graph.nodes(labels=("Concept", "Section", "Sense"))
    levels = looked_up(nodes["label"], {"Concept": CONCEPT, "Section": LANGUAGE, "Sense": TERM})
    kinds, names = graph.column("Text", "kind"), graph.column("Trait", "name")
    columns = (
        (nodes["id"], levels),
        (graph["Text"]["id"], pc.if_else(is_in(kinds, _PLACES), kinds, NULL)),
        (graph["Trait"]["id"], looked_up(names, {"transactionType": "transaction"})),
    )
    return concatenate([pa.table(list(pair), names=["id", "level"]) for pair in columns])
