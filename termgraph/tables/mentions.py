"""The ids that a text or a trait points to without an edge, as TBX's `<hi target="c1">` does."""

import re
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from xml.sax.saxutils import quoteattr

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.tables.columns import Column
from termgraph.tables.graph import Row, strings

MENTIONING = ("Text", "Trait")
MENTIONED = ("Concept", "Section", "Sense")
# The properties by which a mention can name a node.
OWN_IDS = ("source_id", "record_id")
# Markup is stored as lxml writes it: with double quotes, and with no `<` or `>` in a text.
_TARGET = re.compile(r' target="#?([^"<>]*)"(?=[^<>]*>)')


def mentioned_ids(row: Row) -> set[str]:
    own = (row.get("target") or "").lstrip("#")
    return {own, *_TARGET.findall(row.get("markup") or "")} - {""}


def mentioned_id_columns(nodes: pa.Table) -> Iterator[Column]:
    """`mentioned_ids` for a whole table. Each column has one id for a row, or else null."""
    if "target" in nodes.schema.names:
        yield pc.ascii_ltrim(nodes["target"], "#")
    if "markup" in nodes.schema.names and nodes["markup"].null_count < len(nodes):
        ids = (set(_TARGET.findall(x)) if x else () for x in nodes["markup"].to_pylist())
        yield from map(strings, zip_longest(*ids))


def changed_ids(old: Row | None, new: Row | None) -> dict[str, str | None]:
    """Each id that a node of the file has lost, with the id that it has in its place, if any."""
    if not old or old.get("stub"):
        return {}
    now = new or {}
    return {old[x]: now.get(x) for x in OWN_IDS if x in old and old[x] != now.get(x)}


def retargeted(markup: str, moves: Mapping[str, str | None]) -> str:
    """Make the elements that point to some ids point to others, or to none."""

    def replacement(found: re.Match[str]) -> str:
        if found[1] not in moves:
            return found[0]
        return f" target={quoteattr(new)}" if (new := moves[found[1]]) else ""

    return _TARGET.sub(replacement, markup)
