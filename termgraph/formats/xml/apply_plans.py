"""Reads the records of an excerpt by whole columns: each by the plan for its shape."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.xml import layout
from termgraph.formats.xml.nodes import Nodes
from termgraph.formats.xml.plans import Bound, Plan, Role
from termgraph.formats.xml.records import Records
from termgraph.formats.xml.shapes import Shapes
from termgraph.formats.xml.tags import Value
from termgraph.runtime.notices import Notices
from termgraph.tables.graph import shared_array
from termgraph.tables.indices import NONE, Indices, indices, offsets, ranges


class _Found(NamedTuple):
    """Some records, with an item for each in each array."""

    node: Indices
    plan: Indices
    parent: Indices
    """An index into the generation before, or, once they are joined, into these records."""
    position: Indices


class PlanApplier:
    def __init__(
        self,
        nodes: Nodes,
        shapes: Shapes,
        plan_for: Callable[[bytes, Role], Plan],
        notices: Notices,
    ) -> None:
        self._nodes, self._shapes = nodes, shapes
        self._plan_for, self._notices = plan_for, notices
        self._role_numbers: dict[Role, int] = {}
        self._plans: list[Plan] = []

    def records(self, by_role: Mapping[Bound, Indices], first_position: int) -> Records:
        """Read these elements, and all the records within them."""
        nodes = np.concatenate(list(by_role.values()))
        roles = np.repeat(self._numbered(list(by_role)), list(map(len, by_role.values())))
        order = np.argsort(nodes)
        nodes = nodes[order]
        plans = self._planned(nodes, roles[order])
        positions = first_position + np.arange(len(nodes))
        generations = [_Found(nodes, plans, np.full(len(nodes), NONE), positions)]
        while len((children := self._children(generations[-1])).node):
            generations.append(children)
        found = _in_file_order(generations)
        self._note(found)

        labels = sorted({plan.label for plan in self._plans})
        label = indices([labels.index(plan.label) for plan in self._plans])[found.plan]
        numbers = {name: indices(np.flatnonzero(label == at)) for at, name in enumerate(labels)}
        tables = {x: self._table(_Found(*(a[rows] for a in found))) for x, rows in numbers.items()}
        return Records(tables, numbers, found.parent)

    def _numbered(self, roles: Sequence[Role]) -> Indices:
        known = self._role_numbers
        return indices([known.setdefault(role, len(known)) for role in roles])

    def _planned(self, nodes: Indices, roles: Indices) -> Indices:
        """Get a plan for each distinct pair of a shape and a role. Returns each node's plan."""
        all_roles, first = list(self._role_numbers), len(self._plans)
        is_element = np.array([isinstance(role, Bound) for role in all_roles])[roles]
        shapes = pc.dictionary_encode(self._shapes.of(nodes, is_element))
        all_shapes = shapes.dictionary.to_pylist()
        pairs = pc.dictionary_encode(indices(shapes.indices) * len(all_roles) + roles)
        for pair in pairs.dictionary.to_pylist():
            shape, role = divmod(pair, len(all_roles))
            self._plans.append(self._plan_for(all_shapes[shape], all_roles[role]))
        return first + indices(pairs.indices)

    def _children(self, parents: _Found) -> _Found:
        """Return the next generation: the records directly within these."""
        first = parents.plan.min()
        plans, plan = self._plans[first:], parents.plan - first
        slots = [child for each in plans for child in each.children]
        steps, roles = indices([x for x, _ in slots]), self._numbered([x for _, x in slots])
        counts = indices([len(each.children) for each in plans])
        parent = np.repeat(np.arange(len(plan)), counts[plan])
        first_slots = offsets(counts)[plan]
        slot = ranges(first_slots, counts[plan])
        nodes = self._shapes.members(parents.node[parent], steps[slot])
        return _Found(nodes, self._planned(nodes, roles[slot]), parent, slot - first_slots[parent])

    def _note(self, found: _Found) -> None:
        """Give each plan's warnings, with the line of its first record and the count of all."""
        counts = np.bincount(found.plan)
        noted = np.flatnonzero(np.array([bool(plan.notices) for plan in self._plans])[found.plan])
        numbers, firsts = np.unique(found.plan[noted], return_index=True)
        placed = [
            (int(self._shapes.members(found.node[record], step)), kind, example, counts[number])
            for number, record in zip(numbers, noted[firsts], strict=True)
            for step, kind, example in self._plans[number].notices
        ]
        for node, kind, example, count in sorted(placed, key=lambda notice: notice[0]):
            self._notices.add(kind, example, int(self._nodes.line[node]), int(count))

    def _table(self, found: _Found) -> pa.Table:
        encoded = pc.dictionary_encode(found.plan)
        plans = [self._plans[number] for number in encoded.dictionary.to_pylist()]
        plan = indices(encoded.indices)
        columns = self._fields(plans, found.node, plan)
        columns |= {"position": found.position, "line": self._nodes.line[found.node]}
        return pa.table(columns | {"layout": self._layouts(plans, found.node, plan)})

    def _fields(self, plans: list[Plan], nodes: Indices, plan: Indices) -> dict[str, pa.Array]:
        """Gather all the fields as one long column, which is then cut into one for each field."""
        names = list(dict.fromkeys(name for each in plans for name in each.fields))
        sources = [each.fields.get(name) for name in names for each in plans]
        constants = pa.array([x if isinstance(x, str) else None for x in sources], pa.string())
        places = [x if isinstance(x, Value) else Value(NONE, NONE) for x in sources]
        steps, parts = indices(places).reshape(-1, 2).T

        # Each cell first picks its source's constant. One that has a value then picks that.
        picks = np.add.outer(np.arange(len(names)) * len(plans), plan).ravel()
        cells = np.flatnonzero(steps[picks] != NONE)
        holders = self._shapes.members(nodes[cells % len(nodes)], steps[picks[cells]])
        read = self._nodes.values(holders, parts[picks[cells]])
        picks[cells] = len(constants) + np.arange(len(cells))
        values = pa.concat_arrays([constants, read]).take(picks)
        return {name: values.slice(at * len(nodes), len(nodes)) for at, name in enumerate(names)}

    def _layouts(self, plans: list[Plan], nodes: Indices, plan: Indices) -> pa.Array:
        layouts, picks = [each.layout for each in plans], plan.copy()
        for row in np.flatnonzero(np.array([bool(each.inline) for each in plans])[plan]):
            own = plans[plan[row]]
            elements = self._shapes.members(nodes[row], indices(own.inline))
            picks[row] = len(layouts)
            layouts.append(layout.with_markup(own.layout or "", self._nodes.markups(elements)))
        return shared_array(layouts).take(picks)


def _in_file_order(generations: list[_Found]) -> _Found:
    """Join the generations, so that each record comes before those within it."""
    sizes = [np.ones(len(generation.node), np.int64) for generation in generations]
    for depth in reversed(range(1, len(generations))):
        np.add.at(sizes[depth - 1], generations[depth].parent, sizes[depth])

    joined = _Found(*np.empty((4, sizes[0].sum()), np.int64))
    numbers = indices([])
    for depth, (generation, size) in enumerate(zip(generations, sizes, strict=True)):
        before = offsets(size)[:-1]
        if depth:
            generation = generation._replace(parent=numbers[generation.parent])
            first_sibling = np.arange(len(size)) - generation.position
            before += generation.parent + 1 - before[first_sibling]
        numbers = before
        for whole, part in zip(joined, generation, strict=True):
            whole[numbers] = part
    return joined
