"""TBX 2008, and version 3 in both its styles. See docs/reference/formats/tbx.md."""

from termgraph.formats.base import Format
from termgraph.formats.tbx import adapt, basic, complete_edit, editor, reader, validate, writer

FORMATS = [
    Format(
        name="tbx",
        title="TBX",
        suffixes=(".tbx", ".xml"),
        detect=lambda head: head.root in ("martif", "tbx"),
        read=reader.read,
        write=writer.write,
        validate=validate.validate,
        record_label="Concept",
        complete_edit=complete_edit.complete_edit,
        editor=editor.TbxEditor,
        adapt=adapt.adapt,
        empty_document=adapt.EMPTY_DOCUMENT,
        records_are_independent=True,
        has_shared_keys=False,
    ),
    Format(
        name="tbx-basic",
        title="TBX",
        suffixes=(".tbx", ".xml"),
        detect=lambda _: False,
        read=reader.read,
        write=writer.write,
        record_label="Concept",
        adapt=basic.adapt,
        empty_document=basic.EMPTY_DOCUMENT,
        is_read_as="tbx",
    ),
]
