"""OLIF 2.0 and 2.1. docs/reference/formats/olif.md says what becomes of each element."""

from termgraph.formats.base import Format
from termgraph.formats.olif import adapt, complete_edit, dates, editor, reader, validate, writer

FORMATS = [
    Format(
        name="olif",
        title="OLIF",
        suffixes=(".xml", ".olif"),
        detect=lambda head: head.root in ("olif", "entry"),
        read=reader.read,
        write=writer.write,
        validate=validate.validate,
        record_label="Sense",
        complete_edit=complete_edit.complete_edit,
        editor=editor.OlifEditor,
        record_modification=dates.record_modification,
        adapt=adapt.adapt,
        empty_document=adapt.EMPTY_DOCUMENT,
        records_are_independent=True,
    )
]
