"""Resolves links to the concepts and terms that they name, or else to stubs."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.runtime.notices import Notices
from termgraph.tables import spelling
from termgraph.tables.columns import col, is_given, selected
from termgraph.tables.graph import Row, rows_of, strings, with_column
from termgraph.tables.indices import Indices


class _Target(NamedTuple):
    id: str
    source_id: str | None


class Links:
    def __init__(self, nodes: NodeMaker, notices: Notices) -> None:
        self._nodes, self._notices = nodes, notices
        self._repeated: list[tuple[int, str]] = []
        self._targets = {label: self._named(label) for label in ("Concept", "Sense")}
        for line, name in sorted(self._repeated):
            notices.add(
                "an id is repeated, so links go to the first element that has it", repr(name), line
            )

    def add(self, numbers: Indices, links: pa.Table) -> None:
        records = self._nodes.records
        sources = records.parent[numbers]
        labels = np.where(records.has_label(sources, "Concept"), "Concept", "Sense").tolist()
        rows = rows_of(selected(links, "target", "line", "spelling"))
        kept = records.kept_ids(numbers, "target").to_pylist()
        # A stub is of the kind of the first link to it, and a concept's terms come before it.
        order = np.lexsort((sources == records.top[sources], records.top[sources])).tolist()
        found = {at: self._resolve(rows[at], labels[at], kept[at]) for at in order}
        targets = [found[at] for at in range(len(rows))]
        links = with_column(links, "spelling", strings(map(_spelling, rows, targets)))
        self._nodes.add_relations(numbers, links, sources, strings(x.id for x in targets))

    def _named(self, label: str) -> dict[str, _Target]:
        """Return the node for each id that the file gives."""
        numbers, table = self._nodes.records.of(label)
        names = [col(table, name) for name in ("source_id", "record_id")]
        has_id = is_given(names[0]) | is_given(names[1])
        columns = [
            self._nodes.ids_of(numbers[has_id]),
            *(x.filter(has_id) for x in (*names, table["line"])),
        ]
        named: dict[str, _Target] = {}
        for id_, source_id, record_id, line in zip(*(x.to_pylist() for x in columns), strict=True):
            for name in filter(None, (source_id, record_id)):
                if named.setdefault(name, _Target(id_, source_id)).id != id_:
                    self._repeated.append((line, name))
        return named

    def _resolve(self, link: Row, label: str, keep: str | None) -> _Target:
        """An id may be both a concept's and a term's. Then it is one of the link's own kind."""
        ref, line = link["target"], link["line"]
        name = ref.strip().removeprefix("#")
        for targets in (self._targets[label], *self._targets.values()):
            if found := targets.get(ref) or targets.get(name):
                return found
        self._notices.add(
            "a link names an unknown id, so its target is only a placeholder (stub)",
            repr(ref),
            line,
        )
        stub = self._targets[label][ref] = _Target(
            self._nodes.ids.named(label.lower(), ref, keep), ref
        )
        self._nodes.builder.add(
            label, {"id": stub.id, "source_id": ref, "stub": True, "line": line}
        )
        return stub


def _spelling(link: Row, target: _Target) -> str | None:
    spelled: str | None = link.get("spelling")
    if link["target"] == target.source_id:
        return spelled
    return spelling.encode(
        {**spelling.decode(spelled), "target": (link["target"], target.source_id)}
    )
