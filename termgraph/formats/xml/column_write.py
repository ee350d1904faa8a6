"""A short cut for writing whole tables of records: fills in each `LayoutFormat` with columns."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import chain, count

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.common.record import Record
from termgraph.formats.xml import layout as layouts
from termgraph.formats.xml.fast_write import Gap, LayoutFormat
from termgraph.formats.xml.grammar import Binding
from termgraph.tables.columns import NULL, Column, col, empty_to_null, groups, mapped
from termgraph.tables.forest import Forest
from termgraph.tables.graph import Row, rows_of, strings
from termgraph.tables.indices import NONE, Indices, Mask, indices, offsets, or_null

_NODES_PER_BATCH = 100_000
# Every character that escaping may change or refuse.
_SPECIAL = r'[&<>"\x00-\x1f\x{fffe}\x{ffff}]'
# The XML of a batch may be longer than a plain string column can hold.
_XML = pa.large_string()


@dataclass(slots=True, eq=False)
class Serialised(Record):
    """A streamed record that is already XML. Its only field is its position."""

    xml: str = ""


def serialised(
    forest: Forest, grammar: Binding, make: Callable[[str, Row, list[Record]], Record]
) -> Iterator[Record]:
    """Yield a document's streamed records, from a forest whose columns are their fields.

    A record is `Serialised` if it and all within it fill their layouts exactly. `make` makes the
    others.
    """
    body = next(path[-1] for path, binding in grammar.places if binding.streamed)
    serialiser = _Serialiser()
    for batch in forest.batches(_NODES_PER_BATCH):
        texts = serialiser.xml(batch, [body], np.zeros(len(batch.rows), np.int64))
        others = batch.filter(np.asarray(texts.is_null())).fold(make)
        for xml, at in zip(texts.to_pylist(), batch.rows["position"].to_pylist(), strict=True):
            yield Serialised(batch.label, {"position": at}, [], xml=xml) if xml else next(others)


class _Serialiser:
    def __init__(self) -> None:
        self._compiled = cache(lambda *args: LayoutFormat.of(layouts.parse(*args)))

    def xml(self, forest: Forest, bindings: list[Binding], within: Indices) -> pa.Array:
        """The XML of each tree; null unless all of its records fill their layouts exactly.

        `within` has, for each root, the index in `bindings` of the element that it stands in.
        """
        shapes, formats = self._formats(forest, bindings, within)
        children, first_slot, is_filled = self._children(forest, shapes, formats)

        @cache
        def values(gap: Gap) -> pa.Array:
            return _escaped(col(forest.rows, gap.field), gap.escape)

        def fill(format_: LayoutFormat, rows: Indices) -> Iterator[pa.Array | pa.Scalar]:
            slots = count()
            for part in format_.parts:
                if isinstance(part, str):
                    yield pa.scalar(part, _XML)
                elif isinstance(part, Gap):
                    yield values(part).take(rows)
                else:
                    yield pa.scalar(part.lead, _XML)
                    yield children.take(first_slot[rows] + next(slots))

        filled = np.flatnonzero(is_filled)
        filled = filled[shapes[filled].argsort(kind="stable")]
        by_format = np.split(filled, shapes[filled].searchsorted(range(1, len(formats))))
        texts = [
            _concatenated(fill(format_, rows), len(rows))
            for format_, rows in zip(formats, by_format, strict=True)
            if format_ and len(rows)
        ]
        return _scattered(texts, filled, len(shapes))

    def _formats(
        self, forest: Forest, bindings: list[Binding], within: Indices
    ) -> tuple[Indices, list[LayoutFormat | None]]:
        """Number the roots by all that decides their format. Returns the format of each number."""
        rows = forest.rows
        deciding = {"layout", *(name for x in bindings for name in _deciding_fields(x))}
        keys = [col(rows, name) for name in deciding]
        keys += (x.is_valid() for x in rows.columns if 0 < x.null_count < len(x))
        shapes, firsts = map(indices, groups(pa.array(within), *keys))
        samples = zip(rows_of(rows.take(firsts)), within[firsts], strict=True)
        return shapes, [self._format(forest.label, row, bindings[at]) for row, at in samples]

    def _format(self, label: str, fields: Row, within: Binding) -> LayoutFormat | None:
        binding, tokens = within.binding_for(label, fields), fields.get("layout")
        format_ = self._compiled(tokens, binding) if binding and tokens else None
        return format_ if format_ and all(fields.get(x) is None for x in format_.absent) else None

    def _children(
        self, forest: Forest, shapes: Indices, formats: list[LayoutFormat | None]
    ) -> tuple[pa.Array, Indices, Mask]:
        """The XML in every slot, each root's first slot, and the roots with a child for each."""
        contexts = [x.contexts if x else [] for x in formats]
        numbers: dict[Binding, int] = {}
        within = np.array([numbers.setdefault(x.within, len(numbers)) for x in chain(*contexts)])
        sizes = np.array([len(x) for x in contexts])
        first_context, slot_counts = offsets(sizes)[shapes], sizes[shapes]
        first_slot = offsets(slot_counts)[:-1]

        texts, slots, child_counts = [], [], np.zeros_like(shapes)
        for parents, children in forest.branches:
            child_counts += np.bincount(parents, minlength=len(shapes))
            positions = col(children.rows, "position").cast(pa.int64()).fill_null(-1).to_numpy()
            has_slot = (positions >= 0) & (positions < slot_counts[parents])
            if has_slot.any():
                owners, at = parents[has_slot], positions[has_slot]
                placed = children.filter(has_slot)
                texts.append(self.xml(placed, list(numbers), within[first_context[owners] + at]))
                slots.append(first_slot[owners] + at)
        # If two children have one position, another slot stays null, and so does their parent.
        xml = _scattered(texts, np.concatenate([shapes[:0], *slots]), slot_counts.sum())
        has_format = np.array([x is not None for x in formats])[shapes]
        return xml, first_slot, has_format & (child_counts == slot_counts)


def _deciding_fields(within: Binding) -> tuple[str, ...]:
    """The fields by which an element's binding picks the binding of a child."""
    return (*within.placing_fields, *(name for x in within.tolerated for name in x.fixed))


def _escaped(column: Column, escape: Callable[[str], str]) -> pa.Array:
    """Escape each value. An empty one becomes null, since its element is written otherwise."""
    is_special = pc.match_substring_regex(column, _SPECIAL)
    escaped = mapped(pc.if_else(is_special, column, NULL), escape)
    return strings(pc.coalesce(escaped, empty_to_null(column)).cast(_XML))


def _concatenated(parts: Iterator[pa.Array | pa.Scalar], length: int) -> pa.Array:
    """Join the parts of each row. A row that has a null is null."""
    return pc.binary_join_element_wise(*parts, pa.repeat(pa.scalar("", _XML), length))


def _scattered(texts: list[pa.Array], places: Indices, length: int) -> pa.Array:
    """A column that has the texts, one after another, at these places, and is null elsewhere."""
    sources = np.full(length, NONE)
    sources[places] = np.arange(len(places))
    return pa.chunked_array(texts, _XML).combine_chunks().take(or_null(sources))
