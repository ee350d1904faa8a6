"""The rows that a LIFT record gives: a node for each of its parts, and the edges that own them."""

from collections.abc import Sequence

from termgraph.formats.common.record import Record
from termgraph.formats.lift.categories import Categories
from termgraph.formats.lift.grammar import PARALLEL_FORM, SINGLE_FORM_KINDS
from termgraph.formats.xml.to_tables import NamedRows
from termgraph.identity.new_ids import Ids
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import OWNING_EDGE
from termgraph.tables import spelling
from termgraph.tables.graph import Row

# The table of the traits that may name a category, each with its owner.
MEMBERSHIPS = "memberships"
_CATEGORISED = ("Entry", "Sense", "Form")


class RowMaker:
    """Makes the rows of a record. They depend on values only in ranges, which no template reads."""

    def __init__(self, ids: Ids, categories: Categories, notices: Notices) -> None:
        self.hrefs: list[str] = []
        self.notices = notices
        """Those of the file being read."""
        self._ids = ids
        self._categories = categories
        self._rows: NamedRows = []
        self._scheme = ""
        self._single_forms: tuple[str | None, ...] = ()

    def rows_of(self, record: Record) -> NamedRows:
        self._rows = [(record.label, record.fields)]
        self._single_forms = (*SINGLE_FORM_KINDS, record.fields.get("lemma_kind"))
        record.fields["keep_id"] = record.ids.get("id")
        for child in record.children:
            self._add(child, 0, record.label, (0,))
        return self._rows

    def _add(
        self, record: Record, parent: int, owner_label: str, owners: Sequence[int], way: str = ""
    ) -> None:
        """Add a record that stood in the element `parent`, from which `owners` were made."""
        label, row, n = record.label, record.fields, len(self._rows)
        row["parent_n"], row["step"] = parent, f"{way}.{row['position']}"
        if label in ("Text", "Form") and row["kind"] not in self._single_forms:
            self._add_multitext(record, owner_label, owners)
            return
        if record.ids:
            row["keep_id"], row["keep_target"] = record.ids.get("id"), record.ids.get("target")
        if label == "Relation":
            row["from_n"], row["from_label"] = owners[0], owner_label
            row["has_node"] = bool(record.children)
            self._rows.append(("RELATES", row))
        else:
            self._add_node(label, row, owner_label, owners)
        if label == "Scheme":
            self._note_scheme(row, owner_label)
        elif label == "Category":
            self._note_category(row)
        elif label == "Trait" and owner_label in _CATEGORISED:
            trait = {name: row.get(name) for name in ("name", "value", "line")}
            self._rows += ((MEMBERSHIPS, {**trait, "from_n": owner}) for owner in owners)
        for child in record.children:
            self._add(child, n, label, (n,))

    def _add_node(self, label: str, row: Row, owner_label: str, owners: Sequence[int]) -> None:
        n, edge_type = len(self._rows), OWNING_EDGE[owner_label, label]
        self._rows.append((label, row))
        for owner in owners:
            self._rows.append((edge_type, {"from_n": owner, "to_n": n}))

    def _add_multitext(self, group: Record, owner_label: str, owners: Sequence[int]) -> None:
        """Make a node of each form. All of them own what the element holds besides forms."""
        label, shared, first = group.label, group.fields, len(self._rows)
        forms = [child for child in group.children if child.label == PARALLEL_FORM]
        if not forms or "value" in shared:
            forms.insert(0, Record(PARALLEL_FORM, {"layout": None, "position": -1}, [], group.ids))
        ref = shared.pop("ref", None)
        shared["group_n"], shared["group_layout"] = first, shared["layout"]
        shared["group_id"] = group.ids.get("group")

        members: list[int] = []
        for form in forms:
            row = {**shared, **form.fields, "position": shared["position"]}
            row["group_position"], row["keep_id"] = form.fields["position"], form.ids.get("id")
            if members:
                row["parent_n"], row["step"] = first, f".{form.fields['position']}"
            members.append(n := len(self._rows))
            self._add_node(label, row, owner_label, owners)
            shared.pop("value", None)
            shared.pop("markup", None)
            for child in form.children:
                child.fields["about"] = "form"
                self._add(child, n, label, (n,), ".form")
            if ref is not None:
                edge = {"from_n": n, "from_label": label, "ref": ref, "line": shared["line"]}
                edge |= {"group_n": first, "keep_target": group.ids.get("target")}
                self._rows.append(("REFERS_TO", edge))
        for child in group.children:
            if child.label != PARALLEL_FORM:
                self._add(child, first, label, members)

    def _note_scheme(self, row: Row, owner_label: str) -> None:
        self._scheme = row.get("name", "")
        self._categories.declare(self._scheme)
        if self._scheme:
            row["id"] = self._ids.named("scheme", self._scheme, row.get("keep_id"))
        if "href" in row and owner_label == "Lexicon":
            self.hrefs.append(row["href"])

    def _note_category(self, row: Row) -> None:
        key = f"{self._scheme}-{row.get('name', '')}"
        row["id"] = self._ids.named("category", key, row.get("keep_id"))
        row["scheme"] = self._scheme
        row["spelling"] = spelling.encode({"scheme": (None, self._scheme)})
        self._categories.define(row, row.pop("parent", None), self.notices)
