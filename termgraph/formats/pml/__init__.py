"""The Prague Markup Language 1.1, read by each instance's own schema. See docs/pml.md."""

from termgraph.formats.base import Format
from termgraph.formats.pml.reader import read
from termgraph.formats.pml.validate import validate
from termgraph.formats.pml.writer import complete_edit, write

FORMAT = Format(
    name="pml",
    record_label="Construct",
    read=read,
    write=write,
    validate=validate,
    complete_edit=complete_edit,
    implied=("REFERS_TO", "Entry", "Sense", "Text", "Category", "HAS_SENSE", "HAS_TEXT"),
)
