"""Works out which of a file's wordnets each entry and synset is in, and where in it.

A wordnet is a `Lexicon` or a `LexiconExtension`. Its layout says how many records it had when the
file was read, so a record's position says which one it was read from.
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.errors import EditError
from termgraph.formats.xml.layout import count_streamed
from termgraph.formats.xml.writer import WRAPPER
from termgraph.tables.columns import col, index_in, is_given, selected
from termgraph.tables.graph import Graph, concatenate, with_column
from termgraph.tables.indices import Indices, indices
from termgraph.tables.working_copy import Edit

RECORD_LABELS = ("Entry", "Concept")


def state_languages(edit: Edit, synset: str) -> None:
    """Have a synset's texts say what language they are in, before they go to another wordnet."""
    for text in edit.ends("HAS_TEXT", "from_id", [synset]):
        edit.update("Text", text, spelling=None)


class Wordnets:
    def __init__(self, schemes: pa.Table) -> None:
        """`schemes` must be in the order of the file."""
        self._schemes = schemes
        sizes = indices([count_streamed(x or "") for x in col(schemes, "layout").to_pylist()])
        self._stops = np.cumsum(sizes)
        self._starts = self._stops - sizes

    @classmethod
    def of(cls, graph: Graph) -> "Wordnets":
        return cls(graph.records("Scheme"))

    def read_from(self, positions: Indices) -> pa.Table:
        """Return the `name` and the `lang` of the wordnet of the records with these positions."""
        return selected(self._schemes, "name", "lang").take(self._around(positions))

    def in_order(self, records: dict[str, pa.Table]) -> dict[str, pa.Table]:
        """Sort entries and synsets for writing, and give each its `wrapper` and its `rank`.

        Each gets its `position` within that wrapper. A record that is new there goes after the
        others of its kind, since all entries must come before the synsets.
        """
        if not any(map(len, records.values())):
            return records
        if not len(self._schemes):
            raise EditError("in WN-LMF, entries and synsets need a Scheme, which is their wordnet")
        places = {label: self._places(label, table) for label, table in records.items()}
        keys = concatenate(list(places.values()))
        order = pc.sort_indices(keys, [(name, "ascending") for name in keys.schema.names])
        ranks, found = np.argsort(order), {}
        for label, table in records.items():
            own, ranks = np.split(ranks, [len(table)])
            table = with_column(table, WRAPPER, self._schemes["id"].take(places[label]["wordnet"]))
            table = with_column(table, "position", places[label]["place"])
            found[label] = with_column(table, "rank", pa.array(own)).sort_by("rank")
        return found

    def _places(self, label: str, records: pa.Table) -> pa.Table:
        """The columns by which records are sorted: first their `wordnet`, then their `place`."""
        positions = indices(col(records, "position").cast(pa.int64()).fill_null(self._stops[-1]))
        homes = self._homes(records, positions)
        places, sizes = positions - self._starts[homes], self._stops - self._starts
        # A new record has no line. It may have been given the position of one that has gone.
        is_old = (places < sizes[homes]) & is_given(col(records, "line"))
        if label == "Entry":
            ends = np.full(len(sizes), -1)
            np.maximum.at(ends, homes[is_old], places[is_old])
        else:
            ends, is_old = sizes, is_old & (places >= 0)
        places = np.where(is_old, places, ends[homes])
        return pa.table({"wordnet": homes, "place": places, "is_new": ~is_old, "at": positions})

    def _homes(self, records: pa.Table, positions: Indices) -> Indices:
        """A record is in the wordnet that it names. If that has been renamed, it stays put."""
        names, own = col(self._schemes, "name"), col(records, "wordnet")
        around = self._around(positions)
        is_old = around < len(names)
        around = pa.array(around, mask=~is_old)
        # Two versions of a wordnet may have one id.
        is_there = pc.equal(names.take(around), own)
        choices = (
            pc.if_else(is_there, around, None),
            index_in(own, names),
            around,
            index_in(col(records, "lang"), col(self._schemes, "lang")),
        )
        return indices(pc.coalesce(*choices).fill_null(0))

    def _around(self, positions: Indices) -> Indices:
        return self._stops.searchsorted(positions, side="right")
