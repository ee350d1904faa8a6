"""Splits what a query changed by lexicon, and refuses what no format could keep."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from termgraph.changes.store_excerpt import Lexicon
from termgraph.changes.verify import derived_refusal
from termgraph.errors import EditError
from termgraph.formats.xml.markup import NOT_IN_XML
from termgraph.identity.new_ids import is_plain
from termgraph.schema.graph import (
    EDGE_TYPES,
    FIRST_NEW_POSITION,
    FROM_ENTRY,
    HIERARCHY_EDGES,
    LABELS,
    STORE_WIDE_EDGES,
    TABLES,
)
from termgraph.schema.types import PropertyKind
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import ENDS, Row

# A Relation node has the id of its RELATES edge. No other two things share one.
_WITH_OWN_IDS = tuple(name for name in (*LABELS, "RELATES") if name != "Relation")


def changes_by_lexicon(changes: ChangeSet, lexicons: Mapping[str, Lexicon]) -> dict[str, ChangeSet]:
    for name in changes:
        _check_table(name, changes)
    _check_ids(changes, lexicons)
    homes = _lexicon_by_node(changes, lexicons)
    split: defaultdict[str, ChangeSet] = defaultdict(ChangeSet)
    for name, old, new in (x for x in changes.rows() if x[0] not in STORE_WIDE_EDGES):
        home = homes[(old or new or {})["id" if name in LABELS else "from_id"]]
        is_new_node = new and not old and name in LABELS
        split[home].record(name, old, new | {"lexicon": home} if new and is_new_node else new)
    return dict(split)


def _check_table(name: str, changes: ChangeSet) -> None:
    found = changes[name]
    if TABLES[name].derived and (found.created or found.changed):
        raise derived_refusal(name)
    if name == "SAME_AS":
        gone = {row["id"] for label in ("Sense", "Concept") for row in changes[label].deleted}
        if any(gone.isdisjoint(edge[end] for end in ENDS) for edge in found.deleted):
            raise derived_refusal(name)
    # A query that deletes all edges between two words deletes these too, and that is no fault.
    if name in HIERARCHY_EDGES and changes.keys() <= set(STORE_WIDE_EDGES):
        raise derived_refusal(name)
    if name == "Lexicon" and (found.created or found.deleted):
        raise EditError("a query cannot create or delete a Lexicon; use load and drop")
    if name == "File" and found.created:
        raise EditError("a query cannot create a File; a new Scheme goes into the header")
    for row in found.created:
        given = {k: v for k, v in _set_by(name, {}, row).items() if k not in ("id", "lexicon")}
        if given.pop("position", FIRST_NEW_POSITION) < FIRST_NEW_POSITION:
            given["position"] = row["position"]
        _check_values(name, given)
    for old, new in found.changed:
        if any(old.get(end) != new.get(end) for end in ENDS):
            raise EditError(
                f"the id {new['id']!r} is taken; leave it out, and termgraph gives the node an id"
            )
        _check_values(name, _set_by(name, old, new))


def _set_by(name: str, old: Row, new: Row) -> Row:
    names = (prop.name for prop in TABLES[name].visible)
    return {prop: new.get(prop) for prop in names if old.get(prop) != new.get(prop)}


def _check_values(name: str, values: Row) -> None:
    for prop, value in values.items():
        if prop == "headword":
            advice = "set the Entry's lemma, or in LIFT the value of its citation Form"
            raise EditError(f"{name}.headword is worked out by termgraph; {advice}")
        if TABLES[name].by_name[prop] in FROM_ENTRY:
            raise EditError(f"{name}.{prop} repeats its entry's {prop}; set it on the Entry")
        if TABLES[name].by_name[prop].kind is not PropertyKind.STATED:
            raise EditError(f"{name}.{prop} is worked out by termgraph, and cannot be set")
        if prop == "stub" and value is None:
            raise EditError(f"{name}.stub must be true or false")
        if isinstance(value, str) and (match := NOT_IN_XML.search(value)):
            raise EditError(
                f"{name}.{prop} holds the character U+{ord(match[0]):04X}, which XML cannot hold"
            )


def _check_ids(changes: ChangeSet, lexicons: Mapping[str, Lexicon]) -> None:
    uses = Counter(row.get("id") or "" for name in _WITH_OWN_IDS for row in changes[name].created)
    gone = {row["id"] for name in _WITH_OWN_IDS for row in changes[name].deleted}
    taken = _stored(uses.keys() - gone, lexicons)
    for id_, count in uses.items():
        if count > 1 or id_ in taken or not is_plain(id_):
            raise EditError(
                f"{id_!r} cannot be a new id; leave it out, "
                "and termgraph gives the node an id (the file's own identifier is source_id)"
            )


def _stored(ids: Iterable[str], lexicons: Mapping[str, Lexicon]) -> dict[str, str]:
    """The name of the lexicon that has each of these nodes and relations, if any has."""
    wanted, found = set(ids), dict[str, str]()
    for name, lexicon in lexicons.items():
        if missing := wanted - found.keys():
            found |= dict.fromkeys(lexicon.open().find(missing, _WITH_OWN_IDS), name)
    return found


def _lexicon_by_node(changes: ChangeSet, lexicons: Mapping[str, Lexicon]) -> dict[str, str]:
    """The lexicon of each node that a change touches. A new node takes that of its neighbours."""
    homes: dict[str, str] = {}
    new: dict[str, str] = {}
    ends: set[str] = set()
    neighbours: defaultdict[str, list[str]] = defaultdict(list)
    for name, old, row in changes.rows():
        row = old or row or {}
        if name in LABELS:
            homes |= {row["id"]: row["lexicon"]} if row.get("lexicon") else {}
            new |= {} if old else {row["id"]: name}
        else:
            ends.update(row[end] for end in ENDS)
    for edge in (
        edge for name in changes.keys() & EDGE_TYPES.keys() for edge in changes[name].created
    ):
        neighbours[edge["from_id"]].append(edge["to_id"])
        neighbours[edge["to_id"]].append(edge["from_id"])
        if edge.get("id") in new:
            neighbours[edge["from_id"]].append(edge["id"])
    relations = changes["Relation"].keys() & new.keys()
    homes |= _stored((ends - new.keys() | relations) - homes.keys(), lexicons)
    pending = list(homes)
    while pending:
        id_ = pending.pop()
        for other in neighbours.get(id_, ()):
            if other not in homes:
                homes[other] = homes[id_]
                pending.append(other)
            elif homes[other] != homes[id_]:
                raise EditError(
                    f"an edge cannot join the lexicons {homes[id_]!r} and {homes[other]!r}, since "
                    "each is exported alone; link to a stub in the same lexicon instead"
                )
    names = list(lexicons)
    for id_, label in new.items():
        if homes.setdefault(id_, names[0] if len(names) == 1 else "") not in names:
            choices = f"one of: {', '.join(map(repr, names))}"
            raise EditError(f"a new {label} needs a lexicon; set its property lexicon to {choices}")
    return homes
