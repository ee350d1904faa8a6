"""GlossXML. docs/glossxml.md says what becomes of each element."""

from termgraph.formats.base import Format
from termgraph.formats.common.implied_nodes import give_senses
from termgraph.formats.glossxml.adapt import adapt
from termgraph.formats.glossxml.reader import read
from termgraph.formats.glossxml.validate import validate
from termgraph.formats.glossxml.writer import write

FORMAT = Format(
    name="glossxml",
    record_label="Sense",
    read=read,
    write=write,
    validate=validate,
    complete_edit=give_senses,
    adapt=adapt,
)
