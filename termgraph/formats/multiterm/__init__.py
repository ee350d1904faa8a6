"""MultiTerm XML, which Trados exports. See docs/reference/formats/multiterm.md."""

from termgraph.formats.base import Format
from termgraph.formats.multiterm import (
    adapt,
    complete_edit,
    editor,
    links,
    media,
    reader,
    validate,
    writer,
)

FORMATS = [
    Format(
        name="multiterm",
        title="MultiTerm",
        suffixes=(".xml",),
        detect=lambda head: head.root == "mtf",
        read=reader.read,
        write=writer.write,
        validate=validate.validate,
        record_label="Concept",
        complete_edit=complete_edit.complete_edit,
        editor=editor.MultiTermEditor,
        adapt=adapt.adapt,
        empty_document=adapt.EMPTY_DOCUMENT,
        media=media.media,
        follow_links=links.follow_links,
        records_are_independent=True,
        has_shared_keys=False,
    )
]
