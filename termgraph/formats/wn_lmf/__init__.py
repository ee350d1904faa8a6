"""Wordnets in WN-LMF 1.0 to 1.4. docs/wn-lmf.md says what becomes of each element."""

from termgraph.formats.base import Format
from termgraph.formats.wn_lmf import reader, writer

FORMATS = [
    Format(
        name="wn-lmf",
        title="WN-LMF",
        suffixes=(".xml",),
        detect=lambda head: head.root == "LexicalResource",
        read=reader.read,
        write=writer.write,
        is_further_record=lambda label, _: label == "Concept",
    )
]
