"""OLIF 2.0 and 2.1. docs/olif.md says what becomes of each element."""

from termgraph.formats.base import Format
from termgraph.formats.olif.adapt import convert
from termgraph.formats.olif.complete_edit import reconcile
from termgraph.formats.olif.dates import record_modification
from termgraph.formats.olif.reader import read
from termgraph.formats.olif.validate import check
from termgraph.formats.olif.writer import write

FORMAT = Format(
    name="olif",
    record_label="Sense",
    read=read,
    write=write,
    check=check,
    reconcile=reconcile,
    record_modification=record_modification,
    convert=convert,
    has_excerpts=True,
)
