"""What a query changed, lexicon by lexicon. Refuses what no format could keep."""

from collections import Counter, defaultdict
from collections.abc import Mapping

import pyarrow.compute as pc

from termgraph.changes.change_set import ChangeSet, differing
from termgraph.errors import EditError
from termgraph.formats.xml.markup import NOT_IN_XML
from termgraph.identity.new_ids import is_plain
from termgraph.schema.graph import EDGE_TYPES, FIRST_NEW_POSITION, FROM_ENTRY, LABELS, TABLES
from termgraph.schema.types import PropertyKind
from termgraph.tables.diff import TableDiff, diff_table, keys_of
from termgraph.tables.graph import ENDS, Graph, Row

_STATED_AS = {
    "TRANSLATES_TO": "a Transfer",
    "DEPENDS_ON": "CHILD edges",
    "NAMES": "the value of a Trait",
    "SAME_AS": "keys and universal IDs",
    **dict.fromkeys(("HOLDS_IF", "REQUIRES", "Clause", "Test"), "a transfer's Condition nodes"),
}


def changes_by_lexicon(before: Graph, after: Graph, lexicons: list[str]) -> dict[str, ChangeSet]:
    changes = {
        name: found
        for name, table in TABLES.items()
        if (name in before.tables or name in after.tables)
        and (found := _checked_difference(name, before, after, [p.name for p in table.visible]))
    }
    _check_ids(changes, after)
    homes = _lexicon_by_node(changes, before, lexicons)

    split: defaultdict[str, ChangeSet] = defaultdict(ChangeSet)
    for name, found in changes.items():
        anchor = "id" if name in LABELS else "from_id"
        for row in found.created:
            home = homes[row[anchor]]
            split[home][name].created.append(row | {"lexicon": home} if name in LABELS else row)
        for row in found.deleted:
            split[homes[row[anchor]]][name].deleted.append(row)
        for old, new in found.changed:
            split[homes[old[anchor]]][name].changed.append((old, new))
    return dict(split)


def derived_refusal(name: str) -> EditError:
    source = _STATED_AS.get(name, "RELATES edges, by their type")
    return EditError(f"{name} is derived from {source}; change what it is derived from instead")


def _checked_difference(name: str, before: Graph, after: Graph, visible: list[str]) -> TableDiff:
    found = diff_table(name, before, after, visible)
    repeated = pc.count_distinct(keys_of(name, after[name])).as_py() < len(after[name])
    if TABLES[name].derived and (repeated or found.created or found.changed):
        raise derived_refusal(name)
    # It is in no lexicon's tables, so the check of the edited lexicon would not miss it.
    if name == "SAME_AS" and found.deleted:
        left = after.find(edge[end] for edge in found.deleted for end in ENDS)
        if any(edge["from_id"] in left and edge["to_id"] in left for edge in found.deleted):
            raise derived_refusal(name)
    if repeated:
        what = "an id" if "id" in visible else "the same two nodes; use MERGE"
        raise EditError(f"two {name} edges cannot share {what}")
    if name == "Lexicon" and (found.created or found.deleted):
        raise EditError("a query cannot create or delete a Lexicon; use load and drop")
    if name == "File" and found.created:
        raise EditError("a query cannot create a File; a new Scheme goes into the header")
    for row in found.created:
        given = {k: v for k, v in differing(name, {}, row).items() if k not in ("id", "lexicon")}
        if given.pop("position", FIRST_NEW_POSITION) < FIRST_NEW_POSITION:
            given["position"] = row["position"]
        _check_values(name, given)
    for old, new in found.changed:
        if any(old.get(end) != new.get(end) for end in ENDS):
            raise EditError(f"the id {new['id']!r} is taken; leave it out, and one is given")
        _check_values(name, differing(name, old, new))
    return found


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
            raise EditError(f"{name}.{prop} holds U+{ord(match[0]):04X}, which XML cannot")


def _check_ids(changes: Mapping[str, TableDiff], after: Graph) -> None:
    """A Relation node has the id of its RELATES edge. No other two things share one."""
    names = [name for name in changes if name in (*LABELS, "RELATES") and name != "Relation"]
    ids = [row.get("id") or "" for name in names for row in changes[name].created]
    if not ids:
        return
    others = after.nodes(labels=[label for label in LABELS if label != "Relation"])
    uses = Counter([*others["id"].to_pylist(), *after.column("RELATES", "id").to_pylist()])
    for id_ in ids:
        if uses[id_] > 1 or not is_plain(id_):
            raise EditError(
                f"{id_!r} cannot be a new id; leave it out, and one is given "
                "(the file's own identifier is source_id)"
            )


def _lexicon_by_node(
    changes: Mapping[str, TableDiff], before: Graph, names: list[str]
) -> dict[str, str]:
    """The lexicon of each node that a change touches. A new node takes that of its neighbours."""
    touched: set[str] = set()
    new: dict[str, tuple[str, Row]] = {}
    neighbours: defaultdict[str, list[str]] = defaultdict(list)
    for name, found in changes.items():
        rows = (*found.created, *found.deleted, *(old for old, _ in found.changed))
        touched.update(row[key] for row in rows for key in (("id",) if name in LABELS else ENDS))
        if name in LABELS:
            new |= {row["id"]: (name, row) for row in found.created}
    for name in changes.keys() & EDGE_TYPES.keys():
        for edge in changes[name].created:
            neighbours[edge["from_id"]].append(edge["to_id"])
            neighbours[edge["to_id"]].append(edge["from_id"])
    relations = [row["id"] for label, row in new.values() if label == "Relation"]
    for edge in (
        *before.where("RELATES", "id", relations),
        *changes.get("RELATES", TableDiff()).created,
    ):
        if edge["id"] in new:
            neighbours[edge["from_id"]].append(edge["id"])
            touched.add(edge["from_id"])

    homes = {id_: row["lexicon"] for id_, (_, row) in before.find(touched).items()}
    homes |= {id_: row["lexicon"] for id_, (_, row) in new.items() if row.get("lexicon")}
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
    for id_, (label, _) in new.items():
        if homes.setdefault(id_, names[0] if len(names) == 1 else None) not in names:
            choices = f"one of: {', '.join(map(repr, names))}" if names else "a loaded one"
            raise EditError(f"a new {label} needs a lexicon; set its property lexicon to {choices}")
    return homes
