"""Reads an XML document into records, by a grammar."""

from contextlib import closing
from functools import lru_cache, partial
from pathlib import Path

import numpy as np

from termgraph.errors import InputError
from termgraph.formats.common.record import WrittenRecords
from termgraph.formats.xml import layout
from termgraph.formats.xml.apply_plans import PlanApplier
from termgraph.formats.xml.grammar import Binding
from termgraph.formats.xml.nodes import Nodes
from termgraph.formats.xml.parser import Excerpt, excerpts
from termgraph.formats.xml.plans import Bound, plan_for
from termgraph.formats.xml.records import Records
from termgraph.formats.xml.shapes import Shapes
from termgraph.formats.xml.source import Source
from termgraph.formats.xml.streaming import Remainder, streamed_records
from termgraph.formats.xml.vocabulary import Vocabulary
from termgraph.runtime.limits import DEEPEST, TOO_DEEP
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Advance
from termgraph.runtime.threads import prefetch
from termgraph.tables.graph import shared_array, strings, with_column
from termgraph.tables.indices import indices

# The limit on depth does not count the elements around a record.
_MOST_AROUND_A_RECORD = 5
_MOST_PLANS = 20_000
_EXCERPTS_AHEAD = 4


def read_records(
    path: Path,
    grammar: Binding,
    notices: Notices,
    advance: Advance | None = None,
    written: WrittenRecords | None = None,
) -> Records:
    """Read a file. `written` are the records that it was written from. Raises InputError."""
    records = _Reader(Source(path, advance), grammar, notices).records()
    if written is not None:
        records.match_with(written)
    return records


class _Reader:
    def __init__(self, source: Source, grammar: Binding, notices: Notices) -> None:
        self._source, self._grammar, self._notices = source, grammar, notices
        self._vocabulary = Vocabulary(source)
        self._plan_for = lru_cache(_MOST_PLANS)(partial(plan_for, vocabulary=self._vocabulary))
        parts = [binding for binding in grammar.reachable if binding.label is None]
        self._part_names = {name for binding in parts for name in binding.names}
        self._containers = {name for x in grammar.reachable if x.is_container for name in x.names}

    def records(self) -> Records:
        parts, remainder, count = [], Remainder(), 0
        # lxml parses the next excerpts on another core, while this one is read.
        parsed = excerpts(self._source, self._containers)
        with closing(parsed), closing(prefetch(parsed, _EXCERPTS_AHEAD)) as coming:
            for excerpt in coming:
                nodes = self._nodes(excerpt)
                by_role = streamed_records(nodes, excerpt.new, Bound(self._grammar))
                streamed = np.sort(np.concatenate([indices([]), *by_role.values()]))
                remainder.add(nodes, excerpt.new, streamed)
                if by_role:
                    parts.append(self._applier(nodes).records(by_role, count))
                    count += len(streamed)
        is_whole = not parts and len(excerpt.new) == len(nodes)
        parts.append(self._document(nodes if is_whole else self._nodes(remainder.excerpt())))
        self._note_external_entities()
        return Records.joined(parts)

    def _nodes(self, excerpt: Excerpt) -> Nodes:
        nodes = Nodes(excerpt, self._vocabulary, self._grammar.telling_values)
        if len(deep := np.flatnonzero(nodes.depth > DEEPEST + _MOST_AROUND_A_RECORD)):
            raise InputError(self._source.path, TOO_DEEP, int(nodes.line[deep[0]]))
        return nodes

    def _applier(self, nodes: Nodes) -> PlanApplier:
        shapes = Shapes(nodes, self._part_names)
        return PlanApplier(nodes, shapes, self._plan_for, self._notices)

    def _document(self, nodes: Nodes) -> Records:
        records = self._applier(nodes).records({Bound(self._grammar): indices([0])}, 0)
        table = records.tables[label := str(self._grammar.label)]
        records.tables[label] = with_column(table, "standalone", strings([self._source.standalone]))
        wrappers = {x.label for x in self._grammar.reachable if x.is_wrapper}
        for name in (x for x in records.tables if x == label or x in wrappers):
            tokens = list(map(layout.with_runs, records.tables[name]["layout"].to_pylist()))
            records.tables[name] = with_column(records.tables[name], "layout", shared_array(tokens))
        return records

    def _note_external_entities(self) -> None:
        doctype, counts = self._source.doctype, self._source.entity_counts
        for name in filter(doctype.is_external, doctype.entities_in_defaults()):
            self._notices.add(
                "an external entity is left out of an attribute's default value", f"&{name};"
            )
        for (name, _), line in self._source.entities.items():
            if doctype.is_external(name):
                self._notices.add(
                    "an external entity is not fetched", f"&{name};", line, counts[name]
                )
