"""Makes a node of each form of a multitext. All of them own what it holds besides forms."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.lift.grammar import PARALLEL_FORM, SINGLE_FORM_KINDS
from termgraph.formats.xml.records import Records
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.tables.columns import NULL, col, is_given
from termgraph.tables.graph import concatenate, is_in, with_column
from termgraph.tables.indices import NONE, Indices, Mask, offsets, or_null, ranges

_LABELS = ("Form", "Text")
_OF_EACH_FORM = ("lang", "value", "markup", "line", "layout")


class Multitexts:
    """The members of a multitext are its forms, and itself if it has bare text or no form."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._is_form = records.has_label(np.arange(len(records)), PARALLEL_FORM)
        self._is_multitext = np.zeros(len(records), bool)
        has_forms = np.zeros(len(records), bool)
        has_forms[records.parent[self._is_form]] = True
        self._is_node = np.ones(len(records), bool)
        for label in _LABELS:
            numbers, table = records.of(label)
            self._is_multitext[numbers] = ~self._is_single_form(numbers, table)
            self._is_node[numbers] = ~has_forms[numbers] | is_given(col(table, "value"))

        # A record that is no multitext is its own only member.
        nodes = np.flatnonzero(self._is_node)
        wholes = self.whole(nodes)
        self._members = nodes[np.argsort(wholes, kind="stable")]
        self._bounds = offsets(np.bincount(wholes, minlength=len(records)))

    def name_the_rest(self, nodes: NodeMaker) -> None:
        """Give ids. A multitext's first member takes its place, and the rest is named after it."""
        records = self._records
        parents, positions = records.parent.copy(), records.position.copy()
        wholes = np.flatnonzero(~self._is_node)
        firsts = self.first_member(wholes)
        parents[firsts], positions[firsts] = parents[wholes], positions[wholes]
        parents[wholes] = NONE
        is_in_a_form = records.has_label(parents, PARALLEL_FORM)
        is_moved = (parents != NONE) & ~is_in_a_form
        parents[is_moved] = self.first_member(parents[is_moved])
        steps = pa.array(positions).cast(pa.string())
        marked = pc.binary_join_element_wise("form", steps.filter(is_in_a_form), ".")
        nodes.name_the_rest(parents, pc.replace_with_mask(steps, is_in_a_form, marked))

    def nodes_of(self, label: str, nodes: NodeMaker) -> tuple[Indices, pa.Table]:
        """Return the records that become nodes of a label, and their properties."""
        numbers, table = self._records.of(label)
        if label in _LABELS:
            return self._member_rows(numbers, table, nodes)
        is_in_a_form = self._is_form[self._records.parent[numbers]]
        return numbers, with_column(
            table, "about", pc.if_else(is_in_a_form, "form", col(table, "about"))
        )

    def first_member(self, numbers: Indices) -> Indices:
        return self._members[self._bounds[numbers]]

    def members(self, numbers: Indices) -> tuple[Indices, Indices]:
        """Return the members of these records, and for each the index of its record."""
        counts = self._bounds[numbers + 1] - self._bounds[numbers]
        rows = np.repeat(np.arange(len(numbers)), counts)
        return self._members[ranges(self._bounds[numbers], counts)], rows

    def owners(self, numbers: Indices) -> tuple[Indices, Indices]:
        """Return the nodes that own these, and for each the index of the one that it owns."""
        parents = self._records.parent[self.whole(numbers)]
        is_in_a_form = self._is_form[parents]
        owners, rows = self.members(np.where(is_in_a_form, numbers, parents))
        return np.where(is_in_a_form[rows], parents[rows], owners), rows

    def whole(self, numbers: Indices) -> Indices:
        """Return the multitext of each form, and any other record as it is."""
        return np.where(self._is_form[numbers], self._records.parent[numbers], numbers)

    def _is_single_form(self, numbers: Indices, table: pa.Table) -> Mask:
        """A further form of the lemma is single too, since the entry stands for its multitext."""
        records, kinds = self._records, col(table, "kind")
        tops = records.top[numbers]
        entries = np.where(records.has_label(tops, "Entry"), records.row[tops], NONE)
        lemma_kinds = col(records.of("Entry")[1], "lemma_kind").take(or_null(entries))
        is_lemma = pc.fill_null(pc.equal(kinds, lemma_kinds), False)
        return np.asarray(pc.or_(is_in(kinds, SINGLE_FORM_KINDS), is_lemma))

    def _member_rows(
        self, wholes: Indices, table: pa.Table, nodes: NodeMaker
    ) -> tuple[Indices, pa.Table]:
        records = self._records
        members, rows = self.members(wholes)
        wholes, is_form = wholes[rows], self._is_form[members]
        is_grouped = self._is_multitext[wholes]
        both = [table, records.of(PARALLEL_FORM)[1]]
        own = concatenate(
            [x.select([c for c in _OF_EACH_FORM if c in x.schema.names]) for x in both]
        )
        own_rows = records.row[members] + is_form * len(table)
        columns = {name: own[name].take(own_rows) for name in own.schema.names}
        columns |= {x: table[x].take(rows) for x in table.schema.names if x not in _OF_EACH_FORM}
        if is_grouped.any():
            kept = records.kept_ids(wholes, "group")
            group_ids = pc.coalesce(kept, nodes.ids_of(self.first_member(wholes)))
            places = np.where(is_form, records.position[members], -1)
            columns |= {
                "layout": own["layout"].take(pa.array(own_rows, mask=is_grouped & ~is_form)),
                "group_layout": table["layout"].take(pa.array(rows, mask=~is_grouped)),
                "group_id": pc.if_else(is_grouped, group_ids, NULL),
                "group_position": pa.array(places, mask=~is_grouped),
            }
        return members, pa.table(columns)
