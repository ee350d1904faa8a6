"""Makes nodes of records, by whole columns. Each XML format's reader says which, and how."""

from collections.abc import Callable, Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import SUBJECT_SCHEME, ImpliedNodes
from termgraph.formats.common.to_graph import lexicon_properties, new_ids
from termgraph.formats.xml.records import Records
from termgraph.schema.graph import OWNING_EDGE_TO
from termgraph.tables.builder import GraphBuilder
from termgraph.tables.columns import Column, col, empty_to_null, groups
from termgraph.tables.graph import strings, with_column
from termgraph.tables.indices import NONE, Indices, indices


class NodeMaker:
    """Gives ids to records, and then adds them to `builder`. It adds the Lexicon node itself."""

    def __init__(self, ctx: FormatContext, records: Records, format_name: str) -> None:
        self.records = records
        self.builder, self.ids = GraphBuilder(ctx.lexicon), new_ids(ctx)
        self.implied = ImpliedNodes(self.builder, self.ids)
        self._ids = pa.array([], pa.string())
        self._place = np.full(len(records), NONE)

        numbers, table = records.of("Lexicon")
        self.name(numbers, "lexicon", [format_name])
        for name, value in lexicon_properties(ctx, format_name).items():
            table = with_column(table, name, pa.array([value], pa.string()))
        self.add("Lexicon", numbers, table)

    def name(self, numbers: Indices, kind: str, keys: Column) -> None:
        """Give records ids that are made of keys. Call this once for each kind."""
        self.give(numbers, self.ids.all_named(kind, keys, self.records.kept_ids(numbers)))

    def name_by_source_id(self, label: str) -> None:
        """Name the records of a label that have an id in the file."""
        numbers, table = self.records.of(label)
        keys = strings(empty_to_null(col(table, "source_id")))
        self.name(numbers[np.asarray(keys.is_valid())], label.lower(), keys.drop_null())

    def name_the_rest(self, parents: Indices | None = None, steps: Column | None = None) -> None:
        """Give each other record its parent's id and a step, which by default is its position.

        `parents` and `steps` are by number. A record whose parent is NONE gets no id.
        """
        parents = self.records.parent if parents is None else parents
        steps = pa.array(self.records.position).cast(pa.string()) if steps is None else steps
        waiting = np.flatnonzero((self._place == NONE) & (parents != NONE))
        while len(ready := waiting[self._place[parents[waiting]] != NONE]):
            wanted = pc.binary_join_element_wise(
                self.ids_of(parents[ready]), steps.take(ready), "."
            )
            self.give(ready, self.ids.all_children(wanted, self.records.kept_ids(ready)))
            waiting = waiting[self._place[waiting] == NONE]

    def give(self, numbers: Indices, ids: Column) -> None:
        self._place[numbers] = len(self._ids) + np.arange(len(numbers))
        self._ids = pa.concat_arrays([self._ids, strings(ids)])

    def ids_of(self, numbers: Indices) -> pa.Array:
        return self._ids.take(self._place[numbers])

    def add(self, label: str, numbers: Indices, table: pa.Table) -> None:
        """Add a node for each of these records, with its row of the table as its properties."""
        if len(numbers):
            self.builder.extend(label, with_column(table, "id", self.ids_of(numbers)))

    def add_owned(self, label: str, numbers: Indices, table: pa.Table) -> None:
        """Add nodes, and an edge to each from the node of the record around it."""
        self.add(label, numbers, table)
        self.connect(OWNING_EDGE_TO[label], self.records.parent[numbers], numbers)

    def connect(self, edge_type: str, sources: Indices, targets: Indices) -> None:
        if len(sources):
            self.builder.connect_all(edge_type, self.ids_of(sources), self.ids_of(targets))

    def add_relations(
        self, numbers: Indices, table: pa.Table, sources: Indices, targets: Column
    ) -> None:
        """Add `RELATES` edges, and a Relation node for each one that holds other records."""
        ends = {"id": self.ids_of(numbers), "from_id": self.ids_of(sources), "to_id": targets}
        for name, column in ends.items():
            table = with_column(table, name, column)
        self.builder.extend("RELATES", table)
        has_children = np.append(self.records.parent, NONE)[numbers + 1] == numbers
        self.builder.extend("Relation", table.select(["id", "line"]).filter(has_children))

    def add_entries(self, senses: Indices, words: pa.Table, shared_by: Column) -> None:
        """Give senses their entries: one for each distinct `lemma`, `lang` and `shared_by`."""
        numbers, firsts = groups(words["lemma"], words["lang"], shared_by)
        entries, kept = words.take(firsts), self.records.kept_ids(senses[indices(firsts)], "entry")
        ids = self.ids.all_named("entry", pc.fill_null(entries["lemma"], ""), kept)
        self.builder.extend("Entry", with_column(entries, "id", ids))
        self.builder.connect_all("HAS_SENSE", ids.take(numbers), self.ids_of(senses))

    def add_subjects(
        self, senses: Indices, values: Column, split: Callable[[str], Iterable[str]] = lambda x: [x]
    ) -> None:
        """Put each sense in the subject fields that its value names. A sense may come again."""
        encoded = pc.dictionary_encode(strings(values))
        named = [
            [self.implied.category(SUBJECT_SCHEME, name) for name in split(value) if name.strip()]
            for value in encoded.dictionary.to_pylist()
        ]
        lists = pa.array(named, pa.list_(pa.string())).take(encoded.indices)
        self.add_memberships(senses[indices(pc.list_parent_indices(lists))], lists.flatten())

    def add_memberships(self, members: Indices, categories: pa.Array) -> None:
        """Add an `IN_CATEGORY` edge for each distinct pair."""
        firsts = indices(groups(pa.array(members), categories)[1])
        self.builder.connect_all(
            "IN_CATEGORY", self.ids_of(members[firsts]), categories.take(firsts)
        )
