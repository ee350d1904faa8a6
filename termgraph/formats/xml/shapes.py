"""Finds the elements that differ only in their values, so that a grammar reads just one of them.

An element's shape has its tags, its blanks, and the places of its texts. It ends at the elements
that are always records of their own. So two senses have one shape whatever their examples hold,
and even a file in which no two entries are alike has few shapes.
"""

from collections.abc import Collection
from struct import iter_unpack

import numpy as np
import pyarrow as pa

from termgraph.formats.xml.nodes import Nodes
from termgraph.formats.xml.tags import TAIL, TEXT, Element, Text, Value
from termgraph.formats.xml.vocabulary import NO_TEXT, Vocabulary
from termgraph.tables.indices import Indices, Mask, indices, offsets, ranges, slices

# A shape is a row of these for each node: its tag, its depth, and the kinds of its text and tail.
_ROW = "4i"


class Shapes:
    def __init__(self, nodes: Nodes, part_names: Collection[str]) -> None:
        """An element with one of `part_names` may be a part of the record around it."""
        is_head = ~nodes.has_tag(lambda tag: tag.local_name in part_names)
        heads, inner = np.flatnonzero(is_head), np.arange(1, len(nodes))
        head_above = nodes.parent[inner]
        deeper = np.flatnonzero(~is_head[head_above])
        while len(deeper):
            head_above[deeper] = nodes.parent[head_above[deeper]]
            deeper = deeper[~is_head[head_above[deeper]]]

        # Each head is listed with its members: the nodes below it, down to the next heads.
        owners = np.concatenate([heads, head_above])
        order = np.argsort(owners, kind="stable")
        self._members = np.concatenate([heads, inner])[order]
        self._keys = owners[order] * len(nodes) + self._members
        self._place = np.empty(len(nodes), np.int64)
        self._place[self._members] = np.arange(len(order))
        self._place[heads] = np.flatnonzero(order < len(heads))
        self._sizes = nodes.size
        columns = (nodes.tag, nodes.depth, nodes.text_kind, nodes.tail_kind)
        self._rows = np.stack(columns, axis=1, dtype=np.intc, casting="unsafe")

    def of(self, nodes: Indices, is_wanted: Mask) -> pa.Array:
        """Return the shape of each node as bytes, which are empty where it is not wanted."""
        starts = self._place[nodes]
        stops = np.searchsorted(self._keys, self._keys[starts] + self._sizes[nodes])
        counts = (stops - starts) * is_wanted
        rows = self._rows.take(self._members[ranges(starts, counts)], axis=0)
        return slices(rows, offsets(counts) * self._rows[0].nbytes)

    def members(self, nodes: Indices, steps: Indices) -> Indices:
        """Find the nodes that `Value.node` and `Element.node` count to from these nodes."""
        return indices(self._members[self._place[nodes] + steps])


def as_element(shape: bytes, vocabulary: Vocabulary) -> Element:
    """Return a shape as a tree."""
    last_at_depth: dict[int, Element] = {}
    for node, (tag, depth, text, tail) in enumerate(iter_unpack(_ROW, shape)):
        element = last_at_depth[depth] = Element(vocabulary.tags[tag], node, [])
        if text != NO_TEXT:
            element.content.append(Text(Value(node, TEXT), vocabulary.blanks[text]))
        if node:
            siblings = last_at_depth[depth - 1].content
            siblings.append(element)
            if tail != NO_TEXT:
                siblings.append(Text(Value(node, TAIL), vocabulary.blanks[tail]))
    return next(iter(last_at_depth.values()))
