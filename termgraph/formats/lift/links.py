"""Resolves refs to the entries and senses that they name, or else to stubs."""

from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.lift.multitexts import Multitexts
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import COMPONENT
from termgraph.tables import spelling
from termgraph.tables.columns import arange, col, index_in, is_given, selected
from termgraph.tables.graph import Row, concatenate, rows_of, strings, with_column
from termgraph.tables.indices import Indices, indices
from termgraph.text.normalize import normalize_space


def add_links(nodes: NodeMaker, multitexts: Multitexts, notices: Notices) -> None:
    """Add the relations, and the edges from variants to what they stand for."""
    records = nodes.records
    relations, relation_table = records.of("Relation")
    forms, form_table = records.of("Form")
    has_ref = is_given(col(form_table, "ref"))
    variants, rows = multitexts.members(forms[has_ref])
    numbers = np.concatenate([relations, forms[has_ref][rows]])
    tables = (relation_table, form_table.filter(has_ref).take(rows))
    links = concatenate([selected(table, "ref", "type", "line") for table in tables])
    targets, spellings = _Links(nodes, notices).resolved(numbers, links)

    count, sources = len(relations), multitexts.first_member(records.parent[relations])
    relation_table = with_column(relation_table, "spelling", spellings[:count])
    nodes.add_relations(relations, relation_table, sources, targets[:count])
    edges = {"from_id": nodes.ids_of(variants), "to_id": targets[count:]}
    nodes.builder.extend("REFERS_TO", pa.table(edges | {"spelling": spellings[count:]}))


class _Links:
    def __init__(self, nodes: NodeMaker, notices: Notices) -> None:
        self._nodes, self._notices = nodes, notices
        self._stubs: dict[str | int, str] = {}
        parts = [
            pa.table({"number": numbers, "line": table["line"], "name": col(table, "source_id")})
            for numbers, table in map(nodes.records.of, ("Entry", "Sense"))
        ]
        self._named = concatenate(parts).filter(pc.field("name") != "").sort_by("number")
        self._ids = nodes.ids_of(indices(self._named["number"]))
        self._note_repeated_ids()

    def resolved(self, numbers: Indices, links: pa.Table) -> tuple[pa.Array, pa.Array]:
        """Find each link's target and spelling: at once if its ref is exact, else one by one."""
        targets = strings(self._ids.take(index_in(links["ref"], self._named["name"])))
        is_inexact = ~is_given(targets)
        numbers, rows = numbers[is_inexact], rows_of(links.filter(is_inexact))
        found: list[tuple[str, str | None]] = [("", None)] * len(rows)
        for at in np.argsort(numbers, kind="stable"):
            found[at] = self._resolve(int(numbers[at]), rows[at])
        spellings = pa.nulls(len(targets), pa.string())
        return (
            pc.replace_with_mask(targets, is_inexact, strings(x for x, _ in found)),
            pc.replace_with_mask(spellings, is_inexact, strings(x for _, x in found)),
        )

    def _resolve(self, number: int, link: Row) -> tuple[str, str | None]:
        ref, line = link.get("ref"), link["line"]
        if ref and (found := self._by_tidy_name.get(normalize_space(ref))):
            self._notices.add(
                "a link's ref matches an id only after normalisation of spaces and Unicode form",
                repr(ref),
                line,
            )
            return found[0], spelling.encode({"ref": (ref, found[1])})
        kind = (
            "a link's ref names an unknown id, so its target is only a placeholder (stub)"
            if ref
            else "a link has an empty ref, so it leads nowhere"
        )
        if ref or link.get("type") != COMPONENT:
            self._notices.add(kind, repr(ref or ""), line)
        # Empty refs name nothing, so only the forms of one variant share a target.
        key = ref or number
        if key not in self._stubs:
            records = self._nodes.records
            is_in_a_sense = records.has_label(records.parent[number], "Sense")
            label, keep = "Sense" if is_in_a_sense else "Entry", records.kept_id(number, "target")
            id_ = self._stubs[key] = self._nodes.ids.named(label.lower(), ref or "", keep)
            self._nodes.builder.add(
                label, {"id": id_, "source_id": ref, "line": line, "stub": True}
            )
        return self._stubs[key], None

    @cached_property
    def _by_tidy_name(self) -> dict[str, tuple[str, str]]:
        pairs = list(zip(self._ids.to_pylist(), self._named["name"].to_pylist(), strict=True))
        return {normalize_space(name): (id_, name) for id_, name in reversed(pairs)}

    def _note_repeated_ids(self) -> None:
        names = self._named["name"]
        if len(names) > pc.count_distinct(names).as_py():
            again = self._named.filter(pc.not_equal(index_in(names, names), arange(len(names))))
            example, line = repr(again["name"][0].as_py()), again["line"][0].as_py()
            self._notices.add(
                "an id is repeated, so links go to the first entry or sense that has it",
                example,
                line,
                len(again),
            )
