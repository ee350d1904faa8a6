"""Finds the records that are the same in all versions of a lexicon, without visiting each one.

This test is stricter than the comparison: order and dates count here. So a record that passes has
no difference, and a record that fails is only looked at more closely. A link counts the content of
its target's record too, so every link to a changed or removed record is looked at.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from zlib import crc32

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.registry import format_of
from termgraph.formats.xml.layout import markups_in
from termgraph.identity.hashing import mixed
from termgraph.schema.graph import LABELS, OWNING_EDGE_TYPES, TABLES
from termgraph.tables.columns import Column, index_in, mapped
from termgraph.tables.graph import Graph, strings
from termgraph.tables.indices import NONE, Indices, Mask
from termgraph.tables.text_hashes import Hashes

_LINKS = ("RELATES", "TARGET", "REFERS_TO", "SUBCATEGORY_OF")
_AT_ONCE = 2


class Fingerprints:
    """One version's nodes, and its relations too, numbered one table after the other."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.format = graph, format_of(graph)
        stated = (x for x in LABELS if not LABELS[x].derived and x != "Relation")
        self.spans: dict[str, slice] = {}
        size = 0
        for name in filter(self._has, (*stated, "RELATES")):
            self.spans[name] = slice(size, size := size + len(graph[name]))
        # A column of numbers of nodes has NONE where a node has no such other node.
        self.parent, self.target = np.full(size, NONE), np.full(size, NONE)
        self.entry, self.concept = np.full(size, NONE), np.full(size, NONE)
        """Those of a sense, if the file has no element for them."""
        self._follow_edges()
        self.root = np.arange(size)
        self.content: Hashes = np.zeros(size, np.uint64)
        """At first a hash of the node's own values, and then of its whole record and its place."""
        self.is_record = np.zeros(size, bool)
        self.records: Hashes = np.zeros(0, np.uint64)
        """A hash of each record, with its links."""

    def rows(self, chosen: Mask) -> Iterator[tuple[str, Indices, pa.Table]]:
        """Yield the name of each table, with the numbers and the rows of its chosen nodes."""
        for name, span in self.spans.items():
            if len(rows := np.flatnonzero(chosen[span])):
                yield name, rows + span.start, self.graph[name].take(rows)

    def _has(self, name: str) -> bool:
        return name in self.graph.tables and name not in self.format.implied

    def _follow_edges(self) -> None:
        """Fill the columns of numbers. All ids are looked up at once, so each is hashed once."""
        joins = [(self.parent, x, "to_id", "from_id") for x in OWNING_EDGE_TYPES]
        if self.format.record_label != "Entry":
            joins[OWNING_EDGE_TYPES.index("HAS_SENSE")] = (self.entry, *joins[0][1:])
        joins.append((self.parent, "IN_SECTION", "from_id", "to_id"))
        if self.format.record_label != "Concept":
            # A synset is a record, so a sense's edge to it is a link like any other.
            column = self.target if self.format.has_synsets else self.concept
            joins.append((column, "DENOTES", "from_id", "to_id"))
        joins += ((self.target, x, "from_id", "to_id") for x in _LINKS if x != "RELATES")
        joins += [(self.parent, "RELATES", "", "from_id"), (self.target, "RELATES", "", "to_id")]
        joins = [join for join in joins if self._has(join[1])]
        columns = [self.graph[name][end] for _, name, *ends in joins for end in ends if end]
        ids = _joined([self.graph[name]["id"] for name in self.spans])
        found = iter(_split(index_in(_joined(columns), ids).fill_null(NONE), columns))
        for column, name, start, _ in joins:
            # A part of a LIFT multitext has each form as an owner. The first one is written last.
            starts = next(found) if start else np.arange(len(column))[self.spans[name]]
            ends, is_known = next(found), starts != NONE
            column[starts[is_known][::-1]] = ends[is_known][::-1]

    def _finish(self) -> None:
        own, parent = self.content, self.parent
        for column in (self.entry, self.concept):
            has = column != NONE
            own[has] = _mixed(own[has], own[column[has]])
        own = _mixed(own)
        columns = (self.graph.column(name, "position").fill_null(NONE) for name in self.spans)
        positions = np.concatenate([np.asarray(column) for column in columns])
        is_below = parent != NONE
        paths = own.copy()
        level = ~is_below
        while (level := is_below & level[parent]).any():
            rows = np.flatnonzero(level)
            self.root[rows] = self.root[parent[rows]]
            paths[rows] = _mixed(paths[parent[rows]], own[rows], positions[rows])
        self.content = _mixed(self._sums(paths)[self.root], paths)
        links = np.where(self.target == NONE, np.uint64(0), self.content[self.target])
        self.is_record = ~is_below & (positions != NONE)
        self.is_record[self.root[is_below]] = True
        self.is_record[self.spans["Lexicon"]] = True
        self.records = self._sums(_mixed(paths, links))[self.is_record]

    def _sums(self, hashes: Hashes) -> Hashes:
        sums = np.zeros(len(hashes), np.uint64)
        np.add.at(sums, self.root, hashes)
        return sums


