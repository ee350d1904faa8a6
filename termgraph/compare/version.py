"""Makes trees of parts of the records that are not the same in all versions of a lexicon."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.compare.facts import (
    OF_CONCEPT,
    OF_ENTRY,
    OF_MULTITEXT,
    comparable,
    facts_of,
    is_comment,
    records_a_change,
    slot_of,
)
from termgraph.compare.fingerprints import Fingerprints, unshared_records
from termgraph.compare.parts import Part, Role
from termgraph.derive.roles import relation_roles
from termgraph.formats.pml.entries import SENSE_SUFFIX
from termgraph.tables.diff import without_nulls
from termgraph.tables.graph import Graph, Row, rows_of
from termgraph.tables.indices import NONE, Mask
from termgraph.tables.ownership import with_entry_properties

_OF_EACH_FORM = ("id", "lang", "value", "markup", "layout", "group_position")


@dataclass(eq=False)
class Version:
    graph: Graph
    roots: list[Part] = field(default_factory=list)
    """The records that have to be compared, in the order of the file."""
    deleted: list[Part] = field(default_factory=list)
    """The records among them that only say that a LIFT entry was deleted."""
    targets: list[Part] = field(default_factory=list)
    """The nodes of other records that links lead to. They are matched already."""
    shared_records: int = 0
    """How many records are the same in all versions."""

    def walk(self) -> Iterator[Part]:
        return (part for root in self.roots for part in root.walk())

    @cached_property
    def roles(self) -> dict[str, str]:
        return relation_roles(self.graph, self.graph.mapping)

    @cached_property
    def repeated_ids(self) -> set[str]:
        """The ids that several elements have, so that a link to one goes to whichever is first."""
        found: set[str] = set()
        for labels in (("Entry", "Sense"), ("Concept",)):
            nodes = self.graph.nodes("source_id", "position", labels=labels).drop_null()
            counts = pc.value_counts(nodes["source_id"])
            is_repeated = pc.greater(counts.field("counts"), 1)
            found.update(counts.field("values").filter(is_repeated).to_pylist())
        return found


def versions_of(prints: Sequence[Fingerprints]) -> list[Version]:
    """Make a version of each graph. Their order is that of the sides in `parts`."""
    differing = [mask[x.root] for x, mask in zip(prints, unshared_records(prints), strict=True)]
    linked = [_linked(x, mask) for x, mask in zip(prints, differing, strict=True)]
    # A link that one version has may be copied to another, so each gets all the targets.
    contents = [x.content[mask] for x, mask in zip(prints, linked, strict=True)]
    wanted = pa.array(np.concatenate(contents))
    versions, known = [], dict[int, Part]()
    for side, (own, mask) in enumerate(zip(prints, differing, strict=True)):
        is_shared = own.is_record[own.root] & ~mask
        targets = is_shared & np.asarray(pc.is_in(own.content, value_set=wanted))
        parts = _parts(own, mask | linked[side] | targets, side)
        version = Version(own.graph)
        version.shared_records = int(np.count_nonzero(own.is_record[1:] & ~mask[1:]))
        for number in np.flatnonzero(targets).tolist():
            known.setdefault(int(own.content[number]), parts[number]).join(parts[number])
            version.targets.append(parts[number])
            if (root := int(own.root[number])) != number:
                parts[number].parent = parts[root]
        _add_trees(version, own, mask, parts)
        if "Sense" in own.format.implied:
            _name_constructs(version)
        versions.append(version)
    return versions


def _linked(prints: Fingerprints, chosen: Mask) -> Mask:
    """The other nodes that the links of the chosen nodes lead to, and the roots above them."""
    targets = prints.target[chosen]
    targets = targets[targets != NONE]
    mask = np.zeros(len(chosen), bool)
    mask[targets] = mask[prints.root[targets]] = True
    return mask & ~chosen


def _parts(prints: Fingerprints, chosen: Mask, side: int) -> dict[int, Part]:
    """A part for each chosen node, by its number. A sense gets the word of an implied entry."""
    needed = chosen.copy()
    for column in (prints.entry[chosen], prints.concept[chosen]):
        needed[column[column != NONE]] = True
    parts = {
        number: Part("Relation" if name == "RELATES" else name, without_nulls(row), side)
        for name, numbers, table in prints.rows(needed)
        for number, row in zip(numbers.tolist(), rows_of(table), strict=True)
    }
    for column, names, key in (
        (prints.entry, OF_ENTRY | {"headword": "headword"}, "entry"),
        (prints.concept, OF_CONCEPT, "concept"),
    ):
        senses = np.flatnonzero(chosen & (column != NONE))
        for sense, other in zip(senses.tolist(), column[senses].tolist(), strict=True):
            row = parts[other].row
            parts[sense].row |= {x: row[y] for x, y in names.items() if y in row} | {key: row}
    return parts


def _add_trees(
    version: Version, prints: Fingerprints, chosen: Mask, parts: dict[int, Part]
) -> None:
    numbers = np.flatnonzero(chosen)
    roots = []
    columns = (x.tolist() for x in (numbers, prints.parent[numbers], prints.target[numbers]))
    for number, parent, target in zip(*columns, strict=True):
        part = parts[number]
        part.target = parts.get(target)
        if parent == NONE:
            roots.append(part)
        # A PML constant that the file leaves out is only what the schema says.
        elif "position" in part.row or part.label != "Trait":
            parts[parent].adopt(part)
    for root in sorted(roots, key=_place):
        _arrange(root, version)
        (version.deleted if root.row.get("deleted") else version.roots).append(root)


def _name_constructs(version: Version) -> None:
    """Give each construct of a PML lexicon the word that its mapping finds in it."""
    senses = {row["id"]: row for row in rows_of(with_entry_properties(version.graph))}
    for part in version.walk() if senses else ():
        if sense := senses.get(f"{part.row.get('id')}{SENSE_SUFFIX}"):
            part.row |= _only(sense, ("lemma", "lang"))


def _arrange(part: Part, version: Version) -> None:
    """Give a node and its descendants the shape of their elements, and then their facts."""
    if part.children:
        part.children.sort(key=_place)
        if part.role is Role.NODE or part.role is Role.MULTITEXT:
            _gather_multitexts(part)
    if part.label == "Entry" and (kind := part.row.get("lemma_kind")):
        _gather_lemmas(part, kind)
    for child in part.children:
        _arrange(child, version)
    part.slot, part.facts = slot_of(part), facts_of(part)
    if part.parent and part.parent.label == "Section":
        part.facts.pop("lang", None)
    if part.children:
        _set_aside(part, version)


def _gather_multitexts(owner: Part) -> None:
    groups: dict[str, Part] = {}
    children, owner.children = owner.children, []
    for child in children:
        if not (key := child.row.get("group_id")):
            owner.children.append(child)
            continue
        row = child.row
        if key not in groups:
            names = ("id", "group_id", "group_layout", "position", *OF_MULTITEXT)
            groups[key] = Part(child.label, _only(row, names), child.side, Role.MULTITEXT)
            groups[key].target = child.target
            owner.adopt(groups[key])
        own, child.children = child.children, []
        child.role, child.target = Role.PARALLEL_FORM, None
        child.row = _only(row, _OF_EACH_FORM)
        if any(name in row for name in ("lang", "value", "layout")):
            groups[key].adopt(child)
        for part in own:
            (child if part.row.get("about") == "form" else groups[key]).adopt(part)


def _gather_lemmas(entry: Part, kind: str) -> None:
    """Make one multitext of an entry's lemma and its other forms, since any may come first."""
    row, children, entry.children = entry.row, entry.children, []
    group = Part("Form", {"kind": kind}, entry.side, Role.MULTITEXT)
    own = _only(row, ("lang", "markup")) | ({"value": row["lemma"]} if "lemma" in row else {})
    lemma = Part("Form", own, entry.side, Role.LEMMA)
    if own:
        group.adopt(lemma)
    for child in children:
        if child.role is Role.NODE and (child.label, child.row.get("kind")) == ("Form", kind):
            child.role, child.row = (
                Role.PARALLEL_FORM,
                _only(child.row, (*_OF_EACH_FORM, "position")),
            )
            group.adopt(child)
        else:
            (lemma if own and child.row.get("about") == "form" else entry).adopt(child)
    if group.children:
        group.parent = entry
        entry.children.insert(0, group)


