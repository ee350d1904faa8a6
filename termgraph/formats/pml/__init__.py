"""The Prague Markup Language 1.1. See docs/reference/formats/glossxml-lrec-and-pml.md."""

from pathlib import Path

from termgraph.formats.base import Format, LoadOption
from termgraph.formats.pml import editor, reader, validate, writer
from termgraph.runtime.file_names import with_home

_SCHEMA = (
    "this is a PML schema; "
    "load an instance of it instead, and the schema is loaded with the instance"
)


def _folder(name: str) -> Path:
    return with_home(name).absolute()


FORMATS = [
    Format(
        name="pml",
        title="PML",
        suffixes=(".pml", ".xml"),
        detect=lambda head: head.namespace == reader.NAMESPACE,
        read=reader.read,
        write=writer.write,
        validate=validate.validate,
        record_label="Construct",
        options=(LoadOption("schema_path", "DIR", "A folder to find PML schemas in.", _folder),),
        complete_edit=writer.complete_edit,
        editor=editor.PmlEditor,
        companion_roots={"pml_schema": _SCHEMA},
        implied=("REFERS_TO", "Entry", "Sense", "Text", "Category", "HAS_SENSE", "HAS_TEXT"),
    )
]
