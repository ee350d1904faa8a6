"""TBX 2008, and version 3 in both its styles. docs/tbx.md says what becomes of each element."""

from termgraph.formats.base import Format
from termgraph.formats.tbx.adapt import adapt
from termgraph.formats.tbx.complete_edit import complete_edit
from termgraph.formats.tbx.reader import read
from termgraph.formats.tbx.validate import validate
from termgraph.formats.tbx.writer import write

FORMAT = Format(
    name="tbx",
    record_label="Concept",
    read=read,
    write=write,
    validate=validate,
    complete_edit=complete_edit,
    adapt=adapt,
)
