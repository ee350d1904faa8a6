"""Splits an excerpt into columns, with a row for each node.

lxml has written the excerpt, so in a tag `"` only ever delimits a value. Cut at `<`, `>` and `"`,
it falls into pieces that are syntax and values by turns:

    <form lang="  |  en  |  ">  |  (empty)  |  <text>  |  dog  |  </text>  |  (empty)  | ...
"""

from collections.abc import Callable, Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.xml.delimiters import AMPERSAND, CLOSE, OPEN, QUOTE, SLASH
from termgraph.formats.xml.parser import Excerpt
from termgraph.formats.xml.tags import (
    BLANKS,
    ENTITY,
    MARKUP,
    PLAIN_TEXT,
    TAIL,
    Tag,
    is_declaration,
)
from termgraph.formats.xml.vocabulary import NO_TEXT, WORDS, Vocabulary
from termgraph.tables.columns import mask_of
from termgraph.tables.graph import strings
from termgraph.tables.indices import NONE, Indices, Mask, indices, offsets, ranges, slices

_MAY_START_BLANKS = np.isin(np.arange(256), list(b" \t\n&"))


class Nodes:
    """Each attribute is an array with an item for each node, in the order of the file."""

    def __init__(
        self, excerpt: Excerpt, vocabulary: Vocabulary, telling: Mapping[str, Callable[[str], bool]]
    ) -> None:
        self.xml, self.line, self.vocabulary = excerpt.xml, excerpt.lines, vocabulary
        signs = self._signs = np.frombuffer(excerpt.masked, np.uint8)
        self._bounds, firsts = _piece_bounds(signs)
        self._pieces = slices(self.xml, self._bounds).cast(pa.large_string(), safe=False)
        texts = np.append(firsts[1:], len(self._pieces)) - 1
        is_empty = signs[self._bounds[texts] - 2] == SLASH
        is_end = (signs[self._bounds[firsts] + 1] == SLASH) & ~is_empty
        starts, ends, self.depth = _paired(is_empty, is_end)

        self.parent = _parents(self.depth)
        self.size = np.cumsum(~is_end)[ends] - np.arange(len(starts))
        """How many nodes it has, with itself."""
        self._first_piece = firsts[starts]
        self._text = np.where(is_empty[starts], NONE, texts[starts])
        self._tail, self._end_tag = texts[ends], firsts[ends]
        self.start, self.stop = self._bounds[self._first_piece], self._bounds[self._tail]
        self.tail_stop = self._bounds[self._tail + 1]
        """With `start` and `stop`, the node's place among the bytes of `xml`."""

        self._is_text = np.zeros(len(self._pieces), bool)
        self._is_text[texts] = True
        self._has_reference = np.zeros(len(self._pieces), bool)
        ampersands = np.flatnonzero(signs == AMPERSAND)
        self._has_reference[np.searchsorted(self._bounds, ampersands, side="right") - 1] = True
        self.tag = self._tags(np.repeat(~is_end, texts - firsts + 1), telling)
        """The number of the node's tag in the vocabulary."""
        entities = self._first_piece[self.has_tag(lambda tag: tag.name == ENTITY)]
        self._is_text[entities] = self._has_reference[entities] = True
        kinds = self._kinds_of_text(texts)
        self.text_kind = np.where(is_empty[starts], NO_TEXT, kinds[starts])
        self.tail_kind = kinds[ends]

    def __len__(self) -> int:
        return len(self.depth)

    def has_tag(self, test: Callable[[Tag], bool]) -> Mask:
        return np.array([*map(test, self.vocabulary.tags)], bool)[self.tag]

    def values(self, nodes: Indices, parts: Indices) -> pa.Array:
        """Return the value in one part of each of these nodes."""
        texts = np.where(parts == TAIL, self._tail[nodes], self._text[nodes])
        values = self._strings(np.where(parts < 0, texts, self._first_piece[nodes] + 1 + 2 * parts))
        for part, read in ((PLAIN_TEXT, self._plain_texts), (MARKUP, self.markups)):
            if (is_wanted := parts == part).any():
                values = pc.replace_with_mask(values, is_wanted, strings(read(nodes[is_wanted])))
        return values

    def markups(self, nodes: Indices) -> list[str]:
        """Return the content of each of these elements as XML."""
        starts, stops = self._bounds[self._text[nodes]], self._bounds[self._end_tag[nodes]]
        return [self.xml[a:b].decode() for a, b in zip(starts, stops, strict=True)]

    def _plain_texts(self, nodes: Indices) -> pa.Array:
        counts = self._end_tag[nodes] - self._text[nodes]
        pieces = ranges(self._text[nodes], counts)
        is_text = self._is_text[pieces]
        bounds = offsets(is_text)[offsets(counts)]
        return pc.binary_join(pa.ListArray.from_arrays(bounds, self._strings(pieces[is_text])), "")

    def _strings(self, pieces: Indices) -> pa.Array:
        values = self._pieces.take(pieces).cast(pa.string())
        if not (is_escaped := self._has_reference[pieces]).any():
            return values
        texts = values.filter(is_escaped).to_pylist()
        places = zip(texts, self._is_text[pieces[is_escaped]].tolist(), strict=True)
        doctype = self.vocabulary.source.doctype
        unescaped = (doctype.unescaped(text, in_attribute=not is_text) for text, is_text in places)
        return pc.replace_with_mask(values, is_escaped, strings(unescaped))

    def _tags(self, in_start_tag: Mask, telling: Mapping[str, Callable[[str], bool]]) -> Indices:
        """Join the syntax of each start tag, with only the values that a grammar must see."""
        is_kept = in_start_tag & ~self._is_text
        values = np.flatnonzero(is_kept[1::2]) * 2 + 1
        before = pc.dictionary_encode(self._pieces.take(values - 1))
        names = [x.rpartition(" ")[2].removesuffix('="') for x in before.dictionary.to_pylist()]
        is_kept[values] = np.array([*map(is_declaration, names)], bool)[before.indices]
        for name, test in telling.items():
            tested = values[np.isin(before.indices, [i for i, x in enumerate(names) if x == name])]
            is_kept[tested] = mask_of(self._strings(tested), test)

        kept = np.flatnonzero(is_kept)
        bounds = np.append(offsets(is_kept)[self._first_piece], len(kept))
        joined = pa.LargeListArray.from_arrays(bounds, self._pieces.take(kept))
        encoded = pc.dictionary_encode(pc.binary_join(joined, pa.scalar("", pa.large_string())))
        numbers = [*map(self.vocabulary.tag_number, encoded.dictionary.to_pylist())]
        return indices(np.take(numbers, encoded.indices))

    def _kinds_of_text(self, texts: Indices) -> Indices:
        starts = self._bounds[texts]
        kinds = np.where(self._bounds[texts + 1] > starts, WORDS, NO_TEXT)
        doubtful = np.flatnonzero(_MAY_START_BLANKS[self._signs.take(starts, mode="clip")])
        encoded = pc.dictionary_encode(self._strings(texts[doubtful]))
        distinct = encoded.dictionary.to_pylist()
        known = [WORDS if x.strip(BLANKS) else self.vocabulary.kind_of(x) for x in distinct]
        kinds[doubtful] = indices(known)[encoded.indices]
        return kinds


