"""LexisML Index Records. docs/lrec.md says what becomes of each field."""

from termgraph.formats.base import Format
from termgraph.formats.lrec.adapt import convert
from termgraph.formats.lrec.complete_edit import reconcile
from termgraph.formats.lrec.reader import read
from termgraph.formats.lrec.validate import check
from termgraph.formats.lrec.writer import write

FORMAT = Format(
    name="lrec",
    record_label="Entry",
    read=read,
    write=write,
    check=check,
    reconcile=reconcile,
    convert=convert,
    implied=("Scheme", "HAS_SCHEME", "HAS_CATEGORY", "SUBCATEGORY_OF"),
)
