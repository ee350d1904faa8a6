"""Resolves the ids that senses and relations name to senses and synsets, or else to stubs."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.runtime.notices import Notices
from termgraph.tables.columns import Column, col, index_in, is_given
from termgraph.tables.graph import concatenate, strings
from termgraph.tables.indices import Mask

# The field in which a record of each label names its target.
_NAMING = {"Sense": "synset", "Relation": "target"}


class Links:
    def __init__(self, nodes: NodeMaker, notices: Notices) -> None:
        self._nodes, self._notices = nodes, notices
        self._named = {label: self._with_ids(label) for label in ("Concept", "Sense")}
        self._stubs: dict[tuple[str, str | None], str] = {}

    def add_synsets_of_senses(self) -> Column:
        """Add the `DENOTES` edges. Returns the id of each sense's synset, or null."""
        numbers, senses = self._nodes.records.of("Sense")
        names = col(senses, "synset")
        has_one, found = is_given(names), self._defined(names, "Concept")
        synsets = self._with_stubs(found, "Sense", has_one, "Concept")
        self._nodes.builder.connect_all(
            "DENOTES", self._nodes.ids_of(numbers[has_one]), synsets.drop_null()
        )
        return synsets

    def add_relations(self) -> None:
        """A sense's relation may lead to a synset, as `domain_topic` does."""
        records = self._nodes.records
        numbers, links = records.of("Relation")
        names, sources = col(links, "target"), records.parent[numbers]
        is_of_a_synset = records.has_label(sources, "Concept")
        synsets, senses = (self._defined(names, label) for label in ("Concept", "Sense"))
        found = pc.coalesce(pc.if_else(is_of_a_synset, synsets, senses), synsets, senses)
        found = self._with_stubs(found, "Relation", is_of_a_synset, "Concept")
        found = self._with_stubs(found, "Relation", ~is_of_a_synset, "Sense")
        self._nodes.add_relations(numbers, links, sources, found)

    def _with_ids(self, label: str) -> pa.Table:
        """The nodes that a link can name. Of several with one id, it means the first defined."""
        numbers, table = self._nodes.records.of(label)
        named = pa.table({"name": col(table, "source_id"), "id": self._nodes.ids_of(numbers)})
        is_external = np.asarray(col(table, "stub"), bool)
        return concatenate([named.filter(~is_external), named.filter(is_external)])

    def _defined(self, names: Column, label: str) -> Column:
        named = self._named[label]
        return named["id"].take(index_in(names, named["name"]))

    def _with_stubs(self, found: Column, stated_by: str, is_wanted: Mask, label: str) -> pa.Array:
        """Give a stub of a label to each wanted sense or relation that has found nothing."""
        numbers, table = self._nodes.records.of(stated_by)
        is_open = is_wanted & ~is_given(found)
        columns = (col(table, x).filter(is_open) for x in (_NAMING[stated_by], "line"))
        kept = self._nodes.records.kept_ids(numbers[is_open], "target")
        rows = zip(*(x.to_pylist() for x in (*columns, kept)), strict=True)
        stubs = strings(self._stub(label, *row) for row in rows)
        return pc.replace_with_mask(strings(found), pa.array(is_open), stubs)

    def _stub(self, label: str, name: str | None, line: int, keep: str | None) -> str:
        if (label, name) not in self._stubs:
            self._notices.add(
                "a link names an unknown id, so its target is only a placeholder (stub)",
                repr(name or ""),
                line,
            )
            id_ = self._stubs[label, name] = self._nodes.ids.named(label.lower(), name or "", keep)
            row = {"id": id_, "source_id": name, "stub": True, "line": line}
            self._nodes.builder.add(label, row)
        return self._stubs[label, name]
