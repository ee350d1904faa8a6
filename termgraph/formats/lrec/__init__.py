"""LexisML Index Records. docs/lrec.md says what becomes of each field."""

from termgraph.formats.base import Format
from termgraph.formats.lrec.adapt import adapt
from termgraph.formats.lrec.complete_edit import complete_edit
from termgraph.formats.lrec.reader import read
from termgraph.formats.lrec.validate import validate
from termgraph.formats.lrec.writer import write

FORMAT = Format(
    name="lrec",
    record_label="Entry",
    read=read,
    write=write,
    validate=validate,
    complete_edit=complete_edit,
    adapt=adapt,
    implied=("Scheme", "HAS_SCHEME", "HAS_CATEGORY", "SUBCATEGORY_OF"),
)
