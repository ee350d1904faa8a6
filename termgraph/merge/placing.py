"""Gives a part that joins one of our elements its place there.

The writer puts a new child after the others of its kind. That is not enough for a sense, whose rank
matters, nor for what the grammar does not know, which has to be in the same element as in theirs.
"""

import re
from collections.abc import Iterator
from itertools import count

from termgraph.compare.parts import OURS, Part, Role
from termgraph.formats.pml.constructs import BRACKETS
from termgraph.formats.registry import format_of
from termgraph.formats.xml import slots
from termgraph.schema.graph import FIRST_NEW_POSITION
from termgraph.tables.graph import Graph

_PREFIX = re.compile(r"(?:^|[ (@<])([^\W\d][\w.-]*):[^\W\d]")


class Placer:
    def __init__(self, ours: Graph, theirs: Graph) -> None:
        self._format = format_of(ours)
        self._documents = [graph.lexicon.get("layout") or "" for graph in (ours, theirs)]
        self._positions = count(FIRST_NEW_POSITION)

    def place(self, part: Part, theirs: Part, *, is_in_a_copy: bool) -> None:
        """Place a part that has just been given its parent. `theirs` is its original."""
        owner, their_owner = _element_above(part), _element_above(theirs)
        if is_in_a_copy:
            part.row["position"] = theirs.row["position"]
        else:
            self.append(part)
        if owner and their_owner and not is_in_a_copy:
            if part.label == "Extra" or owner.label == "Construct":
                self._open_slot(part, owner, theirs, their_owner)
            elif part.label == "Sense":
                _put_in_rank(part, theirs)
        for x in part.everything():
            if (
                x is not part
                and x.role is Role.NODE
                and self._format.is_further_record(x.label, x.row)
            ):
                self.append(x)
        self._declare_prefixes(part, theirs)

    def append(self, part: Part) -> None:
        """Put a part after all those of its kind."""
        if part.role is Role.SEQUENCE:
            for child in sorted(part.uncompared, key=_position):
                self.append(child)
            return
        if part.role is Role.MULTITEXT and "position" not in part.row:
            # It was their entry's lemma, whose other forms have places in their entry.
            for child in part.children:
                self.append(child)
        if part.slot[0] == "form":
            part.role = Role.PARALLEL_FORM
            part.row["group_position"] = next(self._positions)
        part.row["position"] = next(self._positions)

    def _open_slot(self, part: Part, owner: Part, theirs: Part, their_owner: Part) -> None:
        layout, other = owner.row.get("layout") or "", their_owner.row.get("layout") or ""
        if not (slots.is_xml_layout(layout) and slots.is_xml_layout(other)):
            return
        path = slots.elements_around(other, _position(theirs))
        if owner.label in ("Lexicon", "File") and path:
            # The root of a TBX file has another name in each version.
            path[0] = next(token[1:] for token in layout.split(" ")[1:] if token.startswith("("))
        if part.row.get("about") in BRACKETS:
            path = _join_list(part, owner, path)
        following = (
            x.on(OURS) for x in _in_element(their_owner) if _position(x) > _position(theirs)
        )
        before = min(
            (_position(x) for x in following if x and _element_above(x) is owner), default=None
        )
        is_attribute = part.row.get("kind") == "attribute" or part.row.get("layout") == "@"
        owner.row["layout"], position = slots.with_slot(
            owner.row["layout"], path, before, is_attribute=is_attribute
        )
        for sibling in _in_element(owner):
            if position <= _position(sibling) < FIRST_NEW_POSITION:
                sibling.row["position"] += 1
        part.row["position"] = position

    def _declare_prefixes(self, part: Part, theirs: Part) -> None:
        """Declare the namespaces that a part had from the elements around it."""
        known, needed = (
            _namespaces(x, document)
            for x, document in zip((part, theirs), self._documents, strict=True)
        )
        if not (missing := {x: y for x, y in needed.items() if known.get(x) != y}):
            return
        texts = (
            x.row.get(name) or ""
            for x in part.everything()
            for name in ("name", "layout", "group_layout", "markup")
        )
        used = {prefix for text in texts for prefix in _PREFIX.findall(text)}
        if missing := {prefix: missing[prefix] for prefix in sorted(used & missing.keys())}:
            for holder in part.lineage():
                name = "group_layout" if holder.role is Role.MULTITEXT else "layout"
                if slots.is_xml_layout(layout := holder.row.get(name)):
                    holder.row[name] = slots.with_namespaces(layout or "", missing)
                    return


def _namespaces(part: Part, document: str) -> dict[str, str]:
    layouts = [x.row.get(name) or "" for x in part.lineage() for name in ("layout", "group_layout")]
    return slots.namespaces_in(" ".join([document, *reversed(layouts)]))


def _put_in_rank(sense: Part, theirs: Part) -> None:
    """Put a sense before the first of ours that follows it in theirs, by passing positions on."""
    assert sense.parent
    assert theirs.parent
    following = {x.on(OURS) for x in theirs.parent.children if _position(x) > _position(theirs)}
    senses = sorted((x for x in sense.parent.children if x.label == "Sense"), key=_position)
    positions, others = list(map(_position, senses)), senses[:-1]
    others.insert(next((at for at, x in enumerate(others) if x in following), len(others)), sense)
    for other, position in zip(others, positions, strict=True):
        other.row["position"] = position


def _join_list(member: Part, owner: Part, path: list[str]) -> list[str]:
    """A PML list with one member needs no brackets, but a longer one does. Returns its path."""
    name, bracket = member.row["name"], BRACKETS[member.row["about"]]
    others = [x for x in owner.children if x is not member and x.slot == member.slot]
    for part in (*others, member) if others else ():
        opening, _, rest = part.row["layout"].partition(" ")
        if opening[1:].rpartition(":")[2] == name:
            part.row["layout"] = f"{opening.removesuffix(name)}{bracket} {rest}"
            if part is member:
                path = [*path, opening[1:]]
            else:
                layout = owner.row["layout"]
                owner.row["layout"] = slots.with_element_around(
                    layout, _position(part), opening[1:]
                )
    return path


def _element_above(part: Part) -> Part | None:
    """The nearest ancestor whose layout has the part's place."""
    return next((x for x in part.lineage() if x is not part and not _is_transparent(x)), None)


def _in_element(owner: Part) -> Iterator[Part]:
    """Yield the parts that have their places in one layout."""
    for child in (*owner.children, *owner.uncompared):
        if _is_transparent(child):
            yield from _in_element(child)
        elif "position" in child.row:
            yield child


def _is_transparent(part: Part) -> bool:
    """Whether a part has no element of its own in the graph."""
    is_lemmas = part.role is Role.MULTITEXT and "position" not in part.row
    return is_lemmas or part.role in (Role.SEQUENCE, Role.LEMMA)


def _position(part: Part) -> int:
    return int(part.row.get("position") or 0)
