"""Applies a user's changes to one lexicon, with all that follows from them."""

from collections import defaultdict

from termgraph.errors import EditError
from termgraph.formats.base import Format
from termgraph.formats.registry import format_of
from termgraph.formats.xml.doctype import Doctype
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import EDGE_TYPES, LABELS, OWNING_EDGE, OWNING_EDGE_TYPES, TABLES
from termgraph.tables import modification
from termgraph.tables.change_set import ChangeSet, differing
from termgraph.tables.graph import ENDS, Graph, Row
from termgraph.tables.working_copy import WorkingCopy

_OWNED_LABELS = {child for _, child in OWNING_EDGE}
# A link may name one of these without the file defining it, and then nothing owns it.
_MAY_BE_UNOWNED = ("Sense", "Category", "Construct")
_LINKS_TO_ONE = ("DENOTES", "IN_SECTION", "TARGET", "SUBCATEGORY_OF", "REFERS_TO")


def apply_changes(
    before: Graph, changes: ChangeSet, notices: Notices, *, is_complete: bool = False
) -> WorkingCopy:
    """A change set that `is_complete`, as a merge's is, gets no ids, places or dates added."""
    edit, format_ = WorkingCopy(before, notices), format_of(before)
    if not format_.complete_edit:
        if changes:
            raise EditError(
                f"a lexicon in {format_.title} cannot be edited; convert it to another format first"
            )
        return edit
    stated = {name: found for name, found in changes.items() if not TABLES[name].derived}
    for name, found in stated.items():
        derived = TABLES[name].derived_names
        for row in found.created:
            edit.add(name, {key: value for key, value in row.items() if key not in derived})
        for old, new in found.changed:
            ends = {end: new[end] for end in ENDS if end in new}
            edit.amend(name, old, differing(name, old, new) | ends)
    _delete(edit, {name: found.deleted for name, found in stated.items()})
    if not is_complete:
        _follow_markup(edit)
        format_.complete_edit(edit)
    _check_owners(edit)
    _check_links(edit)
    if not is_complete:
        _reset_positions(edit, format_)
        format_.record_modification(edit, modification.now())
    return edit


def _delete(edit: WorkingCopy, deleted: dict[str, list[Row]]) -> None:
    nodes = {row["id"] for name, rows in deleted.items() if name in LABELS for row in rows}
    for name in deleted.keys() & EDGE_TYPES.keys():
        # Edges of deleted nodes stay for now, to show what else has to go.
        for edge in deleted[name]:
            if edge["from_id"] not in nodes and edge["to_id"] not in nodes:
                edit.remove(name, edge)
    edit.delete(nodes | {edge["id"] for edge in deleted.get("RELATES", ())})

    for name in (*LABELS, "RELATES"):
        asked = {row["id"] for row in deleted.get(name, ())}
        if also := sum(row["id"] not in asked for row in edit.deleted(name)):
            edit.notices.add(
                f"{name} deleted too", f"{also:,} that could not exist without what you deleted"
            )


def _follow_markup(edit: WorkingCopy) -> None:
    """Where markup was set, the plain text follows it."""
    doctypes = edit.graph.where("Extra", "kind", ["doctype"])
    doctype = Doctype(doctypes[0].get("value") if doctypes else None)
    for label, text in (
        ("Entry", "lemma"),
        ("Form", "value"),
        ("Text", "value"),
        ("Trait", "value"),
    ):
        for old, new in (*edit.changed(label), *(({}, row) for row in edit.created(label))):
            if new.get("markup") in (None, old.get("markup")):
                continue
            try:
                plain = doctype.plain_text(new["markup"])
            except ValueError as error:
                raise EditError(f"{label}.markup cannot be kept: {error}") from None
            if new.get(text) not in (plain, old.get(text)):
                raise EditError(f"{label}.markup and {label}.{text} disagree; set one of them")
            edit.update(label, new["id"], **{text: plain})


def _check_owners(edit: WorkingCopy) -> None:
    ids = {row["id"] for label in _OWNED_LABELS for row in edit.created(label)}
    for name in OWNING_EDGE_TYPES:
        ids.update(edge["to_id"] for edge in (*edit.created(name), *edit.deleted(name)))
    owners: defaultdict[str, list[str]] = defaultdict(list)
    for name in OWNING_EDGE_TYPES:
        for edge in edit.where(name, "to_id", ids):
            owners[edge["to_id"]].append(edge["from_id"])

    shared = edit.find(owner for found in owners.values() if len(found) > 1 for owner in found)
    for id_, (label, row) in edit.find(ids).items():
        groups = {shared[o][1].get("group_id") or o if o in shared else o for o in owners[id_]}
        if len(groups) > 1:
            raise EditError(f"a {label} cannot have two owners; give each a {label} of its own")
        is_named_only = label in _MAY_BE_UNOWNED and row["stub"]
        if not (groups or is_named_only or label == "Category"):
            edges = dict.fromkeys(e for (_, child), e in OWNING_EDGE.items() if child == label)
            raise EditError(
                f"a {label} with no owner has no place in the file; give it a "
                f"{' or '.join(edges)} edge from its owner, or delete the node as well"
            )


def _check_links(edit: WorkingCopy) -> None:
    for name in _LINKS_TO_ONE:
        sources = {edge["from_id"] for edge in edit.created(name)}
        if len(edit.where(name, "from_id", sources)) > len(sources):
            raise EditError(f"a node can have only one {name} edge; delete the one it has first")
    transfers = [row["id"] for row in edit.created("Transfer")]
    transfers += [edge["from_id"] for edge in edit.deleted("TARGET")]
    if len(edit.where("TARGET", "from_id", transfers)) < len(edit.find(transfers)):
        raise EditError("a Transfer needs a TARGET edge to a Sense, which may be a stub")


def _reset_positions(edit: WorkingCopy, format_: Format) -> None:
    """A position is a place in the old owner's element, and means nothing in the new one's."""
    moved = (edge["to_id"] for name in OWNING_EDGE_TYPES for edge in edit.created(name))
    found = sorted(edit.base.find(moved).values(), key=lambda x: x[1].get("position") or 0)
    for label, row in found:
        # A termbase's term has its place in its section, whichever entry it has.
        if label != format_.record_label and (label, format_.record_label) != ("Sense", "Concept"):
            edit.update(label, row["id"], position=edit.next_position())
    for label in ("Entry", "Sense", "Category", "Concept"):
        for old, new in edit.changed(label):
            if old["stub"] and not new["stub"] and new.get("position") is None:
                edit.update(label, new["id"], position=edit.next_position())
