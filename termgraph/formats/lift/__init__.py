"""LIFT 0.10 to 0.15. docs/lift.md says what becomes of each element."""

from termgraph.formats.base import Format
from termgraph.formats.lift.adapt import adapt
from termgraph.formats.lift.complete_edit import complete_edit
from termgraph.formats.lift.dates import record_modification
from termgraph.formats.lift.media import media
from termgraph.formats.lift.reader import read
from termgraph.formats.lift.validate import validate
from termgraph.formats.lift.writer import write

FORMAT = Format(
    name="lift",
    record_label="Entry",
    read=read,
    write=write,
    validate=validate,
    complete_edit=complete_edit,
    record_modification=record_modification,
    adapt=adapt,
    media=media,
    belongings=("WritingSystems/*.ldml",),
    entries_are_independent=True,
)
