"""Takes the streamed records out of each excerpt, and keeps what is around them for the end."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from termgraph.formats.xml import layout
from termgraph.formats.xml.delimiters import mask
from termgraph.formats.xml.nodes import Nodes
from termgraph.formats.xml.parser import Excerpt
from termgraph.formats.xml.plans import Bound
from termgraph.formats.xml.vocabulary import WORDS
from termgraph.tables.indices import Indices, indices


def streamed_records(nodes: Nodes, new: range, document: Bound) -> dict[Bound, Indices]:
    """Find the streamed records among the new nodes, by their roles."""
    found: dict[Bound, Indices] = {}
    for role, records in _streamed_within(nodes, 0, document):
        if len(records := records[(records >= new.start) & (records < new.stop)]):
            found[role] = np.append(found[role], records) if role in found else records
    return found


def _streamed_within(nodes: Nodes, parent: int, outer: Bound) -> Iterator[tuple[Bound, Indices]]:
    stop = parent + nodes.size[parent]
    children = parent + np.flatnonzero(nodes.parent[parent:stop] == parent)
    tags = nodes.tag[children]
    for number in np.unique(tags).tolist():
        binding = outer.binding.child((tag := nodes.vocabulary.tags[number]).name)
        if not (binding and (scope := outer.scope.entering(tag, binding))):
            continue
        role, alike = Bound(binding, scope), children[tags == number]
        if binding.streamed:
            yield role, alike
        elif binding.is_container:
            for container in alike.tolist():
                yield from _streamed_within(nodes, container, role)


class Remainder:
    """A document in which an empty element stands for each run of streamed records."""

    def __init__(self) -> None:
        self._xml: list[bytes] = []
        self._lines: list[Indices] = []

    def add(self, nodes: Nodes, new: range, records: Indices) -> None:
        """Keep the new nodes of an excerpt, except for these records."""
        starts, stops = nodes.start[records], nodes.stop[records]
        follows_a_record = starts[1:] == nodes.tail_stop[records[:-1]]
        leads = np.where(follows_a_record, nodes.tail_kind[records[:-1]], WORDS).tolist()
        place, done = nodes.start[new.start], 0
        for lead, run in groupby([WORDS, *leads] if len(records) else []):
            blanks, count = nodes.vocabulary.blanks[lead], len(list(run))
            if blanks is None:
                for record in range(done, done + count):
                    self._keep(nodes, place, starts[record], layout.ONE_RECORD)
                    place = stops[record]
            else:
                self._keep(nodes, place, place, layout.run_token(count, blanks))
                place = stops[done + count - 1]
            done += count
        self._keep(nodes, place, nodes.start[new.stop] if new.stop < len(nodes) else len(nodes.xml))

    def excerpt(self) -> Excerpt:
        xml, lines = b"".join(self._xml), np.concatenate(self._lines)
        return Excerpt(xml, mask(xml).text, lines, range(len(lines)))

    def _keep(self, nodes: Nodes, start: int, stop: int, token: str | None = None) -> None:
        self._xml.append(nodes.xml[start:stop])
        self._lines.append(nodes.line[slice(*nodes.start.searchsorted([start, stop]))].copy())
        if token:
            self._xml.append(f"<{token}/>".encode())
            self._lines.append(indices([0]))
