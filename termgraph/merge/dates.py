"""Gives each part that both sides have the later of its two modification dates."""

import re
from collections import defaultdict
from contextlib import suppress
from datetime import UTC, datetime

from termgraph.compare.parts import BASE, THEIRS, Part
from termgraph.compare.signs import digest_of
from termgraph.merge.trees import Trees

_NEVER = datetime.min.replace(tzinfo=UTC)
_DAY_FIRST = re.compile(r"(\d\d?)\.(\d\d?)\.(\d{4})")


def take_later_dates(trees: Trees, *, has_base: bool) -> None:
    """With no base, only the records that the merge has changed get new dates."""
    for root in [x for x in trees.roots if has_base or trees.is_changed(x)]:
        for ours in list(root.walk()):
            if (theirs := ours.on(THEIRS)) and not trees.is_copy(ours):
                _merge_date(trees, ours, theirs, ours.on(BASE))
                if theirs.uncompared and not theirs.is_whole:
                    _merge_records_of_changes(trees, ours, theirs, ours.on(BASE))


def _merge_date(trees: Trees, ours: Part, theirs: Part, base: Part | None) -> None:
    own, other, before = (_stamp(x) for x in (ours, theirs, base))
    if own == other or not any(other):
        return
    times = (_time(own[0]), _time(other[0]))
    # Where the dates are equal or cannot be read, the side that has changed them is the later.
    if times[0] < times[1] or (times[0] == times[1] and own == before):
        trees.update(ours, modified=other[0], updater=other[1] or own[1])


def _stamp(part: Part | None) -> tuple[str | None, str | None]:
    return (part.row.get("modified"), part.row.get("updater")) if part else (None, None)


def _merge_records_of_changes(trees: Trees, ours: Part, theirs: Part, base: Part | None) -> None:
    """In TBX a tool either keeps one record of the last change, or adds one for each change."""
    own, other, before = (_records(x) for x in (ours, theirs, base))
    if all(len(records) == 1 for side in (own, other) for records in side.values()):
        if _latest(own) < _latest(other):
            for slot, (record,) in other.items():
                for old in own[slot]:
                    trees.remove(old)
                trees.add(record, ours)
        return
    known = {digest_of(x, {}) for side in (own, before) for xs in side.values() for x in xs}
    for record in (x for records in other.values() for x in records):
        if digest_of(record, {}) not in known:
            trees.add(record, ours)


def _records(part: Part | None) -> defaultdict[object, list[Part]]:
    found = defaultdict[object, list[Part]](list)
    for child in part.uncompared if part else ():
        if child.label == "Trait":
            found[child.slot].append(child)
    return found


def _latest(records: dict[object, list[Part]]) -> datetime:
    parts = (part for found in records.values() for record in found for part in record.walk())
    return max((_time(part.row.get("value")) for part in parts), default=_NEVER)


def _time(date: str | None) -> datetime:
    text = (date or "").strip()
    if found := _DAY_FIRST.match(text):
        text = f"{found[3]}-{found[2]:0>2}-{found[1]:0>2}{text[found.end() :]}"
    elif re.fullmatch(r"\d{14}", text):
        text = f"{text[:8]}T{text[8:]}"
    with suppress(ValueError):
        time = datetime.fromisoformat(text)
        return time if time.tzinfo else time.replace(tzinfo=UTC)
    return _NEVER
