"""Finds the elements that differ only in their values, so that a grammar reads just one of them.

An element's shape has its tags, its blanks, and the places of its texts. It ends at the elements
that are always records of their own. So two senses have one shape whatever their examples hold,
and even a file in which no two entries are alike has few shapes.
"""

from collections.abc import Collection

import numpy as np
import pyarrow.compute as pc

from termgraph.formats.xml.nodes import NO_TEXT, Nodes
from termgraph.formats.xml.tags import TAIL, TEXT, Element, Text, Value
from termgraph.tables.indices import Indices, indices, offsets, slices


class Shapes:
    def __init__(self, nodes: Nodes, part_names: Collection[str]) -> None:
        """An element with one of `part_names` may be a part of the record around it."""
        self._nodes = nodes
        is_head = ~nodes.has_tag(lambda tag: tag.local_name in part_names)
        heads, inner = np.flatnonzero(is_head), np.arange(1, len(nodes))
        head_above = nodes.parent[inner]
        while len(deeper := np.flatnonzero(~is_head[head_above])):
            head_above[deeper] = nodes.parent[head_above[deeper]]

        # Each head is listed with its members: the nodes below it, down to the next heads.
        lists = (np.cumsum(is_head) - 1)[np.concatenate([heads, head_above])]
        order = np.argsort(lists, kind="stable")
        self._members = np.concatenate([heads, inner])[order]
        bounds = offsets(np.bincount(lists))
        self._place = np.empty(len(nodes), np.int64)
        self._place[self._members] = np.arange(len(order))
        self._place[heads] = bounds[:-1]

        traits = (nodes.tag, nodes.depth, nodes.text_kind, nodes.tail_kind)
        self._traits = np.stack(traits, axis=1, dtype=np.int32, casting="unsafe")[self._members]
        encoded = pc.dictionary_encode(slices(self._traits, bounds * self._traits[0].nbytes))
        _, first_alike = np.unique(indices(encoded.indices), return_index=True)
        own_list = lists[order][self._place]
        self.number = (
            bounds[first_alike[encoded.indices]][own_list] + self._place - bounds[own_list]
        )
        """For each node, a number that it shares with the nodes of the same shape."""
        self._stops = np.repeat(bounds[1:], np.diff(bounds))

    def members(self, nodes: Indices, steps: Indices) -> Indices:
        """Find the nodes that `Value.node` and `Element.node` count to from these nodes."""
        return self._members[self._place[nodes] + steps]

    def element(self, shape: int) -> Element:
        """Return the shape of this number as a tree."""
        tags, blanks = self._nodes.tags, self._nodes.blanks
        open_elements: list[Element] = []
        own_depth = int(self._nodes.depth[self._members[shape]])
        for node, row in enumerate(self._traits[shape : self._stops[shape]]):
            tag, depth, text, tail = row.tolist()
            element = Element(tags[tag], node, [])
            if text != NO_TEXT:
                element.content.append(Text(Value(node, TEXT), blanks[text]))
            if node:
                if (level := depth - own_depth) < 1:
                    break
                del open_elements[level:]
                siblings = open_elements[-1].content
                siblings.append(element)
                if tail != NO_TEXT:
                    siblings.append(Text(Value(node, TAIL), blanks[tail]))
            open_elements.append(element)
        return open_elements[0]