def _piece_bounds(signs: Indices) -> tuple[Indices, Indices]:
    """Return where each piece starts and the last one ends, and the first piece of each tag."""
    places = np.flatnonzero((signs == OPEN) | (signs == CLOSE) | (signs == QUOTE))
    found = signs[places]
    is_in_tag = np.logical_xor.accumulate(found != QUOTE)
    is_delimiter = is_in_tag | (found == CLOSE)
    bounds = np.append(places[is_delimiter], len(signs))
    # The delimiter that ends a piece of syntax belongs to it.
    bounds[1::2] += 1
    return bounds, np.flatnonzero(found[is_delimiter] == OPEN)


def _paired(is_empty: Mask, is_end: Mask) -> tuple[Indices, Indices, Indices]:
    """Return each node's first tag, its last tag, and its depth."""
    opens = ~(is_empty | is_end)
    depth = (np.cumsum(opens.view(np.int8) - is_end.view(np.int8)) - opens).astype(np.int16)
    # Among the tags of one depth, each start tag is followed by its own end tag.
    paired = np.flatnonzero(~is_empty)
    paired = paired[np.argsort(depth[paired], kind="stable")]
    last = np.arange(len(depth))
    last[paired[::2]] = paired[1::2]
    starts = np.flatnonzero(~is_end)
    return starts, last[starts], depth[starts]


def _parents(depth: Indices) -> Indices:
    """A node's parent is the node before the first of its siblings."""
    by_depth = np.argsort(depth, kind="stable")
    is_first = np.diff(depth, prepend=-1)[by_depth] > 0
    parents = np.empty(len(depth), np.int64)
    parents[by_depth] = (by_depth[is_first] - 1)[np.cumsum(is_first) - 1]
    return parents
