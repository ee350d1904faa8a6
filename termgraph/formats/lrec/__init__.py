"""LexisML Index Records. See docs/reference/formats/glossxml-lrec-and-pml.md."""

import re

from termgraph.formats.base import Format
from termgraph.formats.lrec import adapt, complete_edit, editor, reader, validate, writer

_START = re.compile(
    r"(?i)(?:\s|%.*)*+(?:title|subtitle|author|date|language|description|splash|frontmatter|note"
    r"|group|lexeme) +: "
)

FORMATS = [
    Format(
        name="lrec",
        title="LREC",
        suffixes=(".lrec",),
        detect=lambda head: bool(_START.match(head.text)),
        read=reader.read,
        write=writer.write,
        validate=validate.validate,
        complete_edit=complete_edit.complete_edit,
        editor=editor.LrecEditor,
        adapt=adapt.adapt,
        empty_document=adapt.EMPTY_DOCUMENT,
        records_are_independent=True,
        is_further_record=writer.is_form_record,
        has_shared_keys=False,
        implied=("Scheme", "HAS_SCHEME", "HAS_CATEGORY", "SUBCATEGORY_OF"),
    )
]
