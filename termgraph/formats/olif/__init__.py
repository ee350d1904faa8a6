"""OLIF 2.0 and 2.1. docs/olif.md says what becomes of each element."""

from termgraph.formats.base import Format
from termgraph.formats.olif.adapt import adapt
from termgraph.formats.olif.complete_edit import complete_edit
from termgraph.formats.olif.dates import record_modification
from termgraph.formats.olif.reader import read
from termgraph.formats.olif.validate import validate
from termgraph.formats.olif.writer import write

FORMAT = Format(
    name="olif",
    record_label="Sense",
    read=read,
    write=write,
    validate=validate,
    complete_edit=complete_edit,
    record_modification=record_modification,
    adapt=adapt,
    entries_are_independent=True,
)
