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


def streamed_records(nodes: Nodes, new: range, document: Bound) -> tuple[Indices, list[Bound]]:
    """Find the streamed records among the new nodes, each with its role."""
    roles = dict(_streamed_within(nodes, 0, document))
    found = sorted(node for node in roles if node in new)
    return indices(found), [roles[node] for node in found]


def _streamed_within(nodes: Nodes, parent: int, outer: Bound) -> Iterator[tuple[int, Bound]]:
    stop = parent + nodes.size[parent]
    children = parent + np.flatnonzero(nodes.parent[parent:stop] == parent)
    roles: dict[int, Bound | None] = {}
    for child, number in zip(children.tolist(), nodes.tag[children].tolist(), strict=True):
        if number not in roles:
            binding = outer.binding.child((tag := nodes.vocabulary.tags[number]).name)
            scope = binding and outer.scope.entering(tag, binding)
            roles[number] = Bound(binding, scope) if binding and scope else None
        if (role := roles[number]) and role.binding.streamed:
            yield child, role
        elif role and role.binding.is_container:
            yield from _streamed_within(nodes, child, role)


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
