"""Turns a tree of parts into the rows of the tables. It undoes what `compare.version` does."""

from collections.abc import Callable

from termgraph.compare.facts import OF_MULTITEXT
from termgraph.compare.parts import Part, Role
from termgraph.schema.graph import FIRST_NEW_POSITION, HEADWORD_FORMS, OWNING_EDGE, TABLES
from termgraph.schema.types import PropertyKind
from termgraph.tables.change_set import key_of
from termgraph.tables.graph import Row
from termgraph.text.languages import is_audio

# By the table's name and the row's key.
TableRows = dict[tuple[str, str], Row]
_LINKS = {
    "Transfer": "TARGET",
    "Form": "REFERS_TO",
    "Category": "SUBCATEGORY_OF",
    "Sense": "DENOTES",
}
_LAST = 2 * FIRST_NEW_POSITION
_LEFT_OUT = {
    name: {"line", "lexicon", *(x.name for x in table.properties if x.kind is PropertyKind.DERIVED)}
    for name, table in TABLES.items()
}
# A sense has these from its entry, and only the indexes repeat them.
_LEFT_OUT["Sense"] |= {"lemma", "lang", "headword", "deleted"}


def rows_of_tree(root: Part, target_of: Callable[[Part], str | None]) -> TableRows:
    """The rows of a record, without those of the entries and concepts that it only implies."""
    writer = _Writer(target_of)
    writer.add(root, [], "", None)
    return writer.rows


def stated_row(name: str, row: Row) -> Row:
    known, left_out = TABLES[name].by_name, _LEFT_OUT[name]
    return {x: y for x, y in row.items() if x in known and x not in left_out and y is not None}


class _Writer:
    def __init__(self, target_of: Callable[[Part], str | None]) -> None:
        self.rows: TableRows = {}
        self._target_of = target_of

    def add(self, part: Part, owners: list[str], owner_label: str, about: str | None) -> None:
        """`about` is `form` for the child of a form that shares its element with other forms."""
        if part.role is Role.SEQUENCE:
            self._add_children(part, owners, owner_label)
        elif part.role is Role.MULTITEXT:
            self._add_multitext(part, owners, owner_label)
        elif part.label == "Entry" and "lemma_kind" in part.row:
            self._add_entry(part)
        else:
            row = part.row
            if about or row.get("about") == "form":
                row = row | {"about": about}
            self._add_node(part, row, owners, owner_label)
            self._add_children(part, [row["id"]], part.label)

    def _add_children(
        self, part: Part, owners: list[str], label: str, about: str | None = None
    ) -> None:
        for child in (*part.children, *part.uncompared):
            self.add(child, owners, label, about)

    def _add_node(self, part: Part, row: Row, owners: list[str], owner_label: str) -> None:
        label, id_, target = part.label, row["id"], self._target_of(part)
        if label == "Relation":
            self._put(
                "RELATES", stated_row("RELATES", row) | {"from_id": owners[0], "to_id": target}
            )
            if part.children or part.uncompared:
                self._put(label, {"id": id_, "stub": False})
            return
        self._put(label, {"stub": False} | stated_row(label, row))
        if target:
            self._put(_LINKS[label], {"from_id": id_, "to_id": target})
        if owner_label == "Section" and label == "Sense":
            self._put("IN_SECTION", {"from_id": id_, "to_id": owners[0]})
            self._put("DENOTES", {"from_id": id_, "to_id": part.root.row["id"]})
            return
        for owner in owners:
            self._put(OWNING_EDGE[owner_label, label], {"from_id": owner, "to_id": id_})

    def _add_multitext(self, group: Part, owners: list[str], owner_label: str) -> None:
        forms = [x for x in group.children if x.slot[0] == "form"]
        forms.sort(key=_rank)
        shared = {x: group.row.get(x) for x in (*OF_MULTITEXT, "group_layout", "position")}
        shared["position"] = group.row.get("position", _LAST)
        # A multitext with no forms is one node with no value.
        rows = [_with_id(x, group) for x in forms] or [{"id": _id_of(group), "group_position": -1}]
        shared["group_id"] = group.row.get("group_id") or rows[0]["id"]
        for row in rows:
            self._add_node(group, row | shared, owners, owner_label)
        for form, row in zip(forms, rows, strict=False):
            self._add_children(form, [row["id"]], group.label, "form")
        for child in (*group.children, *group.uncompared):
            if child not in forms:
                self.add(child, [row["id"] for row in rows], group.label, None)

    def _add_entry(self, entry: Part) -> None:
        """The first written form of the lexical unit is the lemma, or else that of the citation."""
        row, id_ = entry.row, entry.row["id"]
        groups = (x for kind in HEADWORD_FORMS for x in entry.children if x.row.get("kind") == kind)
        written = ((x, [y for y in x.children if y.slot[0] == "form"]) for x in groups)
        group, lemma = next(
            (
                (x, y)
                for x, forms in written
                for y in sorted(forms, key=_rank)
                if not is_audio(y.row.get("lang"))
            ),
            (None, None),
        )
        own = lemma.row if lemma else {}
        kind = group.row["kind"] if group else "lexical-unit"
        row = row | {
            "lemma": own.get("value"),
            "lang": own.get("lang"),
            "markup": own.get("markup"),
        }
        if kind != row["lemma_kind"]:
            row |= {"lemma_kind": kind, "layout": None}
        self._put("Entry", stated_row("Entry", row))
        for child in (*entry.children, *entry.uncompared):
            if child.label != "Form" or child.row.get("kind") != kind:
                self.add(child, [id_], "Entry", None)
                continue
            for part in (*child.children, *child.uncompared):
                if part is lemma:
                    self._add_children(part, [id_], "Entry", "form")
                elif part.slot[0] == "form":
                    single: Row = _with_id(part, child) | {"kind": kind, "group_position": None}
                    self._add_node(part, {"position": _LAST} | single, [id_], "Entry")
                    self._add_children(part, [single["id"]], "Form")
                else:
                    self.add(part, [id_], "Entry", None)

    def _put(self, name: str, row: Row) -> None:
        self.rows[name, key_of(name, row)] = row


def _rank(form: Part) -> tuple[bool, int]:
    place: int = form.row.get("group_position") or form.row.get("position") or 0
    return form.role is not Role.LEMMA, place


def _with_id(form: Part, group: Part) -> Row:
    """A lemma that has become an ordinary form has no id yet."""
    return {"id": f"{_id_of(group)}.lemma"} | form.row


def _id_of(group: Part) -> str:
    return str(group.row.get("id") or f"{group.root.row['id']}.{group.row['kind']}")
