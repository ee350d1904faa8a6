"""Reads who made or changed something, and when, as TBX and MultiTerm each record it."""

import re
from datetime import date
from typing import NamedTuple

from termgraph.model.nodes import Node
from termgraph.text.normalize import casefold_key

_TYPES = {"origination": "origination", "creation": "origination", "modification": "modification"}
_NAMED_BY_VALUE = ("transactiontype", "terminologymanagementtransactions", "transac")
_MOMENT = re.compile(r"(\d{4}-?\d\d-?\d\d)(?:[T ](\d\d:\d\d:\d\d\S*))?")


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


def day_and_time(trait: Node) -> tuple[str, str | None] | None:
    """A transaction's day as `2001-05-07`, and its time of day. None if it is no date of ISO's."""
    found = _MOMENT.fullmatch(trait.get("value").strip())
    try:
        return (date.fromisoformat(found[1]).isoformat(), found[2]) if found else None
    except ValueError:
        return None
