"""Records: what an XML document and the graph have in common."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from termgraph.tables.graph import Row


@dataclass(slots=True, eq=False)
class Record:
    """The values of one element, with `layout`, `position` and `line`, and its child records."""

    label: str
    fields: Row
    children: list["Record"]
    ids: Mapping[str, str | None] = field(default_factory=dict)
    """The nodes that the record was written from, by their role in it."""

    def take(self, label: str) -> list["Record"]:
        """Remove the children that have a label, and return them."""
        taken = [child for child in self.children if child.label == label]
        self.children = [child for child in self.children if child.label != label]
        return taken

    def adopt_ids(self, written: "Record", *, any_label: bool = False) -> None:
        """Take over the ids of the record that this one was read back from."""
        if any_label or self.label == written.label:
            self.ids = written.ids
            for child, written_child in zip(self.children, written.children, strict=False):
                child.adopt_ids(written_child, any_label=any_label)


# The records that were written to one document, in the order in which a reader meets them.
WrittenRecords = list[Record]
