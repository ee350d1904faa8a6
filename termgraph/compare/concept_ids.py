"""Translates the ids by which OLIF entries share a concept or a lemma, from THEIRS to OURS."""

from collections import Counter, defaultdict
from collections.abc import Container, Sequence
from itertools import count

from termgraph.compare.parts import BASE, OURS, THEIRS, Part
from termgraph.compare.version import Version
from termgraph.tables.graph import is_in

_SHARED_IDS = {
    "concept_id": ("Concept", "DENOTES", "to_id"),
    "lemma_id": ("Entry", "HAS_SENSE", "from_id"),
}


def translate_shared_ids(versions: Sequence[Version], *, is_same_file: bool) -> None:
    """Give their senses our id for the same concept, and a free id for a concept that we lack."""
    for fact, (label, edge_type, end) in _SHARED_IDS.items():
        holders = defaultdict(list)
        for sense in (x for x in versions[THEIRS].roots if x.facts.get(fact)):
            holders[sense.facts[fact]].append(sense)
        if not holders:
            continue
        columns = [x.graph.column(label, "source_id") for x in versions]
        ids = [set(x.filter(is_in(x, map(str, holders))).to_pylist()) for x in columns]
        nodes = (senses[0].row[label.lower()]["id"] for senses in holders.values())
        sizes = Counter(x[end] for x in versions[THEIRS].graph.where(edge_type, end, nodes))
        taken: set[str | None] = set()
        for id_, senses in holders.items():
            is_shared = sizes[senses[0].row[label.lower()]["id"]] > len(senses)
            partners = [x for sense in senses if (x := sense.on(OURS)) and x.facts.get(fact)]
            used = {partner.facts[fact] for partner in partners}
            if is_shared or id_ in used or any(id_ in own for own in ids[BASE:]):
                continue
            are_new = len(versions) > BASE and not any(x.on(BASE) for x in partners)
            if len(used) == 1 and (are_new or not is_same_file):
                _set(senses, fact, str(used.pop()))
            elif id_ in ids[OURS]:
                taken = taken or {x for column in columns for x in column.to_pylist()}
                _set(senses, fact, new := free_id(str(id_), taken))
                taken.add(new)


def free_id(wanted: str, taken: Container[str | None]) -> str:
    ids = (f"{wanted}_{number}" for number in count(2))
    return next(id_ for id_ in ids if id_ not in taken)


def _set(senses: list[Part], fact: str, id_: str) -> None:
    for sense in senses:
        sense.row[fact] = sense.facts[fact] = id_