def fingerprints(graphs: Sequence[Graph]) -> list[Fingerprints]:
    """The hashes of these versions can be compared with each other, and with no others."""
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        versions = list(pool.map(Fingerprints, graphs))
        names = dict.fromkeys(name for version in versions for name in version.spans)
        list(pool.map(lambda name: _hash_table(name, versions), names))
        list(pool.map(Fingerprints._finish, versions))
    return versions


def unshared_records(versions: Sequence[Fingerprints]) -> list[Mask]:
    """For each version, its records that are not there exactly once in every version."""
    once = []
    for version in versions:
        hashes, counts = np.unique(version.records, return_counts=True)
        once.append(hashes[counts == 1])
    hashes, counts = np.unique(np.concatenate(once), return_counts=True)
    shared = pa.array(hashes[counts == len(versions)])
    masks = [np.zeros(len(version.root), bool) for version in versions]
    for version, mask in zip(versions, masks, strict=True):
        mask[version.is_record] = ~np.asarray(pc.is_in(version.records, value_set=shared))
    return masks


def _hash_table(name: str, versions: Sequence[Fingerprints]) -> None:
    """Hash the values of one table's nodes. Equal values get one number in all the versions."""
    having = [version for version in versions if name in version.spans]
    for version in having:
        version.content[version.spans[name]] = crc32(name.encode())
    present = {column for version in having for column in version.graph[name].schema.names}
    for prop in present & {*TABLES[name].stated_names, "lemma_kind", "layout"} - {"group_id"}:
        columns = [version.graph.column(name, prop) for version in having]
        columns = list(map(_markups, columns)) if prop == "layout" else columns
        if any(column.null_count < len(column) for column in columns):
            numbers = strings(pc.dictionary_encode(_joined(columns))).indices.fill_null(NONE)
            for version, own in zip(having, _split(numbers, columns), strict=True):
                salted = own + (crc32(prop.encode()) << 31)
                version.content[version.spans[name]] += _mixed(salted) * (own != NONE)


def _markups(layouts: pa.ChunkedArray) -> Column:
    """Only the inline markup that a layout holds is content."""

    def markups(layout: str) -> str | None:
        return repr(found) if (found := markups_in(layout)) else None

    chunks = [mapped(x.dictionary, markups).take(x.indices) for x in layouts.chunks]
    return pa.chunked_array(chunks, pa.string())


def _joined(columns: Sequence[pa.ChunkedArray]) -> pa.ChunkedArray:
    type_ = columns[0].type if columns else pa.string()
    return pa.chunked_array([chunk for column in columns for chunk in column.chunks], type_)


def _split(numbers: Column, like: Sequence[Column]) -> list[Indices]:
    return np.split(
        np.asarray(numbers, np.int64), np.cumsum([len(x) for x in like[:-1]], dtype=int)
    )


def _mixed(*columns: Indices) -> Hashes:
    return np.array(mixed(*map(pa.array, columns)))