def _set_aside(part: Part, version: Version) -> None:
    """Take out the children that are not compared one by one."""
    mapping, children, part.children = version.graph.mapping, part.children, []
    sequences: dict[str, Part] = {}
    for child in children:
        if is_comment(child) or (child.label == "Trait" and records_a_change(child.row, mapping)):
            part.uncompared.append(child)
        elif part.label == "Transfer" and child.label in ("Condition", "Change", "Trait"):
            label = "Condition" if child.label == "Condition" else "Change"
            if label not in sequences:
                sequences[label] = Part(label, {}, part.side, Role.SEQUENCE, slot=(label,))
                part.adopt(sequences[label])
            sequences[label].adopt(child)
        else:
            part.children.append(child)
    is_mixed = part.label == "Extra" and any(x.row.get("kind") == "text" for x in part.children)
    for whole in (part,) if is_mixed else sequences.values():
        whole.facts = {"value": comparable(_in_order(whole))}
        whole.uncompared, whole.children = [*whole.children, *whole.uncompared], []
        whole.is_whole = True


def _in_order(part: Part) -> str:
    """All that a part's children say, in their order."""
    return " ".join(filter(None, map(_said_by, part.children)))


def _said_by(part: Part) -> str:
    facts = (str(value) for name, value in part.facts.items() if name != "kind")
    text = " ".join(filter(None, (*facts, _in_order(part))))
    if part.label == "Extra" and part.row.get("name"):
        return f"[{part.row['name']}: {text}]"
    is_nested = part.parent and part.parent.row.get("kind") == "statement" == part.row.get("kind")
    return f"({text})" if is_nested else text


def _place(part: Part) -> tuple[int, int]:
    return part.row.get("position") or 0, part.row.get("group_position") or 0


def _only(row: Row, names: Sequence[str]) -> Row:
    return {name: row[name] for name in names if name in row}
