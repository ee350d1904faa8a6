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

    def adopt_ids(self, written: "Record") -> None:
        """Take over the ids of the record that this one was read back from."""
        if self.label == written.label:
            self.ids = written.ids
            for child, written_child in zip(self.children, written.children, strict=False):
                child.adopt_ids(written_child)


# The records that were written to one document, in the order in which a reader meets them.
WrittenRecords = list[Record]
