"""Reads who made or changed something, and when, as TBX and MultiTerm each record it."""

from typing import NamedTuple

from termgraph.model.nodes import Node
from termgraph.text.normalize import casefold_key

_TYPES = {"origination": "origination", "creation": "origination", "modification": "modification"}
_NAMED_BY_VALUE = ("transactiontype", "terminologymanagementtransactions", "transac")


class Transaction(NamedTuple):
    type: str
    """`origination` or `modification`."""
    who: Node | None
    date: Node | None
    """Each is the trait that has this as its value."""


def transaction_of(trait: Node) -> Transaction | None:
    name = casefold_key(trait.get("name") or "")
    parts = {x.get("name"): x for x in trait.targets("HAS_TRAIT") if (x.get("value") or "").strip()}
    if name in _TYPES:
        return Transaction(_TYPES[name], trait, parts.get("date"))
    if name in _NAMED_BY_VALUE and (type_ := _TYPES.get(casefold_key(trait.get("value") or ""))):
        return Transaction(type_, parts.get("responsibility"), parts.get("date"))
    return None
