"""GlossXML. docs/glossxml.md says what becomes of each element."""

from termgraph.formats.base import Format
from termgraph.formats.glossxml.converter import convert
from termgraph.formats.glossxml.reader import read
from termgraph.formats.glossxml.rules import check
from termgraph.formats.glossxml.writer import write
from termgraph.formats.words import give_senses

FORMAT = Format(
    name="glossxml",
    record_label="Sense",
    read=read,
    write=write,
    check=check,
    reconcile=give_senses,
    convert=convert,
)
