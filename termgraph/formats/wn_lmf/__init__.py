"""Wordnets in WN-LMF 1.0 to 1.4. See docs/reference/formats/wn-lmf.md."""

from termgraph.formats.base import Format
from termgraph.formats.wn_lmf import (
    adapt,
    complete_edit,
    editor,
    header,
    part,
    reader,
    validate,
    writer,
)

FORMATS = [
    Format(
        name="wn-lmf",
        title="WN-LMF",
        suffixes=(".xml",),
        detect=reader.is_wordnet,
        read=reader.read,
        write=writer.write,
        validate=validate.validate,
        complete_edit=complete_edit.complete_edit,
        editor=editor.WordnetEditor,
        adapt=adapt.adapt,
        empty_document=header.EMPTY_DOCUMENT,
        records_are_independent=True,
        has_synsets=True,
        fit_to_part=part.fit_to_part,
    )
]
