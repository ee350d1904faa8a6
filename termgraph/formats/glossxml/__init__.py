"""GlossXML. See docs/reference/formats/glossxml-lrec-and-pml.md."""

from termgraph.formats.base import Format
from termgraph.formats.common.implied_nodes import give_senses
from termgraph.formats.glossxml import adapt, editor, reader, validate, writer

FORMATS = [
    Format(
        name="glossxml",
        title="GlossXML",
        suffixes=(".xml", ".glossxml"),
        detect=lambda head: head.root == "Lexicon",
        read=reader.read,
        write=writer.write,
        validate=validate.validate,
        record_label="Sense",
        complete_edit=give_senses,
        editor=editor.GlossXmlEditor,
        adapt=adapt.adapt,
        empty_document=adapt.EMPTY_DOCUMENT,
        records_are_independent=True,
        has_shared_keys=False,
    )
]
