"""LIFT 0.10 to 0.15. docs/reference/formats/lift.md says what becomes of each element."""

from termgraph.formats.base import Format
from termgraph.formats.lift import (
    adapt,
    complete_edit,
    dates,
    editor,
    media,
    reader,
    schema_rules,
    validate,
    writer,
)

_RANGES = (
    "this file holds only LIFT ranges; "
    "load the LIFT file instead, and its ranges are loaded with it"
)

FORMATS = [
    Format(
        name="lift",
        title="LIFT",
        suffixes=(".lift", ".xml"),
        detect=lambda head: head.root == "lift",
        read=reader.read,
        write=writer.write,
        validate=validate.validate,
        complete_edit=complete_edit.complete_edit,
        refuse_invalid=schema_rules.refuse_invalid,
        editor=editor.LiftEditor,
        record_modification=dates.record_modification,
        adapt=adapt.adapt,
        empty_document=adapt.EMPTY_DOCUMENT,
        media=media.media,
        companion_roots={"lift-ranges": _RANGES},
        belongings=("WritingSystems/*.ldml",),
        records_are_independent=True,
        has_shared_keys=False,
    )
]
