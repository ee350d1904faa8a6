"""Writes the parts of the manual that come from the code.

A page has such a part between `<!-- generated: NAME -->` and `<!-- end -->`, where NAME is one of
`PARTS`.
"""

import re

from references.commands import commands
from references.model import codes, example_format, graph_model, ontology
from references.python import python
from references.results import query_library, results

PARTS = (codes, commands, example_format, graph_model, ontology, python, query_library, results)
_GENERATED = re.compile(r"(<!-- generated: (\w+) -->\n).*?(?=<!-- end -->)", re.DOTALL)


def with_references(text):
    writers = {part.__name__: part for part in PARTS}
    return _GENERATED.sub(lambda match: match[1] + writers[match[2]](), text)
